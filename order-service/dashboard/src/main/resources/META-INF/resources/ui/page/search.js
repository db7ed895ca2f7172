/**
 * The last index below `length` whose value is at most `limit`, or -1. Values rise with the index.
 *
 * @param {number} length
 * @param {(index: number) => number} valueAt
 * @param {number} limit
 */
export function lastAtMost(length, valueAt, limit) {
  let low = -1;
  let high = length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (valueAt(middle) <= limit) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return low;
}
