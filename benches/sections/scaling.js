// How an iteration's time and the memory grow with a problem ten times the size.
import { LARGE, TENFOLD, describe } from "../cases.js";
import { duration, inTurn, median, megabytes, table, times, verdict } from "../figures.js";
import { startWorker } from "../ours.js";

const MOST_GROWTH = 15;
/** Enough to fill L-BFGS's memory, after which an iteration costs its most. */
const SKIPPED = 15;
const TIMED = 25;

/** @param {import("../main.js").Bench} bench */
export async function scaling({ browser }) {
  const [large, tenfold] = await inTurn([LARGE, TENFOLD], async (design) => {
    const worker = await startWorker(browser);
    const { times: steps, bytes } = await worker.call("iterations", design, SKIPPED, TIMED);
    await worker.close();
    return { seconds: median(steps), bytes };
  });
  /** @param {number} ratio */
  const growth = (ratio) => [times(ratio), verdict(`≤ ${MOST_GROWTH}×`, ratio <= MOST_GROWTH)];
  return table(
    ["", describe(LARGE), describe(TENFOLD), "Growth", "Target"],
    [
      ["An iteration", duration(large.seconds), duration(tenfold.seconds), ...growth(tenfold.seconds / large.seconds)],
      ["WebAssembly memory", megabytes(large.bytes), megabytes(tenfold.bytes), ...growth(tenfold.bytes / large.bytes)],
    ],
  );
}
