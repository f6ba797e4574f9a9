import {
  type Accessor,
  Document,
  type GLTF,
  type Material,
  type Node,
  NodeIO,
  type Primitive,
  type Texture,
} from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { MeshoptEncoder } from 'meshoptimizer';
import sharp from 'sharp';
import { expect } from 'vitest';
import { useScratch } from './gpu.js';

/** A square from -1 to 1 that faces +Z, with the top of an image at +Y. */
export const SQUARE = {
  POSITION: [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0],
  NORMAL: [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1],
  TEXCOORD_0: [0, 1, 1, 1, 1, 0, 0, 0],
};
export const SQUARE_INDICES = [0, 1, 2, 0, 2, 3];

export const TRIANGLE = { POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0] };

const TYPES: Record<number, GLTF.AccessorType> = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };

export const gltfIo: NodeIO = new NodeIO()
  .registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({ 'meshopt.encoder': MeshoptEncoder });

/** Returns a function that gives a new path on each call, in a folder that goes when the test file ends. */
export function scratchFiles(): (extension: string) => string {
  const { path } = useScratch();
  let count = 0;
  return (extension) => path(`model-${count++}${extension}`);
}

/** Builds a small glTF file. */
export class TestModel {
  readonly document = new Document();
  readonly scene = this.document.createScene();
  private readonly buffer = this.document.createBuffer();

  accessor(
    values: number[],
    width: number,
    Storage: typeof Float32Array | typeof Uint16Array = Float32Array,
  ): Accessor {
    return this.document.createAccessor().setType(TYPES[width]).setArray(new Storage(values)).setBuffer(this.buffer);
  }

  primitive(attributes: Record<string, number[]>, indices?: number[], material?: Material): Primitive {
    const primitive = this.document.createPrimitive().setMaterial(material ?? null);
    const count = attributes.POSITION.length / 3;
    for (const [name, values] of Object.entries(attributes)) {
      const Storage = name.startsWith('JOINTS') ? Uint16Array : Float32Array;
      primitive.setAttribute(name, this.accessor(values, values.length / count, Storage));
    }
    return primitive.setIndices(indices ? this.accessor(indices, 1, Uint16Array) : null);
  }

  /** A node at the top of the scene, with a mesh if there are primitives. */
  node(name: string, ...primitives: Primitive[]): Node {
    const node = this.document.createNode(name);
    if (primitives.length > 0) node.setMesh(this.document.createMesh(`${name} mesh`));
    for (const primitive of primitives) node.getMesh()?.addPrimitive(primitive);
    this.scene.addChild(node);
    return node;
  }

  square(material: Material, attributes: Record<string, number[]> = {}): Node {
    return this.node('square', this.primitive({ ...SQUARE, ...attributes }, SQUARE_INDICES, material));
  }

  skin(node: Node, joints: Node[]): void {
    const skin = this.document.createSkin();
    for (const joint of joints) skin.addJoint(joint);
    node.setSkin(skin);
  }

  /** Adds a channel to the clip of this name. */
  animate(
    clip: string,
    node: Node,
    path: GLTF.AnimationChannelTargetPath,
    keys: { times: number[]; values: number[]; interpolation?: GLTF.AnimationSamplerInterpolation },
  ): void {
    const { document } = this;
    const known = document.getRoot().listAnimations();
    const animation = known.find((each) => each.getName() === clip) ?? document.createAnimation(clip);
    const sampler = document
      .createAnimationSampler()
      .setInput(this.accessor(keys.times, 1))
      .setOutput(this.accessor(keys.values, { translation: 3, scale: 3, rotation: 4, weights: 1 }[path]))
      .setInterpolation(keys.interpolation ?? 'LINEAR');
    const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel);
  }

  /** An image of one row, from RGBA bytes. */
  async texture(...texels: number[][]): Promise<Texture> {
    const raw = { width: texels.length, height: 1, channels: 4 } as const;
    const png = await sharp(Uint8Array.from(texels.flat()), { raw }).png().toBuffer();
    return this.document.createTexture().setImage(png).setMimeType('image/png');
  }

  async save(file: string): Promise<string> {
    await MeshoptEncoder.ready;
    await gltfIo.write(file, this.document);
    return file;
  }
}

/** One attribute of every triangle corner in an exported file, in order. */
export async function exportedCorners(file: string, semantic = 'POSITION'): Promise<number[][]> {
  const meshes = (await gltfIo.read(file)).getRoot().listMeshes();
  return meshes
    .flatMap((mesh) => mesh.listPrimitives())
    .flatMap((primitive) => {
      const attribute = primitive.getAttribute(semantic) as Accessor;
      return Array.from(primitive.getIndices()?.getArray() ?? [], (index) =>
        attribute.getElement(index, [] as number[]),
      );
    });
}

/** Matches lists of numbers, however nested, to so many decimal places. */
export function near(expected: unknown, digits = 4): unknown {
  return Array.isArray(expected)
    ? expected.map((each) => near(each, digits))
    : expect.closeTo(expected as number, digits);
}
