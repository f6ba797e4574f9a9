import { Delaunay } from 'd3-delaunay';
import { z } from 'zod';
import { InputError } from '../../support/errors.js';
import type { PolygonMesh } from '../polygon-mesh.js';
import { seededRandom } from '../random.js';
import { findDistinctPositions } from '../weld.js';
import { groundCorner } from './boxes.js';
import { type Cells, collapseShortEdges, type Point } from './cells.js';
import { count, GroundSize, Length, perAxis } from './fields.js';
import { MeshBuilder } from './mesh-builder.js';

export const MAX_VORONOI_CELLS = 250_000;
/** In cells. A pebble's outline pinches at an edge much shorter than this. */
const SHORTEST_EDGE = 0.2;

export const Voronoi = z.strictObject({
  type: z.literal('voronoi').describe('Ground of convex cells like cobbles, in the XZ plane, facing +Y'),
  size: GroundSize,
  cellSize: Length.default(0.16).describe("The root of a cell's mean area"),
  irregularity: z.number().min(0).max(1).default(0.8).describe('From a honeycomb at 0 to scattered cells at 1'),
  relax: count(0, 32).default(2).describe('Steps that make the cells rounder and more alike in size'),
  seed: z.int32().default(0).describe('Chooses the layout'),
});

export function buildVoronoi(ground: z.output<typeof Voronoi>): PolygonMesh {
  const [width, depth] = perAxis(ground.size, 2);
  // Measured in cells, since the library's tolerances are absolute. A strip narrower than a cell is one row of them.
  const extent: Point = [Math.max(width / ground.cellSize, 1), Math.max(depth / ground.cellSize, 1)];
  const wanted = Math.round(extent[0] * extent[1]);
  if (wanted > MAX_VORONOI_CELLS) {
    throw new InputError(
      `a cellSize of ${ground.cellSize} would make ${wanted} cells, and the limit is ${MAX_VORONOI_CELLS}; ` +
        'raise cellSize or lower size',
    );
  }

  let outlines = cellOutlines(placeSites(extent, ground), extent);
  for (let step = 0; step < ground.relax; step++) outlines = cellOutlines(outlines.map(centroid), extent);
  const cells = weldOutlines(outlines, extent);
  collapseShortEdges(cells, SHORTEST_EDGE);

  const builder = new MeshBuilder();
  for (const loop of cells.loops) {
    builder.addFace(
      loop.map((vertex) => {
        const [x, y] = cells.points[vertex];
        return groundCorner(vertex, x / extent[0], y / extent[1], width, depth);
      }),
    );
  }
  return builder.finish();
}

/** Staggered rows, shaken. */
function placeSites([width, depth]: Point, { irregularity, seed }: z.output<typeof Voronoi>): Point[] {
  const random = seededRandom(seed);
  const rows = Math.max(Math.round(depth / Math.sqrt(Math.sqrt(3) / 2)), 1);
  const columns = Math.max(Math.round((width * depth) / rows), 1);
  // A site that strays over the border is mirrored back, which keeps the density even.
  const shake = (at: number, limit: number): number => {
    const moved = Math.abs(at + (irregularity * 1.5 + 1e-4) * (random() - 0.5));
    return Math.min(moved, 2 * limit - moved) / limit;
  };
  return Array.from({ length: rows * columns }, (_, site) => {
    const row = Math.floor(site / columns);
    return [width * shake((site % columns) + (row % 2 ? 0.75 : 0.25), columns), depth * shake(row + 0.5, rows)];
  });
}

/** Counter-clockwise, and clipped to the rectangle. */
function cellOutlines(sites: Point[], [width, depth]: Point): Point[][] {
  // Four far sites own no ground, but close every cell and spare the library its cases for collinear sites.
  const far = 2 * (width + depth);
  const all: Point[] = [...sites, [-far, -far], [far, -far], [far, far], [-far, far]];
  const diagram = Delaunay.from(all).voronoi([0, 0, width, depth]);
  return sites.flatMap((_, site) => {
    const closed = diagram.cellPolygon(site);
    return closed && closed.length > 3 ? [closed.slice(1) as Point[]] : [];
  });
}

function centroid(outline: Point[]): Point {
  const [originX, originY] = outline[0];
  let [area, x, y] = [0, 0, 0];
  for (let corner = 2; corner < outline.length; corner++) {
    const [ax, ay] = [outline[corner - 1][0] - originX, outline[corner - 1][1] - originY];
    const [bx, by] = [outline[corner][0] - originX, outline[corner][1] - originY];
    const weight = ax * by - ay * bx;
    area += weight;
    x += (weight * (ax + bx)) / 3;
    y += (weight * (ay + by)) / 3;
  }
  return area === 0 ? outline[0] : [originX + x / area, originY + y / area];
}

function weldOutlines(outlines: Point[][], extent: Point): Cells {
  const corners = outlines.flat();
  const rounded = new Float32Array(3 * corners.length);
  for (const [corner, point] of corners.entries()) rounded.set(point, 3 * corner);
  const { ofVertex } = findDistinctPositions(rounded);
  const points: Point[] = [];
  for (const [corner, point] of corners.entries()) points[ofVertex[corner]] ??= point;
  let corner = 0;
  const loops = outlines.map((outline) => [...new Set(outline.map(() => ofVertex[corner++]))]);
  return { points, loops: loops.filter((loop) => loop.length >= 3), extent };
}
