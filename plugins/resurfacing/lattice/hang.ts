import { makeUnit, type Vec3 } from '../../../engine/toolkit.js';
import type { Carrier } from './carrier.js';
import type { Level } from './hierarchy.js';
import { addScaled, dot, gather, makeTangents, setUnit } from './triples.js';

/**
 * The distance over which smoothness outweighs the pull, as a share of the square root of the area. A tube thinner than
 * this is a limb: the field runs along it, since going round would bend it more.
 */
const NATURAL_REACH = 0.15;
const STEERED_REACH = 0.02;
/** Decides the direction on a surface that squarely faces the pull. */
const TIE_BREAK: Vec3 = [2e-4, -1e-5, 1e-4];
/** How strongly limbs are drawn away from the top of the body, compared with gravity. */
const OUTWARD_PULL = 2;
const SWEEPS = 12;
/** Coarse levels cost little, and get more sweeps, up to this. */
const MAX_SWEEPS = 60;

/** Sums over the area of each node of a level. */
interface Shape {
  /** Of the position measured from the top of the node's piece. */
  places: Float64Array;
  normals: Float64Array;
  /** Three rows each: of the normal times its own transpose. */
  spreads: Float64Array;
}

interface Pull {
  direction: Vec3;
  /** Per unit of area. */
  strength: number;
  outward: number;
}

/** Per vertex: the unit tangent along which the lattice hangs. */
export function hangingField(carrier: Carrier, finest: Level, pieces: Uint32Array, flow?: Vec3): Float64Array {
  const steering: Vec3 = flow ? [...flow] : [0, 0, 0];
  const isSteered = makeUnit(steering) > 0;
  const [x, y, z] = isSteered ? steering : [0, -1, 0];
  const direction: Vec3 = [x + TIE_BREAK[0], y + TIE_BREAK[1], z + TIE_BREAK[2]];
  const area = finest.areas.reduce((sum, part) => sum + part, 1e-9);
  const strength = 1 / ((isSteered ? STEERED_REACH : NATURAL_REACH) ** 2 * area);
  const pull: Pull = { direction, strength, outward: isSteered ? 0 : OUTWARD_PULL };
  return makeTangents(solve(finest, measureShape(carrier, finest, pieces, direction), pull, SWEEPS), carrier.normals);
}

function measureShape({ positions, normals }: Carrier, { areas }: Level, pieces: Uint32Array, down: Vec3): Shape {
  const depth = Float64Array.from(down);
  const tops = new Int32Array(areas.length).fill(-1);
  for (let vertex = 0; vertex < areas.length; vertex++) {
    const top = tops[pieces[vertex]];
    if (top < 0 || dot(positions, vertex, depth, 0) < dot(positions, top, depth, 0)) tops[pieces[vertex]] = vertex;
  }
  const shape = emptyShape(areas.length);
  for (let vertex = 0; vertex < areas.length; vertex++) {
    addScaled(shape.places, vertex, positions, vertex, areas[vertex]);
    addScaled(shape.places, vertex, positions, tops[pieces[vertex]], -areas[vertex]);
    addScaled(shape.normals, vertex, normals, vertex, areas[vertex]);
    for (let row = 3 * vertex; row < 3 * vertex + 3; row++) {
      addScaled(shape.spreads, row, normals, vertex, areas[vertex] * normals[row]);
    }
  }
  return shape;
}

function emptyShape(nodes: number): Shape {
  return {
    places: new Float64Array(3 * nodes),
    normals: new Float64Array(3 * nodes),
    spreads: new Float64Array(9 * nodes),
  };
}

function solve(level: Level, shape: Shape, pull: Pull, sweeps: number): Float64Array {
  let field: Float64Array = new Float64Array(3 * level.areas.length);
  if (level.grouping) {
    const { coarser, parents } = level.grouping;
    const sums = emptyShape(coarser.areas.length);
    for (let node = 0; node < parents.length; node++) {
      addScaled(sums.places, parents[node], shape.places, node, 1);
      addScaled(sums.normals, parents[node], shape.normals, node, 1);
      for (let row = 0; row < 3; row++)
        addScaled(sums.spreads, 3 * parents[node] + row, shape.spreads, 3 * node + row, 1);
    }
    field = gather(solve(coarser, sums, pull, Math.min(1.5 * sweeps, MAX_SWEEPS)), parents);
  }
  const forces = pullsOn(level, shape, pull);
  for (let sweep = 0; sweep < sweeps; sweep++) align(level, shape.spreads, forces, field);
  return field;
}

function pullsOn({ areas }: Level, { places, normals }: Shape, { direction, strength, outward }: Pull): Float64Array {
  const forces = new Float64Array(places.length);
  const down = Float64Array.from(direction);
  for (let node = 0; node < areas.length; node++) {
    if (areas[node] === 0) continue;
    // Summed weights overstate the stiffness of a coarse level by about the width of its nodes.
    const force = strength * areas[node] * Math.max(Math.sqrt(areas[node]) / 2, 1);
    addScaled(forces, node, down, 0, force);
    // Normals cancel in a node that wraps a limb. Gravity cannot say which way to run along a level one.
    const wrapping = 1 - dot(normals, node, normals, node) / areas[node] ** 2;
    const distance = Math.sqrt(dot(places, node, places, node)) + 1e-9;
    addScaled(forces, node, places, node, (force * outward * wrapping * wrapping) / distance);
  }
  return forces;
}

/** Turns each direction towards those of its neighbours and the pull, less the part that leaves the node's surface. */
function align(level: Level, spreads: Float64Array, forces: Float64Array, field: Float64Array): void {
  const { starts, targets, weights, areas } = level;
  for (let node = 0; node < areas.length; node++) {
    let x = forces[3 * node];
    let y = forces[3 * node + 1];
    let z = forces[3 * node + 2];
    for (let arc = starts[node], end = starts[node + 1]; arc < end; arc++) {
      const at = 3 * targets[arc];
      x += weights[arc] * field[at];
      y += weights[arc] * field[at + 1];
      z += weights[arc] * field[at + 2];
    }
    const area = areas[node];
    const at = 9 * node;
    setUnit(
      field,
      node,
      area * x - spreads[at] * x - spreads[at + 1] * y - spreads[at + 2] * z,
      area * y - spreads[at + 3] * x - spreads[at + 4] * y - spreads[at + 5] * z,
      area * z - spreads[at + 6] * x - spreads[at + 7] * y - spreads[at + 8] * z,
    );
  }
}
