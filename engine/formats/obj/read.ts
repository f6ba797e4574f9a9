import { farOrigin } from '../../geometry/far-origin.js';
import { boundsOf, type PolygonMesh, type Vec3 } from '../../geometry/polygon-mesh.js';
import { formatPlace, InputError } from '../../support/errors.js';
import { decodeNames, placeIn, refuseLfsPointer } from '../../support/text.js';
import { quote } from '../statement-reader.js';
import { objColors } from './colors.js';
import { type ObjAttribute, ObjStatements } from './statements.js';

export interface ObjFile {
  mesh: PolygonMesh;
  /** See `Model.origin`. */
  origin?: Vec3;
  /** With those that no face uses, which the mesh leaves out. */
  verticesInFile: number;
  /** As `mtllib` names them, with forward slashes, and the line of each. */
  materialLibraries: Map<string, number>;
}

type Warn = (message: string) => void;

/**
 * Reads the polygons of a Wavefront OBJ file. Nothing is welded, and a file with no faces gives an empty mesh.
 * `file` is the name for messages; each warning starts with it.
 */
export function parseObj(bytes: Uint8Array, file: string, warn: Warn = () => {}): ObjFile {
  const statements = new ObjStatements(objText(bytes, file, warn), file);
  const { positions, uvs, normals } = statements;
  checkIndices(positions, file);
  for (const [keyword, line] of statements.skipped) {
    warn(`${formatPlace({ file, line })}: ${quote(keyword)} statements are not supported, and were skipped`);
  }
  if (statements.cutLine)
    warn(`${formatPlace({ file, line: statements.cutLine })}: the file seems to be cut off within this face`);

  const { usedVertices, cornerVertices } = dropUnusedVertices(positions);
  const exactPositions = new Float64Array(3 * usedVertices.length);
  for (let index = 0; index < exactPositions.length; index++) {
    exactPositions[index] = positions.values.items[3 * usedVertices[Math.floor(index / 3)] + (index % 3)];
  }
  const origin = farOrigin(boundsOf(exactPositions));
  normalize(normals);

  const mesh: PolygonMesh = {
    positions: new Float32Array(origin ? exactPositions.map((value, at) => value - origin[at % 3]) : exactPositions),
    colors: objColors(statements, usedVertices),
    faceStarts: statements.faceStarts.toArray(),
    cornerVertices,
    cornerUvs: cornerValues(uvs, file, warn),
    uvOrigin: 'bottom',
    cornerNormals: cornerValues(normals, file, warn),
    groups: statements.groups.finish(),
    materials: statements.materials.finish(),
    meshes: statements.objects.finish(),
  };
  return { mesh, origin, verticesInFile: positions.count, materialLibraries: statements.materialLibraries };
}

function objText(bytes: Uint8Array, file: string, warn: Warn): string {
  const text = decodeNames(bytes, file, warn);
  refuseLfsPointer(text, file);
  const firstZero = text.indexOf('\0');
  // A program that writes a C string may include its terminator.
  if (firstZero < 0 || firstZero === text.length - 1) return text;
  const { line } = placeIn(text, firstZero, file);
  throw new InputError('this is not an OBJ file, or it is damaged: it holds binary data, not text', { file, line });
}

function checkIndices({ singular, plural, count, highest }: ObjAttribute, file: string): void {
  if (highest.index <= count) return;
  throw new InputError(
    `${singular} index ${highest.index} is out of range: the file has ${count} ${count === 1 ? singular : plural}`,
    { file, line: highest.line },
  );
}

function dropUnusedVertices(positions: ObjAttribute): { usedVertices: Uint32Array; cornerVertices: Uint32Array } {
  const written = positions.ofCorner.toArray();
  const isUsed = new Uint8Array(positions.count);
  for (let corner = 0; corner < written.length; corner++) isUsed[written[corner] - 1] = 1;
  const renumbered = new Uint32Array(positions.count);
  const usedVertices = new Uint32Array(positions.count);
  let used = 0;
  for (let vertex = 0; vertex < positions.count; vertex++) {
    if (!isUsed[vertex]) continue;
    usedVertices[used] = vertex;
    renumbered[vertex] = used++;
  }
  for (let corner = 0; corner < written.length; corner++) written[corner] = renumbered[written[corner] - 1];
  return { usedVertices: usedVertices.subarray(0, used), cornerVertices: written };
}

/** The value at each corner, and zeros where the corner names none. */
function cornerValues(attribute: ObjAttribute, file: string, warn: Warn): Float32Array | undefined {
  const { values, ofCorner, width, highest } = attribute;
  if (highest.index === 0) return undefined;
  if (attribute.count === 0) {
    const place = formatPlace({ file, line: highest.line });
    warn(`${place}: faces refer to ${attribute.plural}, but the file has none; it was read without them`);
    return undefined;
  }
  checkIndices(attribute, file);
  const result = new Float32Array(width * ofCorner.length);
  for (let corner = 0; corner < ofCorner.length; corner++) {
    const index = ofCorner.items[corner] - 1;
    if (index < 0) continue;
    for (let part = 0; part < width; part++) result[width * corner + part] = values.items[width * index + part];
  }
  return result;
}

function normalize({ values: { items, length } }: ObjAttribute): void {
  for (let start = 0; start < length; start += 3) {
    const size = Math.sqrt(items[start] ** 2 + items[start + 1] ** 2 + items[start + 2] ** 2) || Infinity;
    for (let axis = 0; axis < 3; axis++) items[start + axis] /= size;
  }
}
