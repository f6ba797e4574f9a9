import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { InputError, z } from '../../../engine/index.js';
import {
  check,
  faceCount,
  type MeshAsset,
  readJsonText,
  type Texture,
  vertexCount,
  writeFileAtomically,
} from '../../../engine/toolkit.js';
import { completeStroke, type Stroke, StrokeSchema } from './stroke.js';

const FORMAT = 'resurface-paint';
const VERSION = 1;

/** Of a file's stamps together, which are compressed in it. */
export const MAX_STAMP_PIXELS = 2 ** 28;

const side = z.int().min(1).max(16384);
const MeshIdentity = z.strictObject({ faces: z.int(), vertices: z.int(), sha256: z.string() });

/** docs/painting.md describes it. */
const PaintFile = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  mesh: MeshIdentity,
  images: z.record(z.string(), z.strictObject({ width: side, height: side, rgba: z.base64() })),
  strokes: z.array(StrokeSchema),
});
type PaintFile = z.output<typeof PaintFile>;

function identityOf({ geometry }: MeshAsset): PaintFile['mesh'] {
  const hash = createHash('sha256').update(geometry.faceStarts).update(geometry.cornerVertices);
  const sha256 = hash.update(geometry.positions).digest('hex');
  return { faces: faceCount(geometry), vertices: vertexCount(geometry), sha256 };
}

function parse(text: string): unknown {
  const isOurs = text.includes(`"${FORMAT}"`) || `{\n"format": "${FORMAT}"`.startsWith(text);
  if (!isOurs) throw new InputError('it is not a paint file');
  // A later version need not be JSON after its first lines.
  const version = Number(/"version"\s*:\s*(\d+)/.exec(text)?.[1]);
  if (version > VERSION)
    throw new InputError(`it has version ${version}, and this program reads only up to ${VERSION}; use a newer one`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const isWhole = /\n(\]\s*)?\}\s*$/.test(text);
    throw new InputError(isWhole ? `it is damaged: ${(error as Error).message}` : 'it is cut off before its end');
  }
}

function checkMesh(stored: PaintFile['mesh'], mesh: MeshAsset): void {
  const own = identityOf(mesh);
  if (stored.sha256 === own.sha256) return;
  const difference =
    stored.faces === own.faces && stored.vertices === own.vertices
      ? `one with as many faces as ${mesh.name}, but another shape`
      : `one with ${stored.faces} faces and ${stored.vertices} vertices, and ${mesh.name} has ${own.faces} and ${own.vertices}`;
  throw new InputError(`it was made for another mesh: ${difference}`);
}

function decodeImage(name: string, { width, height, rgba }: PaintFile['images'][string], file: string): Texture {
  const size = 4 * width * height;
  try {
    const pixels = inflateSync(Buffer.from(rgba, 'base64'), { maxOutputLength: size });
    if (pixels.length === size) return { file, width, height, pixels };
  } catch {
    // Reported below, like data of the wrong length.
  }
  throw new InputError(`it is damaged: the image "${name}" does not hold ${width} × ${height} pixels`);
}

export async function readPaintFile(file: string, mesh: MeshAsset): Promise<Stroke[]> {
  const text = await readJsonText(file);
  try {
    const content = check('', PaintFile, parse(text));
    checkMesh(content.mesh, mesh);
    if (Object.values(content.images).reduce((sum, { width, height }) => sum + width * height, 0) > MAX_STAMP_PIXELS)
      throw new InputError(`its images are too large together: the limit is ${MAX_STAMP_PIXELS} pixels in all`);
    const images = new Map(
      Object.entries(content.images).map(([name, image]) => [name, decodeImage(name, image, file)]),
    );
    return content.strokes.map((stroke, index) => {
      const name = stroke.stamp?.texture;
      if (name !== undefined && !images.has(name))
        throw new InputError(`strokes[${index}].stamp.texture: the file holds no image "${name}"`);
      return completeStroke(stroke, images.get(name as string));
    });
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { file }) : error;
  }
}

function encode(strokes: readonly Stroke[], mesh: MeshAsset): string {
  const images = [...new Set(strokes.flatMap(({ image }) => image ?? []))];
  const storedImages = images.map(({ width, height, pixels }) => ({
    ...{ width, height },
    rgba: deflateSync(pixels).toString('base64'),
  }));
  const lines = strokes.map(({ image, ...stroke }) => {
    const stamp = image ? { ...stroke.stamp, texture: String(images.indexOf(image)) } : stroke.stamp;
    // Parsing puts the fields in one order, so that equal work gives equal files.
    return JSON.stringify(StrokeSchema.parse({ ...stroke, stamp }));
  });
  const head = { format: FORMAT, version: VERSION, mesh: identityOf(mesh), images: { ...storedImages } };
  const fields = Object.entries(head).map(([key, value]) => `"${key}": ${JSON.stringify(value)},\n`);
  return `{\n${fields.join('')}"strokes": [\n${lines.join(',\n')}\n]\n}\n`;
}

/** A file that would be refused may hold someone's work, so it is never replaced. */
export async function writePaintFile(file: string, strokes: readonly Stroke[], mesh: MeshAsset): Promise<void> {
  const text = encode(strokes, mesh);
  if (existsSync(file)) {
    await readPaintFile(file, mesh).catch((error) => {
      throw error instanceof InputError ? new InputError(`not overwritten, because ${error.reason}`, { file }) : error;
    });
  }
  await writeFileAtomically(file, text);
}
