import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Color, type Mesh, SRGBColorSpace } from 'three';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { describe, expect, test } from 'vitest';
import { objFacts } from '../../engine/formats/obj/facts.js';
import { parseObj } from '../../engine/formats/obj/read.js';
import type { FaceLabels } from '../../engine/geometry/polygon-mesh.js';
import { InputError } from '../../engine/support/errors.js';
import { dataPath, testData } from '../helpers/data.js';
import { facesOf, objMesh, publicMesh, range, SEEDED } from '../helpers/meshes.js';

const POINTS = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const FULL = `${POINTS}vt 0.25 0.5\nvt 1 0.75\nvn 0 0 2\ng side\nusemtl red\nf 1/1/1 2/2/1 3/1/1\n`;

function warningsOf(text: string): string[] {
  const warnings: string[] = [];
  parseObj(Buffer.from(text), 'test.obj', (message) => warnings.push(message));
  return warnings;
}

function namesOf(labels?: FaceLabels): string[][] {
  return labels ? Array.from(labels.ofFace, (set) => labels.sets[set]) : [];
}

describe('reading', () => {
  test('takes every corner form, also mixed, with zeros where a corner has no value', () => {
    const mesh = objMesh(`${POINTS}v 1 1 0\nvt 0.25 0.5\nvn 0 0 2\nf 1 2/1 4//1 3/1/1`);
    expect(facesOf(mesh)).toEqual([[0, 1, 3, 2]]);
    expect(mesh.cornerUvs).toEqual(Float32Array.of(0, 0, 0.25, 0.5, 0, 0, 0.25, 0.5));
    expect(mesh.cornerNormals).toEqual(Float32Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1));
  });

  test.each<[string, string]>([
    ['CRLF', FULL.replaceAll('\n', '\r\n')],
    ['CR', FULL.replaceAll('\n', '\r')],
    ['tabs', FULL.replaceAll(' ', '\t')],
    ['padding and blank lines', FULL.replaceAll('\n', '  \n\n ')],
    ['continued lines', FULL.replaceAll(' ', '\\ \r\n')],
    ['comments', FULL.replaceAll('\n', ' # from C:\\models\\\n')],
    ['no final newline', FULL.trim()],
    ['negative indices', FULL.replace('1/1/1 2/2/1 3/1/1', '-3/-2/-1 -2/-1/-1 -1/-2/-1')],
    ['points and lines', `${FULL}p 1\nl 1 2 \\\n 3\n`],
    ['w components', FULL.replace('v 1 0 0', 'v +1. .0 0E-3 0.5').replace('vt 1 0.75', 'vt 1 75e-2 0')],
    ['vertices after their face', FULL.replace(POINTS, '') + POINTS],
  ])('gives the same mesh with %s', (_, text) => {
    expect(objMesh(text)).toEqual(objMesh(FULL));
    expect(warningsOf(text)).toEqual([]);
  });

  test('reads numbers as JavaScript does', () => {
    const number = fc.double({ min: -1e9, max: 1e9, noNaN: true });
    const property = fc.property(number, fc.nat(12), (value, digits) => {
      const words = [value.toFixed(digits), value.toExponential(digits), (value % 1).toFixed(digits)];
      expect(objMesh(`v ${words.join(' ')}\nf 1 1 1`).positions).toEqual(new Float32Array(words.map(Number)));
    });
    fc.assert(property, SEEDED);
  });

  test('drops unused vertices in order, and welds nothing', () => {
    const obj = parseObj(Buffer.from('v 9 9 9\nv 1 0 0\nv 8 8 8\nv 1 -0 0\nv 0 0.1 0\nf 5 2 4'), 'test.obj');
    expect(facesOf(obj.mesh)).toEqual([[2, 0, 1]]);
    expect(objFacts(obj)).toMatchObject({ verticesInFile: 5, verticesUsed: 3, distinctPositionsUsed: 2 });
    expect(objFacts(obj).bounds?.max).toEqual([1, 0.1, 0]);
  });

  test('takes a face of 100,000 corners', () => {
    const corners = range(100_000).map((corner) => (corner % 3) + 1);
    expect([...objMesh(`${POINTS}f ${corners.join(' ')}`).faceStarts]).toEqual([0, 100_000]);
  });

  test.each(['0.8 0.2 0', '204 51 0', '0.8 0.2 0 0.5', '204 51 0 255', '1 0.8 0.2 0'])(
    'makes the colour %s linear',
    (color) => {
      const { colors } = objMesh(`v 0 0 0\nv 1 0 0 ${color}\nv 0 1 0\nf 1 2 3`);
      const expected = [1, 1, 1, ...new Color().setRGB(0.8, 0.2, 0, SRGBColorSpace).toArray(), 1, 1, 1];
      expect([...(colors ?? [])]).toEqual(expected.map((value) => expect.closeTo(value, 5)));
    },
  );

  test('names groups, objects, materials and libraries', () => {
    const face = 'f 1 2 3';
    const lines = ['mtllib a.mtl my maps\\b c.MTL', face, 'o cow', 'g leg left', 'usemtl Material #25', face];
    const text = POINTS + [...lines, 'g', face, 'g tail', face, 'o barn door', face].join('\n');
    const { mesh, materialLibraries } = parseObj(Buffer.from(text), 'test.obj');
    expect(namesOf(mesh.groups)).toEqual([[], ['cow', 'leg', 'left'], ['cow'], ['cow', 'tail'], ['barn door']]);
    expect(namesOf(mesh.materials).slice(0, 2)).toEqual([[], ['Material #25']]);
    expect([...materialLibraries.keys()]).toEqual(['a.mtl', 'my maps/b c.MTL']);
  });

  test('a name in Shift JIS that ends in the byte of a backslash continues no line', () => {
    const { mesh } = parseObj(Buffer.from(`${POINTS}g \x95\x5c\nf 1 2 3\n`, 'latin1'), 'test.obj');
    expect(facesOf(mesh)).toEqual([[0, 1, 2]]);
  });

  test.each(['', '# nothing', `${POINTS}l 1 2`])('gives an empty mesh for %j', (text) => {
    expect(objMesh(text)).toMatchObject({ positions: new Float32Array(), faceStarts: Uint32Array.of(0) });
  });

  test.each<[string, RegExp]>([
    [`${POINTS}f 1//1 2//2 3//3`, /^test.obj:4: faces refer to normals/],
    [`${POINTS}f 1/0 2/0 3/0`, /^test.obj:4: faces refer to texture coordinates/],
    [`${POINTS}cstype bspline\ncurv 0 1 1 2 3\nend\nf 1 2 3`, /^test.obj:5: "curv"/],
    [`${POINTS}vt 0 0\nf 1/1 2/1 3`, /^test.obj:5: the file seems to be cut off/],
    [`${POINTS}surf 0 1 0 1 1 2 3\nf 1 2 3`, /^test.obj:4: "surf"/],
  ])('warns about %j', (text, message) => {
    expect(warningsOf(text)).toEqual([expect.stringMatching(message)]);
  });
});

describe('broken files', () => {
  test.each<[string, RegExp]>([
    ['f 1 2 4', /vertex index 4 is out of range: the file has 3/],
    ['f 0 1 2', /count from 1/],
    ['f 1 2 -4', /index -4 is out of range/],
    ['f 1 2 4294967297', /index 4294967297 is out of range/],
    ['f 1/2 2/1 3/1\nvt 0 0', /texture coordinate index 2/],
    ['f 1 2', /at least 3 corners/],
    ['f 1 2 3.5', /"3.5" is not a corner/],
    ['f 1 2 3/1/1/1', /not a corner/],
    ['v 1 2', /needs 3 numbers/],
    ['v 1 2 3 4 5', /5 numbers/],
    ['v 1 nan 2', /not a finite number/],
    ['v 1 2 -1.#IND', /not a finite number/],
    ['vn 1 -inf 2', /not a finite number/],
    ['v 1 1e39 2', /too large/],
    ['v 1,5 2 3', /decimal comma/],
    ['v 0x10 2 3', /not a number/],
    ['v1 2 3', /put spaces/],
    ['2 3', /backslash/],
    ['\0\0\0\0', /binary/],
  ])('refuses %j with its line and cause', (line, cause) => {
    const parse = (): unknown => objMesh(`${POINTS}${line}\n`.replaceAll('\n', '\r\n'));
    expect(parse).toThrow(InputError);
    expect(parse).toThrow(/^test\.obj:4: /);
    expect(parse).toThrow(cause);
  });

  test.each(['<!DOCTYPE html>\n<p>Not found</p>', 'ply\nformat ascii 1.0\n0 0 0', 'solid a\nvertex 0 0 0'])(
    'says that %j is not OBJ',
    (text) => expect(() => objMesh(text)).toThrow(/^test\.obj:1: this is not an OBJ file/),
  );

  test('a damaged file gives a sound mesh or an InputError', () => {
    const edit = fc.tuple(fc.nat(FULL.length), fc.nat(3), fc.constantFrom(...'\n\r\\/ -.#09efv\0é', '', 'e99', 'f 1'));
    const property = fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const text = edits.reduce((old, [at, cut, piece]) => old.slice(0, at) + piece + old.slice(at + cut), FULL);
      let mesh: ReturnType<typeof objMesh>;
      try {
        mesh = objMesh(text);
      } catch (error) {
        return error instanceof InputError && error.place?.line !== undefined;
      }
      const numbers = [...mesh.positions, ...(mesh.cornerUvs ?? []), ...(mesh.cornerNormals ?? [])];
      return (
        numbers.every(Number.isFinite) && mesh.cornerVertices.every((vertex) => vertex < mesh.positions.length / 3)
      );
    });
    fc.assert(property, { ...SEEDED, numRuns: 3000 });
  });
});

describe.skipIf(!testData)('public files', () => {
  test('agree with their known facts', () => {
    const facts: Record<string, object> = JSON.parse(readFileSync(dataPath('facts.json'), 'utf8'));
    const names = Object.keys(facts).filter((name) => name.startsWith('obj/'));
    expect(names).not.toHaveLength(0);
    for (const name of names) {
      expect(objFacts(parseObj(readFileSync(dataPath(name)), name)), name).toMatchObject(facts[name]);
    }
  });

  test('have the corners that three.js reads', () => {
    const loaded = new OBJLoader().parse(readFileSync(dataPath('obj/spot_triangulated.obj'), 'utf8'));
    const { position, uv } = (loaded.children[0] as Mesh).geometry.attributes;
    const { positions, cornerVertices, cornerUvs } = publicMesh('spot_triangulated');
    const corners = [...cornerVertices].flatMap((vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 3)]);
    expect(new Float32Array(corners)).toEqual(position.array);
    expect(cornerUvs).toEqual(uv.array);
  });
});
