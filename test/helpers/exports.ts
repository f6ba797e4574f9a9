import { readFileSync } from 'node:fs';
import { NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import validator from 'gltf-validator';
import { Matrix4, PerspectiveCamera, Vector3 } from 'three';

export const readGltf = (file) => new NodeIO().registerExtensions(ALL_EXTENSIONS).read(file);

/** The errors and warnings of the Khronos validator. */
export async function validatorIssues(file) {
  const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(file)));
  return issues.messages.filter(({ severity }) => severity <= 1).map(({ code, pointer }) => `${code} ${pointer}`);
}

/** The generated elements of a glTF file in world space, in order of id within each node, and its base meshes. */
export async function readExport(file) {
  const [elements, meshes] = [[], []];
  for (const node of (await readGltf(file)).getRoot().listNodes()) {
    const matrix = new Matrix4().fromArray(node.getWorldMatrix());
    const own = [];
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const [positions, normals, colors, ids] = ['POSITION', 'NORMAL', 'COLOR_0', '_ELEMENT'].map((name) =>
        primitive.getAttribute(name)?.getArray(),
      );
      const tint = new Vector3().fromArray(primitive.getMaterial().getBaseColorFactor());
      const parts = new Map();
      const local = [];
      for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
        const id = ids?.[vertex];
        if (!parts.has(id)) {
          const color = colors ? new Vector3().fromArray(colors, vertex * 3).multiply(tint) : tint;
          parts.set(id, { id, entity: node.getName(), color, points: [], normals: [], triangles: [] });
        }
        const part = parts.get(id);
        local.push(part.points.push(new Vector3().fromArray(positions, vertex * 3).applyMatrix4(matrix)) - 1);
        part.normals.push(new Vector3().fromArray(normals, vertex * 3));
      }
      const indices = primitive.getIndices().getArray();
      for (let at = 0; at < indices.length; at += 3) {
        parts.get(ids?.[indices[at]]).triangles.push([0, 1, 2].map((corner) => local[indices[at + corner]]));
      }
      for (const part of parts.values()) (ids ? own : meshes).push(part);
    }
    for (const element of own.sort((a, b) => a.id - b.id)) elements.push(element);
  }
  return { elements, meshes };
}

export async function exportScene(app, scratch, entities) {
  await app.loadScene({ entities });
  await app.export(scratch.path('export.glb'));
  return readExport(scratch.path('export.glb'));
}

/** A square of area 1 round the origin, facing +Y, so that one element on it keeps its own coordinates. */
export const UNIT_FACE = { primitive: { type: 'plane', size: 1, segments: 1 }, visible: false };

export async function exportOne(app, scratch, element, resolution) {
  const resurface = { element, resolution, placement: 'faces', scale: 1 };
  return (await exportScene(app, scratch, [{ mesh: UNIT_FACE, resurface }])).elements[0];
}

export const meanOf = (points) =>
  points.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(points.length);

export function triangleNormal(points, [a, b, c]) {
  return points[b].clone().sub(points[a]).cross(points[c].clone().sub(points[a]));
}

/** Joins equal vertices, and tells how the triangles then hang together. */
export function weld({ points, triangles }) {
  const firstAt = new Map();
  const welded = points.map(({ x, y, z }, index) => {
    const key = `${x + 0} ${y + 0} ${z + 0}`;
    if (!firstAt.has(key)) firstAt.set(key, index);
    return firstAt.get(key);
  });
  const uses = new Map();
  const parent = points.map((_, index) => index);
  const root = (vertex) => {
    let at = vertex;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  for (const corners of triangles.map((triangle) => triangle.map((vertex) => welded[vertex]))) {
    for (const [index, from] of corners.entries()) {
      const to = corners[(index + 1) % 3];
      uses.set(`${from} ${to}`, (uses.get(`${from} ${to}`) ?? 0) + 1);
      parent[root(from)] = root(to);
    }
  }
  const border = [...uses.keys()]
    .map((key) => key.split(' ').map(Number))
    .filter(([from, to]) => !uses.has(`${to} ${from}`));
  return {
    pieces: new Set(welded.map(root)).size,
    border: border.map(([from]) => points[from]),
    isManifold: [...uses.values()].every((count) => count === 1),
    euler: firstAt.size - (uses.size + border.length) / 2 + triangles.length,
  };
}

/** A mask of triangles by three.js's camera and a test of every pixel centre in each one's box. */
export function rasterize(parts, { transform, camera: lens }, [width, height]) {
  const camera = new PerspectiveCamera(lens.fov, width / height, 0.01, 1000);
  camera.position.set(...transform.position);
  camera.lookAt(...transform.lookAt);
  camera.updateMatrixWorld();
  const pixels = new Uint8Array(width * height * 4);
  for (const { points, triangles } of parts) {
    const screen = points
      .map((point) => point.clone().project(camera))
      .map(({ x, y }) => [((x + 1) * width) / 2, ((1 - y) * height) / 2]);
    for (const corners of triangles.map((triangle) => triangle.map((vertex) => screen[vertex]))) {
      const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
      for (let y = Math.max(Math.round(Math.min(...ys)), 0); y < Math.min(Math.round(Math.max(...ys)), height); y++) {
        for (let x = Math.max(Math.round(Math.min(...xs)), 0); x < Math.min(Math.round(Math.max(...xs)), width); x++) {
          const sides = [0, 1, 2].map(
            (i) => (xs[i] - x - 0.5) * (ys[(i + 1) % 3] - y - 0.5) - (ys[i] - y - 0.5) * (xs[(i + 1) % 3] - x - 0.5),
          );
          if (sides.every((side) => side > 0) || sides.every((side) => side < 0))
            pixels.fill(255, (y * width + x) * 4, (y * width + x) * 4 + 3);
        }
      }
    }
  }
  return { width, height, pixels };
}

/** The largest angle in degrees between a grid's normals and those of its central differences. */
export function worstNormal({ points, normals }, [columns, rows], skip = () => false) {
  let worst = 0;
  for (let row = 1; row < rows; row++) {
    for (let column = 1; column < columns; column++) {
      const at = row * (columns + 1) + column;
      if (skip(column, row)) continue;
      const alongV = points[at + columns + 1].clone().sub(points[at - columns - 1]);
      worst = Math.max(
        worst,
        points[at + 1]
          .clone()
          .sub(points[at - 1])
          .cross(alongV)
          .angleTo(normals[at]),
      );
    }
  }
  return (worst * 180) / Math.PI;
}
