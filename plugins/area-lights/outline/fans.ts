import earcut from 'earcut';
import type { StructValue } from '../../../engine/toolkit.js';
import type { FanRecord } from '../layout.js';
import { type Arc, apexOf, type Cubic, line, type Point, sliverArea, split } from './curves.js';
import { fill, snapped } from './filling.js';

export interface Fan extends Arc {
  hub: Point;
}

export type Triangle = [Point, Point, Point];

/**
 * Covers a region with fans, the curved ones first. An arc that bulges out is fanned from its start; one that bulges in,
 * from where its end tangents meet. What lies between them is a polygon, whose triangles share their corners.
 */
export function fansOf(loops: Arc[][]): Fan[] {
  const curved: Fan[] = [];
  const rings = loops.map((arcs) =>
    arcs.flatMap((arc): Point[] => {
      const [start] = arc.curve;
      const bulge = arc.deviation > 0 ? sliverArea(arc.curve) : 0;
      const apex = bulge < 0 ? apexOf(arc) : undefined;
      if (bulge > 0 || apex) curved.push({ ...arc, hub: apex ? snapped(apex) : start });
      return apex ? [start, apex] : [start];
    }),
  );
  const plain = fill(rings, 'positive').flatMap((island) => {
    const corners = island.flat();
    let end = 0;
    const holeStarts = island.slice(0, -1).map(({ length }) => (end += length));
    const indices = earcut(corners.flat(), holeStarts);
    return Array.from({ length: indices.length / 3 }, (_, triangle): Fan => {
      const [hub, from, to] = indices.slice(3 * triangle, 3 * triangle + 3).map((index) => corners[index]);
      return { hub, curve: line(from, to), deviation: 0 };
    });
  });
  return [...curved, ...plain];
}

export function fanRecord({ hub, curve, deviation }: Fan): StructValue<typeof FanRecord> {
  const [start, firstHandle, secondHandle, end] = curve;
  return { hub, start, firstHandle, secondHandle, end, deviation };
}

const pointOn = (curve: Cubic, t: number): Point => (t === 1 ? curve[3] : split(curve, t)[1][0]);

/** The fans' triangles, anticlockwise, with `steps` to a curve. */
export function trianglesOf(fans: Fan[], steps: number): Triangle[] {
  return fans.flatMap(({ hub, curve, deviation }) => {
    const count = deviation > 0 ? steps : 1;
    return Array.from({ length: count }, (_, step): Triangle => {
      return [hub, pointOn(curve, step / count), pointOn(curve, (step + 1) / count)];
    }).slice(hub === curve[0] ? 1 : 0);
  });
}
