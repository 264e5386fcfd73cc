// platform.js for the single file: file:// allows neither fetch nor a worker from an address.
export { compileCore } from "../js/embedded-core.js";

const workerUrl = URL.createObjectURL(new Blob([BUILD_WORKER_SOURCE], { type: "text/javascript" }));

/** @returns {Worker} */
export function spawnWorker() {
  return new Worker(workerUrl);
}
