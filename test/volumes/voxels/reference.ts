import { seededRandom } from '../../../engine/geometry/random.js';

const STEPS = [0, 1, 2].flatMap((axis) => [-1, 1].map((way) => [0, 1, 2].map((at) => (at === axis ? way : 0))));

export function* placesIn(min, max) {
  for (let z = min[2]; z < max[2]; z++)
    for (let y = min[1]; y < max[1]; y++) for (let x = min[0]; x < max[0]; x++) yield [x, y, z];
}

/** A dense field from -half to half, with the same edits as the real one. */
export class DenseField {
  cells;

  constructor(readonly half) {
    this.cells = new Uint8Array((2 * half) ** 3);
  }

  places() {
    return placesIn(Array(3).fill(-this.half), Array(3).fill(this.half));
  }

  at([x, y, z]) {
    const { half } = this;
    const isInside = Math.max(x, y, z) < half && Math.min(x, y, z) >= -half;
    return isInside ? x + half + 2 * half * (y + half + 2 * half * (z + half)) : undefined;
  }

  get(place) {
    const at = this.at(place);
    return at === undefined ? 0 : this.cells[at];
  }

  set(place, index) {
    this.cells[this.at(place)] = index;
  }

  fill(min, max, index) {
    for (const place of placesIn(min, max)) this.set(place, index);
  }

  voxels() {
    const solid = [];
    for (const place of this.places()) if (this.get(place)) solid.push(place);
    return solid;
  }

  /** Each as its voxel, its normal and its palette index. */
  faces() {
    return this.voxels().flatMap(([x, y, z]) =>
      STEPS.filter(([dx, dy, dz]) => !this.get([x + dx, y + dy, z + dz])).map((normal) => ({
        voxel: [x, y, z],
        normal,
        index: this.get([x, y, z]),
      })),
    );
  }

  /** The first voxel on a ray, found by stepping from cell to cell. */
  trace(from, way) {
    const voxel = from.map(Math.floor);
    const next = way.map((step, axis) => (voxel[axis] + +(step > 0) - from[axis]) / step);
    for (let steps = 0; steps < 12 * this.half; steps++) {
      const axis = next.indexOf(Math.min(...next));
      voxel[axis] += Math.sign(way[axis]);
      next[axis] += 1 / Math.abs(way[axis]);
      if (this.get(voxel)) return { voxel, normal: way.map((step, at) => (at === axis ? -Math.sign(step) : 0)) };
    }
    return undefined;
  }
}

/** Returns a function that makes the same random edits in all the fields: boxes, some aligned to nodes, and single voxels. */
export function randomEditor(seed, half, ...fields) {
  const random = seededRandom(seed);
  const below = (end) => Math.floor(random() * end);
  return (count) => {
    for (let edit = 0; edit < count; edit++) {
      const grid = [1, 1, 4, 8][below(4)];
      const [a, b] = [0, 1].map(() => [0, 1, 2].map(() => grid * below((2 * half) / grid) - half));
      const [min, max] = [a.map((x, at) => Math.min(x, b[at])), a.map((x, at) => Math.max(x, b[at]) + grid)];
      const index = [0, 0, 1, 1, 2, 200][below(6)];
      const isBox = random() < 0.5;
      for (const field of fields) isBox ? field.fill(min, max, index) : field.set(a, index);
    }
  };
}
