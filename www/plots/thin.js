// Fewer points for the same picture. Painting a line costs by the point, and most of a smooth curve's add nothing.

/** @typedef {[number, number]} Point */

const TOLERANCE_PIXELS = 0.08;
const COLUMN_PIXELS = 0.5;

/**
 * Keeps the highest and the lowest point of each narrow column, so that no peak is lost.
 * @param {Point[]} points
 */
function extremes(points) {
  /** @type {Point[]} */
  const kept = [];
  for (const [across, down] of points) {
    const [first, second] = [kept[kept.length - 2], kept[kept.length - 1]];
    if (first && Math.abs(across - first[0]) < COLUMN_PIXELS) {
      const [upper, lower] = first[1] < second[1] ? [first, second] : [second, first];
      upper[1] = Math.min(upper[1], down);
      lower[1] = Math.max(lower[1], down);
    } else kept.push([across, down]);
  }
  return kept;
}

/**
 * Drops each point that a straight line between its kept neighbours passes through anyway.
 * @param {Point[]} points
 */
function corners(points) {
  const kept = points.slice(0, 1);
  // The slopes from the last kept point that pass near every point since.
  let [least, most] = [-Infinity, Infinity];
  for (let index = 1; index < points.length; index++) {
    const [across, down] = points[index];
    let from = kept[kept.length - 1];
    const slope = (down - from[1]) / (across - from[0]);
    if (across <= points[index - 1][0] || !(slope >= least && slope <= most)) {
      from = points[index - 1];
      kept.push(from);
      [least, most] = [-Infinity, Infinity];
    }
    least = Math.max(least, (down - TOLERANCE_PIXELS - from[1]) / (across - from[0]));
    most = Math.min(most, (down + TOLERANCE_PIXELS - from[1]) / (across - from[0]));
  }
  return points.length > 1 ? [...kept, points[points.length - 1]] : kept;
}

/** @param {Point[]} points In pixels, from left to right. */
export const thin = (points) => corners(extremes(points));
