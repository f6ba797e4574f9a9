import type { Accessor, Material, Primitive } from '@gltf-transform/core';
import { RowWriter, type SparseRows } from '../../geometry/sparse-rows.js';
import { InputError } from '../../support/errors.js';
import { readItems } from './accessors.js';
import { uvSetsOf } from './materials.js';

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

/** In place of a joint's number: the vertex hangs on its mesh's own node. */
export const OWN_NODE = 0xffffffff;

/** A primitive's arrays, by its own vertices. */
export interface PrimitiveData {
  material: Material | null;
  /** Three vertices each. */
  triangles: Uint32Array;
  positions: Float32Array;
  normals?: Float32Array;
  tangents?: Float32Array;
  uvs?: Float32Array;
  secondUvs?: Float32Array;
  /** r, g, b, a. */
  colors?: Float32Array;
  /** By the skin's joints, in ascending order. */
  influences: SparseRows;
  /** Changes of position, by morph target. */
  morphs: SparseRows;
  /** Per morph target. */
  normalTargets: { normals?: Float32Array; tangents?: Float32Array }[];
}

/** None for points and lines. */
export function triangleCount(primitive: Primitive): number {
  const positions = primitive.getAttribute('POSITION');
  if (!positions || primitive.getMode() < TRIANGLES) return 0;
  const count = (primitive.getIndices() ?? positions).getCount();
  return primitive.getMode() === TRIANGLES ? Math.floor(count / 3) : Math.max(count - 2, 0);
}

function readTriangles(primitive: Primitive, vertices: number, place: string): Uint32Array {
  const indices = primitive.getIndices()?.getArray();
  const mode = primitive.getMode();
  const triangles = new Uint32Array(3 * triangleCount(primitive));
  for (let corner = 0; corner < triangles.length; corner++) {
    const triangle = Math.floor(corner / 3);
    const side = corner % 3;
    let at = corner;
    if (mode === STRIP) at = triangle + (triangle % 2 && side ? 3 - side : side);
    if (mode === FAN) at = side === 2 ? 0 : triangle + side + 1;
    const vertex = indices ? indices[at] : at;
    if (!(vertex >= 0 && vertex < vertices))
      throw new InputError(`${place}: index ${vertex} is out of range: it has ${vertices} vertices`);
    triangles[corner] = vertex;
  }
  return triangles;
}

function readColors(accessor: Accessor, count: number, place: string): Float32Array {
  const width = accessor.getElementSize() === 3 ? 3 : 4;
  const values = readItems(accessor, width, count, place);
  const colors = new Float32Array(4 * count).fill(1);
  for (let at = 0; at < values.length; at++)
    colors[4 * Math.floor(at / width) + (at % width)] = Math.min(Math.max(values[at], 0), 1);
  return colors;
}

type Read = (semantic: string, width: number) => Float32Array | undefined;

/** Takes any number of sets of four, and scales each vertex's weights to sum to one. */
function readInfluences(read: Read, count: number, jointCount: number, place: string): SparseRows {
  const sets: { joints: Float32Array; weights: Float32Array }[] = [];
  while (jointCount > 0) {
    const [joints, weights] = [read(`JOINTS_${sets.length}`, 4), read(`WEIGHTS_${sets.length}`, 4)];
    if (!joints || !weights) break;
    sets.push({ joints, weights });
  }
  const rows = new RowWriter(1);
  const whole = [1];
  // By joint, and zero again after each vertex.
  const shares = new Float64Array(jointCount);
  const used: number[] = [];
  const weigh = (joint: number, weight: number): number => {
    if (shares[joint] === undefined)
      throw new InputError(`${place}: a vertex is weighted to joint ${joint}, but its skin has ${jointCount} joints`);
    if (shares[joint] === 0) used.push(joint);
    shares[joint] += weight;
    return weight;
  };
  for (let vertex = 0; vertex < count; vertex++) {
    if (sets.length === 0) rows.add(OWN_NODE, whole);
    else {
      let sum = 0;
      for (const { joints, weights } of sets) {
        for (let at = 4 * vertex; at < 4 * vertex + 4; at++) if (weights[at] > 0) sum += weigh(joints[at], weights[at]);
      }
      // With no weight at all the vertex would fall to the origin, so it follows the first joint that it names.
      if (sum === 0) sum = weigh(sets[0].joints[4 * vertex], 1);
      if (used.length > 1) used.sort((a, b) => b - a);
      for (let joint = used.pop(); joint !== undefined; joint = used.pop()) {
        shares[joint] /= sum;
        rows.add(joint, shares, joint);
        shares[joint] = 0;
      }
    }
    rows.endRow();
  }
  return rows.finish();
}

/** Reads a primitive that has triangles. `jointCount` is 0 where its node has no skin. */
export function readPrimitive(primitive: Primitive, jointCount: number, place: string): PrimitiveData {
  const count = (primitive.getAttribute('POSITION') as Accessor).getCount();
  const readerOf =
    (owner: Pick<Primitive, 'getAttribute'>, name: string): Read =>
    (semantic, width) => {
      const accessor = owner.getAttribute(semantic);
      return accessor ? readItems(accessor, width, count, `${name}: ${semantic}`) : undefined;
    };
  const read = readerOf(primitive, place);
  const targets = primitive.listTargets().map((target, index) => readerOf(target, `${place}.targets[${index}]`));
  const moves = targets.map((readTarget) => readTarget('POSITION', 3));
  const morphs = new RowWriter(3);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let target = 0; target < moves.length; target++) {
      const move = moves[target];
      if (move) morphs.add(target, move, 3 * vertex);
    }
    morphs.endRow();
  }
  const material = primitive.getMaterial();
  const [firstSet, secondSet] = uvSetsOf(material);
  const colors = primitive.getAttribute('COLOR_0');
  const normals = read('NORMAL', 3);
  return {
    material,
    triangles: readTriangles(primitive, count, place),
    positions: read('POSITION', 3) as Float32Array,
    normals,
    // They serve only normal maps, and the specification has them ignored where there are no normals.
    tangents: normals && material?.getNormalTexture() ? read('TANGENT', 4) : undefined,
    uvs: read(`TEXCOORD_${firstSet}`, 2),
    secondUvs: secondSet === undefined ? undefined : read(`TEXCOORD_${secondSet}`, 2),
    colors: colors ? readColors(colors, count, `${place}: COLOR_0`) : undefined,
    influences: readInfluences(read, count, jointCount, place),
    morphs: morphs.finish(),
    normalTargets: targets.map((readTarget) => ({
      normals: readTarget('NORMAL', 3),
      tangents: readTarget('TANGENT', 3),
    })),
  };
}
