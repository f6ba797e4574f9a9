import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { parse } from 'jsonc-parser';
import sharp from 'sharp';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { gltfSamples } from './gltf-sample.js';
import { BZIP2, DATA, joined, MODEL, meta, nifti, nrrd, type Part, SCENE, VALUES, vox } from './volume-samples.js';

const OBJ = `mtllib model.mtl
o thing
v 0 0 0 1 0 0
v 1 0 0 0 1 0
v 1 1 0 0 0 1
v 0 1 0.5 1 1 1
v 2.5e-1 -1 0 1 1 1
vt 0 0
vt 1 0.5
vn 0 0 1
g front side
usemtl old
f 1/1/1 2/2/1 3/2/1 4/1/1
usemtl new
f -1//1 2//1 \\
 1//1
l 1 2
usemtl old
f 3/1 2/2 5/1
`;

const MTL = `# Blender
newmtl old
Kd 0.8 0.2 0.1
Ks 0.5 0.5 0.5
Ke 0 0 0
Ns 250
d 0.9
illum 3
map_Kd -s 2 2 1 -o 0.5 0 0 -clamp on dot.png
map_d -imfchan r dot.png
map_Ns dot.png
bump -bm 0.5 -mm 0 1 C:\\maps\\DOT.png
newmtl new
Tr 0.25
Pr 0.5
Pm 1
map_Pm dot.png
map_Ke dot.png
norm dot.png
`;

/** A tube of 4 × 4 quads, whose seam is welded or not. */
function cage(columns: number): string {
  const lines: string[] = [];
  for (let point = 0; point < 5 * columns; point++) {
    const [column, row] = [point % columns, Math.floor(point / columns)];
    lines.push(`v ${[1, 0, -1, 0, 1][column]} ${row} ${[0, 1, 0, -1, 0][column]}`, `vt ${column / 4} ${row / 4}`);
  }
  for (let face = 0; face < 16; face++) {
    const corners = [0, 1, 1, 0].map(
      (step, side) => 1 + (((face % 4) + step) % columns) + columns * ((face >> 2) + (side >> 1)),
    );
    lines.push(`f ${corners.map((corner) => `${corner}/${corner}`).join(' ')}`);
  }
  return `${lines.join('\n')}\n`;
}

const radiance = (size: string, ...bytes: number[]): Buffer =>
  joined([`#?RADIANCE\nEXPOSURE=2\nFORMAT=32-bit_rle_rgbe\n\n${size}\n`, Uint8Array.from(bytes)]);

const RAW = 'endian: little\nencoding: raw';
const FILES: Record<string, Part> = {
  'model.obj': OBJ,
  'model.mtl': MTL,
  'tube.obj': cage(4),
  'seam.obj': cage(5),
  'runs.hdr': radiance('-Y 1 +X 8', 2, 2, 0, 8, 136, 9, 8, 1, 2, 3, 4, 5, 6, 7, 8, 132, 1, 132, 2, 136, 128),
  'flat.hdr': radiance('+X 2 -Y 3', 9, 9, 9, 128, 1, 1, 1, 2, 9, 8, 7, 130, 5, 5, 5, 120, 1, 1, 1, 1),
  'curves.path': 'M0 0L10 0h5v5Q15 10 10 10T5 12C3 12 2 11 1 10S0 8 0 6A3 2 30 0 1 0 0Z m4 4l0 2 2 0 0-2z',
  'rings.path': 'M-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0zM-1 -6L1 6L3 -6Z',
  'data.raw': DATA,
  'slice 1': DATA.subarray(0, 12),
  'slice 2': DATA.subarray(12),
  'placed.nrrd': joined([nrrd(`${RAW}\nspace directions: (0,2,0) (3,0,0) (0,0,4)\nspace origin: (7,8,9)`), DATA]),
  'gzip.nrrd': joined([nrrd('endian: big\nencoding: gz\nline skip: 1\nbyte skip: 0'), 'a\n', gzipSync(DATA)]),
  'bzip2.nrrd': joined([nrrd('endian: little\nencoding: bz2'), BZIP2]),
  'hex.nrrd': nrrd('endian: little\nencoding: hex\naxis mins: 0 0 0\naxis maxs: 1 2 3') + DATA.toString('hex'),
  'series.nrrd': `${nrrd('encoding: text\nkinds: list space space space', '2 2 3 2').replace('n: 3', 'n: 4')}${[VALUES, VALUES]}`,
  'list.nhdr': nrrd(`${RAW}\nspacings: 1 2 3\ndata file: LIST 2\nslice 1\nslice 2`),
  'numbered.nhdr': nrrd(`${RAW}\nbyte skip: -1\ndata file: slice %d 1 2 1 2`),
  'zlib.mha': joined([meta('CompressedData = True\nElementDataFile = LOCAL'), deflateSync(DATA)]),
  'placed.mhd': meta('TransformMatrix = 0 1 0 1 0 0 0 0 1\nOffset = 7 8 9\nHeaderSize = 0\nElementDataFile = data.raw'),
  'series.nii': nifti(),
  'series.nii.gz': gzipSync(nifti()),
  'pair.hdr': nifti().fill(0, 108, 112).subarray(0, 348),
  'pair.img': DATA,
  'scene.vox': SCENE,
  'model.vox': vox(MODEL),
};

/** Writes the samples, and the files that they name. Returns the names of the scenes, which have an entity each. */
export async function writeSamples(folder: string): Promise<string[]> {
  const fixtures = join(PACKAGE_FOLDER, 'test');
  cpSync(join(fixtures, 'surface/version-1'), folder, { recursive: true });
  cpSync(join(fixtures, 'painting/fixtures/version-1.paint'), join(folder, 'strokes.paint'));
  const raw = { width: 2, height: 2, channels: 4 } as const;
  const png = await sharp(Buffer.from(DATA.subarray(0, 16)), { raw })
    .png()
    .toBuffer();
  const text = readFileSync(join(folder, 'fields.jsonc'), 'utf8')
    .replace(/"[^"]*\.hdr"/, '"runs.hdr"')
    .replace(/"[^"]*\.paint"/, '"strokes.paint"');
  const { environment, entities } = parse(text) as { environment: object; entities: object[] };
  // Those that name a file outside the folder name a large one.
  const small = entities.filter((entity) => !JSON.stringify(entity).includes('../'));
  const character = { mesh: { src: 'model.glb', omit: ['copies'] }, animator: { clip: 'wave', speed: 2, offset: 1 } };
  const scenes = [{ version: 1, environment }, ...[...small, character].map((entity) => ({ entities: [entity] }))];
  const sceneFiles = Object.fromEntries(scenes.map((scene, index) => [`${index}.jsonc`, JSON.stringify(scene)]));
  const files = { ...FILES, ...(await gltfSamples(png)), ...sceneFiles, 'dot.png': png, 'image.png': png };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return Object.keys(sceneFiles);
}
