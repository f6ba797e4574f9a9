import type { Edges } from './edges.js';
import type { FaceLoops } from './half-edges.js';
import { RowWriter, type SparseRows } from './sparse-rows.js';

/** How faces share points: the mesh's vertices, or the points of its texture's layout, whose seams are borders. */
export interface Net {
  loops: FaceLoops;
  faceStarts: Uint32Array;
  cornerPoints: Uint32Array;
  points: number;
  edges: Edges;
  /** Keeps borders straight, in place of rounding them into curves. */
  pinsBorders?: boolean;
}

/** Adds a share of a source to a target. */
type AddTerm = (target: number, source: number, weight: number) => void;

const [FIXED, ON_CURVE, SMOOTH] = [0, 1, 2];

/** The old points, then one per edge, then one per face. */
const refinedCount = ({ points, edges, faceStarts }: Net): number => points + edges.uses.length + faceStarts.length - 1;

/** From the old points to the old points followed by the mean of each face. */
function visitMeans({ faceStarts, cornerPoints, points }: Net, add: AddTerm): void {
  for (let point = 0; point < points; point++) add(point, point, 1);
  for (let face = 0; face < faceStarts.length - 1; face++) {
    const size = faceStarts[face + 1] - faceStarts[face];
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++)
      add(points + face, cornerPoints[corner], 1 / size);
  }
}

/** From what `visitMeans` gives to the refined points: the Catmull-Clark rules. */
function visitRules({ loops, faceStarts, cornerPoints, points, edges, pinsBorders }: Net, add: AddTerm): void {
  const { uses, firstHalfEdges, ofHalfEdge } = edges;
  const visitEnds = (visit: (edge: number, point: number, other: number) => void): void =>
    firstHalfEdges.forEach((halfEdge, edge) => {
      const from = cornerPoints[halfEdge];
      const to = cornerPoints[loops.edgeNext[halfEdge]];
      visit(edge, from, to);
      visit(edge, to, from);
    });
  const [faces, valences, sharpEdges] = [0, 1, 2].map(() => new Uint32Array(points));
  for (const point of cornerPoints) faces[point]++;
  visitEnds((edge, point) => {
    valences[point]++;
    if (uses[edge] !== 2) sharpEdges[point]++;
  });
  const kinds = sharpEdges.map((sharp, point) => {
    if (faces[point] <= 1 || sharp > (pinsBorders ? 0 : 2)) return FIXED;
    return sharp === 2 ? ON_CURVE : SMOOTH;
  });

  kinds.forEach((kind, point) => {
    add(point, point, kind === SMOOTH ? 1 - 2 / valences[point] : kind === ON_CURVE ? 3 / 4 : 1);
  });
  visitEnds((edge, point, other) => {
    add(points + edge, point, uses[edge] === 2 ? 1 / 4 : 1 / 2);
    if (kinds[point] === SMOOTH) add(point, other, 1 / valences[point] ** 2);
    else if (kinds[point] === ON_CURVE && uses[edge] !== 2) add(point, other, 1 / 8);
  });
  cornerPoints.forEach((point, corner) => {
    const mean = points + loops.edgeFaces[corner];
    if (uses[ofHalfEdge[corner]] === 2) add(points + ofHalfEdge[corner], mean, 1 / 4);
    if (kinds[point] === SMOOTH) add(point, mean, 1 / (valences[point] * faces[point]));
  });
  for (let face = 0; face < faceStarts.length - 1; face++) add(points + uses.length + face, points + face, 1);
}

function sumValues(
  values: ArrayLike<number>,
  width: number,
  count: number,
  visit: (add: AddTerm) => void,
): Float64Array {
  const sums = new Float64Array(width * count);
  visit((target, source, weight) => {
    for (let part = 0; part < width; part++) sums[width * target + part] += weight * values[width * source + part];
  });
  return sums;
}

function sumRows(table: SparseRows, count: number, visit: (add: AddTerm) => void): SparseRows {
  const termStarts = new Uint32Array(count + 1);
  visit((target) => termStarts[target + 1]++);
  for (let row = 0; row < count; row++) termStarts[row + 1] += termStarts[row];
  const [sources, weights] = [new Uint32Array(termStarts[count]), new Float32Array(termStarts[count])];
  const ends = termStarts.slice();
  visit((target, source, weight) => {
    sources[ends[target]] = source;
    weights[ends[target]++] = weight;
  });

  const { width, starts, columns, values } = table;
  const sums = new Float64Array(width * columns.reduce((most, column) => Math.max(most, column + 1), 0));
  const rows = new RowWriter(width);
  const touched: number[] = [];
  for (let row = 0; row < count; row++) {
    for (let term = termStarts[row]; term < termStarts[row + 1]; term++) {
      for (let cell = starts[sources[term]]; cell < starts[sources[term] + 1]; cell++) {
        touched.push(columns[cell]);
        for (let part = 0; part < width; part++)
          sums[width * columns[cell] + part] += weights[term] * values[width * cell + part];
      }
    }
    // A column that comes round again is all zeros by then, and adds nothing.
    for (const column of touched) {
      rows.add(column, sums, width * column);
      for (let part = 0; part < width; part++) sums[width * column + part] = 0;
    }
    touched.length = 0;
    rows.endRow();
  }
  return rows.finish();
}

/** One Catmull-Clark step on `width` values per point. */
export function refineValues(net: Net, values: Float32Array, width: number): Float32Array {
  const withMeans = sumValues(values, width, net.points + net.faceStarts.length - 1, (add) => visitMeans(net, add));
  return new Float32Array(sumValues(withMeans, width, refinedCount(net), (add) => visitRules(net, add)));
}

/** One Catmull-Clark step on a table with a row per point. */
export function refineRows(net: Net, table: SparseRows): SparseRows {
  const withMeans = sumRows(table, net.points + net.faceStarts.length - 1, (add) => visitMeans(net, add));
  return sumRows(withMeans, refinedCount(net), (add) => visitRules(net, add));
}
