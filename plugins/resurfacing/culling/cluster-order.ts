import { CLUSTER_ITEMS } from './layout.js';

/** Moves the items from `start` to `end` so that none before `middle` lies farther along the axis than any after it. */
function partition(order: Uint32Array, points: Float32Array, axis: number, [start, middle, end]: number[]): void {
  for (let [low, high] = [start, end - 1]; low < high; ) {
    const pivot = points[3 * order[(low + high) >>> 1] + axis];
    let [left, right] = [low, high];
    while (left <= right) {
      while (points[3 * order[left] + axis] < pivot) left++;
      while (points[3 * order[right] + axis] > pivot) right--;
      if (left > right) break;
      const item = order[left];
      order[left++] = order[right];
      order[right--] = item;
    }
    if (middle <= right) high = right;
    else if (middle >= left) low = left;
    else return;
  }
}

function longestAxis(items: Uint32Array, points: Float32Array): number {
  // An odd stride does not fall in step with the rows of a grid, and a few dozen points tell enough.
  const stride = (items.length >> 6) | 1;
  const lengths = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let at = 0; at < items.length; at += stride) {
      low = Math.min(low, points[3 * items[at] + axis]);
      high = Math.max(high, points[3 * items[at] + axis]);
    }
    return high - low;
  });
  return Math.max(lengths.indexOf(Math.max(...lengths)), 0);
}

/** The indices of points, in an order in which each cluster's lie close together: that of the leaves of a k-d tree. */
export function clusterOrder(points: Float32Array): Uint32Array {
  const order = new Uint32Array(points.length / 3).map((_, index) => index);
  const split = (start: number, end: number): void => {
    if (end - start <= CLUSTER_ITEMS) {
      order.subarray(start, end).sort();
      return;
    }
    const middle = start + Math.ceil((end - start) / CLUSTER_ITEMS / 2) * CLUSTER_ITEMS;
    partition(order, points, longestAxis(order.subarray(start, end), points), [start, middle, end]);
    split(start, middle);
    split(middle, end);
  };
  split(0, order.length);
  return order;
}

export const clusterCountOf = (items: number): number => Math.ceil(items / CLUSTER_ITEMS);
