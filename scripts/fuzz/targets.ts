import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeRadiance } from '../../engine/formats/radiance.js';
import { createApp, Mesh } from '../../index.js';
import { readVolume } from '../../plugins/volumes/scans/read-volume.js';
import { type Mutation, mutateBinary, mutateJson, mutateText } from './mutations.js';

export interface Target {
  samples: string[];
  mutations: Mutation[];
  /** Reads a file as the engine does, and fails if what comes of it is unsound. */
  load(file: string): Promise<unknown>;
}

const app = createApp({ onWarning: () => {} });

const loadEntity = (entity: object): Promise<void> => app.loadScene({ entities: [entity] });

function assertFinite(value: unknown, name: string): void {
  if (typeof value === 'number') assert(Number.isFinite(Math.fround(value)), `${name} is ${value}`);
  else if (typeof value === 'object' && value && !(value instanceof Uint8Array))
    for (const [key, part] of Object.entries(value)) assertFinite(part, `${name}.${key}`);
}

async function loadModel(src: string): Promise<void> {
  await loadEntity({ mesh: { src, quads: true } });
  const mesh = app.world.loaded(app.world.query(Mesh)[0], Mesh);
  assert(mesh);
  const { positions, colors, cornerVertices, cornerUvs, cornerNormals, cornerTangents, cornerColors } = mesh.geometry;
  assertFinite({ positions, colors, cornerUvs, cornerNormals, cornerTangents, cornerColors }, 'mesh');
  assert(
    mesh.triangles.every((corner) => cornerVertices[corner] < positions.length / 3),
    'a corner has no vertex',
  );
  assertFinite(mesh.materials, 'materials');
  for (const { name, textures, alphaMode, doubleSided, unlit, ...numbers } of mesh.materials ?? [])
    assert(Object.values(numbers).flat().every(Number.isFinite), 'a factor of a material is no number');
}

async function loadVolume(file: string): Promise<void> {
  const { dimensions, samples, range, indexToPhysical } = await readVolume(file);
  assert.equal(samples.length, dimensions[0] * dimensions[1] * dimensions[2]);
  assert([...range, ...indexToPhysical].every(Number.isFinite), 'its range or its place is not finite');
}

const beside = (file: string, name: string): string => join(dirname(file), name);

export function targetsOf(scenes: string[]): Record<string, Target> {
  const [text, binary, json] = [[mutateText], [mutateBinary], [mutateJson]];
  const mixed = [mutateText, mutateText, mutateBinary];
  return {
    obj: { samples: ['model.obj'], mutations: text, load: loadModel },
    mtl: { samples: ['model.mtl'], mutations: text, load: (file) => loadModel(beside(file, 'model.obj')) },
    gltf: { samples: ['model.gltf', 'packed.gltf'], mutations: json, load: loadModel },
    glb: { samples: ['model.glb'], mutations: binary, load: loadModel },
    buffers: {
      samples: ['model.bin', 'packed.bin'],
      mutations: binary,
      load: (file) => loadModel(file.replace(/bin$/, 'gltf')),
    },
    scene: { samples: scenes, mutations: json, load: (file) => app.loadScene(file, { runScript: false }) },
    radiance: {
      samples: ['runs.hdr', 'flat.hdr'],
      mutations: mixed,
      load: async (file) => assertFinite(decodeRadiance(readFileSync(file), file), 'image'),
    },
    nrrd: {
      samples: ['placed.nrrd', 'gzip.nrrd', 'bzip2.nrrd', 'hex.nrrd', 'series.nrrd', 'list.nhdr', 'numbered.nhdr'],
      mutations: mixed,
      load: loadVolume,
    },
    nifti: { samples: ['series.nii', 'series.nii.gz', 'pair.hdr'], mutations: binary, load: loadVolume },
    metaimage: { samples: ['zlib.mha', 'placed.mhd'], mutations: mixed, load: loadVolume },
    vox: { samples: ['scene.vox', 'model.vox'], mutations: binary, load: (src) => loadEntity({ voxels: { src } }) },
    paint: {
      samples: ['strokes.paint'],
      mutations: json,
      load: (src) => loadEntity({ mesh: { primitive: { type: 'plane', size: 2, segments: 8 } }, paint: { src } }),
    },
    svg: {
      samples: ['curves.path', 'rings.path'],
      mutations: text,
      load: (file) => loadEntity({ areaLight: { path: readFileSync(file, 'latin1'), fillRule: 'evenodd' } }),
    },
    cage: {
      samples: ['tube.obj', 'seam.obj'],
      mutations: text,
      load: (cage) =>
        loadEntity({
          mesh: { primitive: { type: 'plane', segments: 1 } },
          resurface: [{ element: { type: 'bspline', cage } }, { element: { type: 'bezier', degree: 2, cage } }],
        }),
    },
  };
}
