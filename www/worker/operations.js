// What the page may ask of a worker: each export is one call of `CoreWorker`.

export * from "../lessons/operations.js";
export * from "../race/operations.js";
export * from "../sweep/operations.js";
export * from "./files.js";
export * from "./judging.js";
export * from "./solving.js";
