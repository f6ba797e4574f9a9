import { Matrix3, Matrix4, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { buildHalfEdges } from '../../engine/geometry/half-edges.js';
import { weaveMail } from '../../plugins/resurfacing/lattice/weave.js';
import { analyseLinks, areLinked } from '../helpers/linking.js';
import { largest, primitive, range, vectorsOf } from '../helpers/meshes.js';
import { elementRotation, type PosedTriangle } from '../helpers/posing.js';
import { centersOf, flatten, inputOf, moved, shareOf, triangleOf, verticesOf } from './fixtures.js';

const REST: PosedTriangle = {
  corners: [new Vector3(0, 0, 0), new Vector3(0.3, 0.1, 2), new Vector3(1.5, 0, 0.2)],
  normal: new Vector3(0.2, 0.9, -0.1),
};
const TANGENT = new Vector3(0.6, 0.1, 0.8).normalize();

const difference = (a: Matrix3, b: Matrix3): number =>
  largest(a.elements.map((value, index) => Math.abs(value - b.elements[index])));

describe('elementRotation', () => {
  it.each([0, 1, 3])('is exactly the turn of a body that turns rigidly by %i radians', (angle) => {
    const turn = new Matrix3().setFromMatrix4(new Matrix4().makeRotationAxis(new Vector3(2, 1, 2).normalize(), angle));
    const [a, b, c, normal] = [...REST.corners, REST.normal].map((vector) => vector.clone().applyMatrix3(turn));
    expect(difference(elementRotation(REST, { corners: [a, b, c], normal }, turn, TANGENT), turn)).toBeLessThan(1e-12);
  });

  it('neither jumps nor flips while its triangle turns inside out', () => {
    const [a, b, c] = REST.corners;
    const rotations = range(201).map((step) => {
      const squeeze = 1 - step / 100;
      const posed: PosedTriangle = {
        corners: [a, b, c.clone().multiplyScalar(squeeze)],
        normal: REST.normal.clone().multiplyScalar(squeeze),
      };
      return elementRotation(REST, posed, new Matrix3(), TANGENT);
    });
    expect(largest(rotations.slice(1).map((rotation, step) => difference(rotation, rotations[step])))).toBeLessThan(
      0.02,
    );
    expect(shareOf(rotations, (rotation) => rotation.elements[4] > 0.6)).toBe(1);
  });

  it('keeps the links of a sleeve whose elbow bends by 60°', () => {
    const sleeve = primitive({ type: 'cylinder', radius: 6, height: 60, segments: 10, rings: 10, capRings: 0 });
    const bend = new Matrix3().setFromMatrix4(new Matrix4().makeRotationZ(Math.PI / 3));
    const skinAt = (height: number): Matrix3 => {
      const weight = Math.min(Math.max(height / 24 + 0.5, 0), 1);
      return new Matrix3().fromArray(
        new Matrix3().elements.map((value, at) => value + weight * (bend.elements[at] - value)),
      );
    };
    const rest = inputOf(sleeve);
    const posed = { ...rest, mesh: buildHalfEdges(moved(sleeve, (point) => point.applyMatrix3(skinAt(point.y)))) };
    const points = weaveMail(rest, 1, 0.18);
    const rotations = vectorsOf(points.tangents).map((tangent, ring) => {
      const [second, third] = points.weights.subarray(2 * ring);
      const blend = (list: Float32Array): Vector3 =>
        verticesOf(rest, points.triangles[ring])
          .map((vertex, corner) =>
            new Vector3().fromArray(list, 3 * vertex).multiplyScalar([1 - second - third, second, third][corner]),
          )
          .reduce((sum, part) => sum.add(part));
      const [before, after] = [rest, posed].map((input): PosedTriangle => {
        const { a, b, c } = triangleOf(input, points.triangles[ring]);
        return { corners: [a, b, c], normal: blend(input.mesh.vertexNormals) };
      });
      return elementRotation(before, after, skinAt(blend(sleeve.positions).y), tangent);
    });
    const turned = (list: Float32Array): Float32Array =>
      new Float32Array(flatten(vectorsOf(list).map((vector, ring) => vector.applyMatrix3(rotations[ring]))));
    const size = { ringRadius: 1, wireRadius: 0.18 };
    const { neighbors } = analyseLinks({ ...size, centers: flatten(centersOf(rest, points)), axes: points.axes });
    const centers = flatten(centersOf(posed, { ...points, offsets: turned(points.offsets) }));
    const bent = { ...size, centers, axes: turned(points.axes) };
    const holds = neighbors.flatMap((others, ring) => others.map((other) => areLinked(bent, ring, other)));
    expect(shareOf(holds, Boolean)).toBeGreaterThan(0.98);
  });
});
