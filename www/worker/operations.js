// What the page may ask of a worker: each export is one call of `CoreWorker`.

export * from "./files.js";
export * from "./judging.js";
export * from "./solving.js";
