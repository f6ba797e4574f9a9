import { distance, mix, type Point } from './curves.js';
import type { Triangle } from './fans.js';
import { signedArea } from './filling.js';

const SAMPLES = 256;
/** Steps that spread points evenly over a square: the inverse of the plastic number, and its square. */
const STEPS = [0.7548776662, 0.569840291];

/** Points on the triangles that each stand for the same area. */
function scatter(triangles: Triangle[]): Point[] {
  const each = triangles.reduce((sum, triangle) => sum + signedArea(triangle), 0) / SAMPLES;
  const points: Point[] = [];
  let covered = 0;
  for (const triangle of triangles) {
    covered += signedArea(triangle);
    while ((points.length + 0.5) * each < covered) {
      const [u, v] = STEPS.map((step) => (0.5 + step * points.length) % 1);
      points.push(mix(triangle[0], mix(triangle[1], triangle[2], v), Math.sqrt(u)));
    }
  }
  return points;
}

const meanOf = (points: Point[]): Point => points.reduce((mean, point, index) => mix(mean, point, 1 / (index + 1)));

/** Equal halves, cut across the axis along which the points spread more. */
function halve(points: Point[]): Point[][] {
  const mean = meanOf(points);
  const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + (point[axis] - mean[axis]) ** 2, 0));
  const axis = x > y ? 0 : 1;
  const sorted = points.toSorted((a, b) => a[axis] - b[axis]);
  return [sorted.slice(0, points.length / 2), sorted.slice(points.length / 2)];
}

/** For each quarter of the triangles' area, a point on them near its middle. */
export function quarterPoints(triangles: Triangle[]): Point[] {
  return halve(scatter(triangles))
    .flatMap(halve)
    .map((quarter) => {
      const mean = meanOf(quarter);
      return quarter.reduce((best, point) => (distance(point, mean) < distance(best, mean) ? point : best));
    });
}
