import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { chunk, group, ints, joined, MODEL, meta, nifti, nrrd, turn, vox } from '../../scripts/fuzz/volume-samples.js';
import { useScratch } from '../helpers/gpu.js';

/** For all the cases together. Any one of them that was not refused would take far more. */
const [MEMORY_KIB, CPU_SECONDS] = [2 ** 20, 40];

const { path, write } = useScratch();
const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n';
const ZEROS = gzipSync(Buffer.alloc(2 ** 24));
const BOMB = joined(Array(200).fill(ZEROS));
const RAW = 'endian: little\nencoding: raw';
const TINY_PNG = await sharp(Buffer.alloc(3), { raw: { width: 1, height: 1, channels: 3 } })
  .png()
  .toBuffer();

/** A PNG that claims a size, with the checksum that gzip works out for it. */
function png(name, width, height) {
  const bytes = Buffer.from(TINY_PNG);
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  const packed = gzipSync(bytes.subarray(12, 29));
  bytes.writeUInt32BE(packed.readUInt32LE(packed.length - 8), 29);
  return write(name, bytes);
}

/** A file with a hole in place of its content. */
function hollow(name, size, start = '') {
  truncateSync(write(name, start), size);
  return path(name);
}

const made = (name, make) => {
  make(path(name));
  return path(name);
};
let count = 0;
const file = (ending, ...parts) => write(`${count++}.${ending}`, joined(parts));
const scene = (entity) => file('jsonc', JSON.stringify({ entities: [{ mesh: { primitive: 'sphere' }, ...entity }] }));
const gltf = (json) => file('gltf', JSON.stringify({ asset: { version: '2.0' }, ...json }));
const times = (length, item) => Array.from({ length }, (_, index) => item(index));
const zeros = (count, type = 'VEC3') => ({ count, type, componentType: 5126 });
const shown = { scenes: [{ nodes: [0] }], nodes: [{ mesh: 0 }], accessors: [zeros(3)] };
const primitive = (material) => ({ attributes: { POSITION: 0 }, material });
const paint = (images) => {
  const fixture = join(import.meta.dirname, '../painting/fixtures/version-1.paint');
  const src = file('paint', JSON.stringify({ ...JSON.parse(readFileSync(fixture, 'utf8')), images }));
  return scene({ mesh: { primitive: { type: 'plane', size: 2, segments: 8 } }, paint: { src } });
};
const stamp = (side) => ({ width: side, height: side, rgba: deflateSync(Buffer.alloc(2 ** 24)).toString('base64') });
const render = (...flags) => ['render', scene({}), '--out', path('out.png'), ...flags];

const CASES = {
  'a folder': [() => made('folder.obj', mkdirSync), /is a folder/],
  'a device': [() => '/dev/zero', /a pipe or a device/],
  'a link to a device': [() => made('zero.nrrd', (name) => symlinkSync('/dev/zero', name)), /a pipe or a device/],
  'a pipe': [() => made('pipe.glb', (name) => execFileSync('mkfifo', [name])), /a pipe or a device/],
  'a pipe as a texture': [() => scene({ material: { colorTexture: 'pipe.glb' } }), /a pipe or a device/],
  'a pipe as data': [() => file('nhdr', nrrd(`${RAW}\ndata file: pipe.glb`)), /a pipe or a device/],
  'a large scene': [() => hollow('large.jsonc', 2 ** 27), /limit is 64 MiB/],
  'a large OBJ': [() => hollow('large.obj', 2 ** 29), /limit is 500 MiB/],
  'a large GLB': [() => hollow('large.glb', 2 ** 31), /limit is 1 GiB/],
  'a large .vox': [() => hollow('large.vox', 2 ** 31, vox(MODEL)), /limit is 1 GiB/],
  'large GLSL': [() => scene({ resurface: { element: { type: 'custom', glsl: 'large.obj' } } }), /limit is 1 MiB/],
  'an endless header': [() => hollow('large.mhd', 2 ** 33), /does not end within 4 MiB/],
  'deep JSON': [() => gltf({ extras: JSON.parse(`${'['.repeat(999)}${']'.repeat(999)}`) }), /more than 256 levels/],
  'deep entities': [() => file('jsonc', '{"entities":[', '{"children":['.repeat(1e5)), /more than 256 levels/],
  'many values': [() => file('jsonc', '[', '0,'.repeat(5e6)), /too many values: the limit is 4194304/],
  'many glTF nodes': [() => gltf({ nodes: times(1.1e6, () => ({})) }), /too many objects: the limit is 1048576/],
  'many accessor items': [() => gltf({ accessors: [zeros(1e8)] }), /limit is 25165824/],
  'many accessors': [() => gltf({ accessors: times(99, () => zeros(2e7)) }), /more than 2 GiB/],
  'a meshopt bomb': [
    () =>
      gltf({
        buffers: [{ byteLength: 3, uri: 'data:;base64,AAAA' }],
        bufferViews: [
          {
            buffer: 0,
            byteLength: 3,
            extensions: { EXT_meshopt_compression: { buffer: 0, byteLength: 3, count: 1e9, byteStride: 4 } },
          },
        ],
      }),
    /more than 2 GiB/,
  ],
  'many triangles': [
    () => gltf({ ...shown, accessors: [zeros(9e5)], meshes: [{ primitives: times(99, () => primitive()) }] }),
    /triangles.*limit is 8388608/,
  ],
  'a huge index': [() => file('obj', TRIANGLE, 'f 1 2 4000000000'), /out of range/],
  'long names': [() => file('obj', TRIANGLE, 'g', ' a'.repeat(1e6)), /limit is 65536 characters/],
  'many MTL files': [() => file('obj', times(2000, (at) => `mtllib ${at}.mtl\n`).join('')), /limit is 1024/],
  'a huge image': [
    () => scene({ material: { colorTexture: png('huge.png', 30000, 30000) } }),
    /30000 × 30000, and the limit/,
  ],
  'a long image': [() => scene({ material: { colorTexture: png('long.png', 1e5, 1) } }), /65535 a side/],
  'many glTF images': [
    () =>
      gltf({
        ...shown,
        meshes: [{ primitives: times(5, primitive) }],
        materials: times(5, (index) => ({ emissiveTexture: { index } })),
        textures: times(5, (source) => ({ source })),
        images: times(5, (at) => ({ uri: png(`${at}.png`, 16384, 16384) })),
      }),
    /images are too large together/,
  ],
  'many MTL images': [
    () => {
      write('many.mtl', times(5, (at) => `newmtl ${at}\nmap_Kd ${at}.png\n`).join(''));
      return file('obj', 'mtllib many.mtl\n', TRIANGLE, ...times(5, (at) => `usemtl ${at}\nf 1/1 2/1 3/1\n`));
    },
    /images are too large together/,
  ],
  'a huge sky': [
    () => file('jsonc', JSON.stringify({ environment: { hdr: file('hdr', '#?RADIANCE\n\n-Y 99999 +X 99999\n') } })),
    /too large/,
  ],
  'many stamps': [() => paint({ a: stamp(16384), b: stamp(16384) }), /images are too large together/],
  'a stamp that is a bomb': [() => paint({ 0: stamp(16) }), /does not hold 16 × 16/],
  'a huge subdivide': [() => scene({ mesh: { primitive: 'sphere', subdivide: 8 } }), /limit is 4194304/],
  'huge segments': [() => scene({ mesh: { primitive: { type: 'plane', segments: 1e6 } } }), /at most 2048/],
  'tiny cells': [() => scene({ mesh: { primitive: { type: 'voronoi', cellSize: 1e-6 } } }), /limit is 250000/],
  'a tiny scatter': [() => scene({ resurface: { placement: { type: 'scatter', spacing: 1e-6 } } }), /limit is 4000000/],
  'a tiny lattice': [() => scene({ resurface: { placement: { type: 'lattice', spacing: 1e-6 } } }), /limit is 2000000/],
  'tiny rings': [() => scene({ chainMail: { ringRadius: 1e-30 } }), /limit is 2000000/],
  'a huge terrain': [() => scene({ voxels: { generate: { size: [4096, 64, 4096] } } }), /at most 8388608/],
  'a huge NRRD bomb': [() => file('nrrd', nrrd('endian: big\nencoding: gz', '1200 1200 1100'), BOMB), /limit is 2 GiB/],
  'a bomb to skip': [
    () => file('nrrd', nrrd('endian: big\nencoding: gz\nbyte skip: 3000000000'), BOMB),
    /limit is 64 MiB/,
  ],
  'a huge NIfTI bomb': [() => file('nii.gz', gzipSync(nifti().fill(127, 42, 48)), BOMB), /limit is 2 GiB/],
  'a huge MetaImage': [
    () => file('mha', meta('ElementDataFile = LOCAL').replace('2 3 2', '99999 2 2')),
    /65536 samples a side/,
  ],
  'huge raw data': [() => write('a_9999x9999x9999_uint8.raw', ''), /limit is 2 GiB/],
  'short data': [() => file('nrrd', nrrd(RAW, '1000 1000 1000'), 'abc'), /too short/],
  'short compressed data': [
    () => file('nrrd', nrrd('endian: big\nencoding: gz', '1000 1000 1000'), ZEROS),
    /too short/,
  ],
  'a missing data file': [
    () => file('nhdr', nrrd(`${RAW}\ndata file: gone`, '1000 1000 1000')),
    /gone: .*no such file/,
  ],
  'many data files': [() => file('nhdr', nrrd(`${RAW}\ndata file: %d 1 999999999 1`)), /1 to 65536 files/],
  'a 2D image': [() => file('nrrd', nrrd(RAW, '30000 30000').replace('n: 3', 'n: 2')), /2 dimensions/],
  'what is not .vox': [() => hollow('other.vox', 2 ** 30), /not a MagicaVoxel file/],
  'many voxels': [
    () => file('vox', vox(chunk('SIZE', ints(9, 9, 9)), chunk('XYZI', ints(2e9)))),
    /too short for the 2000000000/,
  ],
  'deep .vox nodes': [() => file('vox', vox(MODEL, ...times(999, (id) => turn(id, id + 1)))), /limit is 256 nodes/],
  'doubling .vox nodes': [
    () => file('vox', vox(MODEL, ...times(40, (id) => group(id, id + 1, id + 1)), group(40))),
    /limit is 262144/,
  ],
  '--frames': [() => render('--frames', '10000000'), /from 1 to 9999999/],
  '--samples': [() => render('--samples', '9999999'), /at most 64/],
  '--size in a side': [() => render('--size', '999999x1'), /size.*at most \d+/],
  '--size in pixels': [() => render('--size', '16000x16000'), /size.*134217728 pixels|size.*at most \d+/],
};

describe.skipIf(process.platform !== 'linux')('under a cap on memory and time', () => {
  let outcomes = [];
  let stderr = '';
  beforeAll(() => {
    const commands = Object.values(CASES)
      .map(([make]) => make())
      .map((made) => (Array.isArray(made) ? made : ['inspect', made]));
    const capped = `ulimit -d ${MEMORY_KIB} && ulimit -t ${CPU_SECONDS} && exec "$@"`;
    const words = [
      process.execPath,
      join(import.meta.dirname, 'run-commands.mjs'),
      file('json', JSON.stringify(commands)),
    ];
    // Each of the software driver's threads has a stack, which counts against the cap.
    const env = { ...process.env, LP_NUM_THREADS: '2' };
    const child = spawnSync('sh', ['-c', capped, 'sh', ...words], { encoding: 'utf8', timeout: 110_000, env });
    outcomes = [...child.stdout.matchAll(/^outcome (.*)/gm)].map(([, json]) => JSON.parse(json));
    stderr = child.stderr;
  });

  test.for(Object.keys(CASES).map((name, index) => [name, index]))('%s is refused', ([name, index]) => {
    expect(outcomes[index], stderr).toMatchObject({
      name: expect.stringMatching(/^(Input|Commander)Error$/),
      message: expect.stringMatching(CASES[name][1]),
    });
  });
});
