/** Bucket b holds the items from `starts[b]` up to `starts[b + 1]`. */
export interface Buckets {
  starts: Uint32Array;
  items: Uint32Array;
}

/** Sorts the numbers from 0 up into the buckets that `keys` names for them, in linear time. */
export function sortIntoBuckets(keys: Uint32Array, count: number): Buckets {
  const starts = new Uint32Array(count + 1);
  for (let item = 0; item < keys.length; item++) starts[keys[item] + 1]++;
  for (let bucket = 0; bucket < count; bucket++) starts[bucket + 1] += starts[bucket];
  const ends = starts.slice();
  const items = new Uint32Array(keys.length);
  for (let item = 0; item < keys.length; item++) items[ends[keys[item]]++] = item;
  return { starts, items };
}
