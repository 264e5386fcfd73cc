import { analyze, design } from "phasewright";

const wanted = { antennas: 8, samples: 64, max_lag: 16, beams: [{ center_deg: 30, width_deg: 20 }] };

/** @returns {Promise<number | null>} */
export async function designedGap() {
  return (await analyze(wanted, await design(wanted))).metrics.gap;
}
