import { edgeTable, triTable } from 'three/examples/jsm/objects/MarchingCubes.js';
import { readGltf } from '../helpers/exports.js';

/** `value(x, y, z)` at each index. */
export function sampled(size, value, Samples = Float32Array) {
  const [width, height, depth] = size;
  const samples = new Samples(width * height * depth);
  for (let z = 0, at = 0; z < depth; z++)
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) samples[at++] = value(x, y, z);
  return samples;
}

const TYPES = {
  Int8: 'int8',
  Uint8: 'uint8',
  Int16: 'int16',
  Uint16: 'uint16',
  Int32: 'int32',
  Float32: 'float',
  Float64: 'double',
};

/** The bytes of an NRRD file. `axes` are the steps from one sample to the next. */
export function nrrdOf(
  size,
  samples,
  axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  origin = [0, 0, 0],
) {
  const header = [
    'NRRD0004',
    `type: ${TYPES[samples.constructor.name.replace('Array', '')]}`,
    'dimension: 3',
    `sizes: ${size.join(' ')}`,
    'space dimension: 3',
    `space directions: ${axes.map((axis) => `(${axis})`).join(' ')}`,
    `space origin: (${origin})`,
    'endian: little',
    'encoding: raw\n\n',
  ];
  return Buffer.concat([Buffer.from(header.join('\n')), new Uint8Array(samples.buffer)]);
}

/** Area, signed volume, the edges that have no opposite, and how many occur twice in one direction. */
export function measure(positions, indices) {
  let [area, volume, doubled] = [0, 0, 0];
  const count = positions.length / 3;
  const edges = new Set<number>();
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) =>
      positions.subarray(3 * indices[at + corner], 3 * indices[at + corner] + 3),
    );
    const normal = normalOf(a, b, c);
    area += Math.hypot(...normal) / 2;
    volume += (a[0] * normal[0] + a[1] * normal[1] + a[2] * normal[2]) / 6;
    for (let corner = 0; corner < 3; corner++) {
      const key = indices[at + corner] * count + indices[at + ((corner + 1) % 3)];
      doubled += +edges.has(key);
      edges.add(key);
    }
  }
  const ends = (key) => [Math.floor(key / count), key % count];
  const open = [...edges].filter((key) => !edges.has((key % count) * count + Math.floor(key / count))).map(ends);
  return { area, volume, open, doubled };
}

export function normalOf(a, b, c) {
  const side = (i, j) => (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
  return [side(1, 2), side(2, 0), side(0, 1)];
}

const CORNERS = ['000', '100', '110', '010', '001', '101', '111', '011'].map((digits) => [...digits].map(Number));
const EDGES = ['01', '12', '23', '30', '45', '56', '67', '74', '04', '15', '26', '37'].map((ends) =>
  [...ends].map(Number),
);

/** The area that the classic tables give, as three.js has them. */
export function classicArea(samples, [width, height, depth], spacing, level) {
  const offsets = CORNERS.map(([x, y, z]) => (z * height + y) * width + x);
  let area = 0;
  for (let z = 0; z + 1 < depth; z++) {
    for (let y = 0; y + 1 < height; y++) {
      for (let x = 0; x + 1 < width; x++) {
        const cell = (z * height + y) * width + x;
        let index = 0;
        for (let corner = 0; corner < 8; corner++) if (samples[cell + offsets[corner]] < level) index |= 1 << corner;
        if (!edgeTable[index]) continue;
        const pointOn = (edge) => {
          const [from, to] = EDGES[edge];
          const [low, high] = [samples[cell + offsets[from]], samples[cell + offsets[to]]];
          const share = (level - low) / (high - low);
          return CORNERS[from].map((start, axis) => (start + share * (CORNERS[to][axis] - start)) * spacing[axis]);
        };
        for (let at = 16 * index; triTable[at] >= 0; at += 3)
          area +=
            Math.hypot(...normalOf(pointOn(triTable[at]), pointOn(triTable[at + 1]), pointOn(triTable[at + 2]))) / 2;
      }
    }
  }
  return area;
}

/** The first mesh that an app exports, in its entity's space. */
export async function exportedArrays(app, file) {
  await app.export(file);
  const primitive = (await readGltf(file)).getRoot().listMeshes()[0].listPrimitives()[0];
  const [positions, normals] = ['POSITION', 'NORMAL'].map((name) => primitive.getAttribute(name).getArray());
  return { positions, normals, indices: primitive.getIndices().getArray() };
}
