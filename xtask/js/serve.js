// Serves dist/ on the given port, or else on 8080, or else on any free one.
import { DIST } from "./paths.js";
import { serveFolder } from "./server.js";

const [asked] = process.argv.slice(2);
const { url } = await serveFolder(DIST, { port: Number(asked ?? 8080) }).catch((error) => {
  if (asked === undefined) return serveFolder(DIST);
  console.error(`Port ${asked} cannot be used: ${error.message}`);
  process.exit(1);
});
console.log(`Phasewright is at ${url} (Ctrl-C stops it)`);
