// During a drag every frame belongs to the plot in hand; the other panels make do with a few a second.

const CALM_MS = 200;

/**
 * @param {import("../state/editor.js").Editor} editor
 * @param {() => unknown} show
 * @returns {() => void} Calls `show` at once, or in a drag within a moment.
 */
export function calm(editor, show) {
  let timer = 0;
  function showNow() {
    clearTimeout(timer);
    timer = 0;
    show();
  }
  return () => {
    if (editor.dragging.value) timer ||= window.setTimeout(showNow, CALM_MS);
    else showNow();
  };
}
