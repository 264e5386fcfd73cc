interface Window {
  stopwatch: ReturnType<typeof import("./stopwatch.js").installStopwatch>;
}
