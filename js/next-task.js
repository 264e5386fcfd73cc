/**
 * Lets the event loop turn once. A timer would do, but browsers clamp it to 4 ms, and to 1 s in a hidden tab.
 * @returns {Promise<void>}
 */
export function nextTask() {
  return new Promise((resolve) => {
    // In Node, port messages can starve timers and I/O.
    if (typeof globalThis.setImmediate === "function") return void globalThis.setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
