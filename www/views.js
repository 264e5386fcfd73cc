// The views beside the workbench. Each is fetched only when it is opened.

/**
 * @typedef {"running" | "paused" | "done" | "error"} PageState
 *
 * @typedef {object} ViewContext
 * @property {import("./types.js").Design} design As the user wrote it.
 * @property {(design: import("./types.js").Design) => void} openDesign Goes to the workbench; Undo comes back.
 * @property {() => import("./worker/client.js").CoreWorker} newWorker The view must close it.
 * @property {URLSearchParams} options The link's.
 * @property {(changes: import("./link.js").Changes) => string} linkTo Following such a link mounts the view afresh.
 * @property {(changes: import("./link.js").Changes) => void} setOptions Rewrites the link, and nothing else.
 * @property {boolean} embedded
 * @property {(state: PageState) => void} setState
 *
 * @typedef {{ mount: (element: HTMLElement, context: ViewContext) => () => void }} View `mount` returns its clean-up.
 */

/** @type {Record<string, { label: string, load: () => Promise<View> }>} */
export const VIEWS = {
  sweep: { label: "Sweep", load: () => import("./sweep/view.js") },
  race: { label: "Race", load: () => import("./race/view.js") },
  lessons: { label: "Lessons", load: () => import("./lessons/view.js") },
};
