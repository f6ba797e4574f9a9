import {
  type Accessor,
  Document,
  type GLTF,
  type Texture as GltfTexture,
  type Material,
  type mat4,
  type Node,
  NodeIO,
  type Primitive,
} from '@gltf-transform/core';
import { EXTMeshGPUInstancing, KHRMaterialsEmissiveStrength } from '@gltf-transform/extensions';
import sharp from 'sharp';
import {
  bake,
  type ExportedEntity,
  type ExportedInstances,
  type ExportedMaterial,
  type ExportedMesh,
} from './exported-mesh.js';
import type { Texture } from './image.js';

/** Builds a glTF document from exported entities. */
class GltfBuilder {
  readonly document = new Document();
  private readonly scene = this.document.createScene();
  private readonly textures = new Map<Texture, GltfTexture>();

  constructor() {
    this.document.getRoot().setDefaultScene(this.scene).getAsset().generator = 'resurface-engine';
  }

  async add({ name, chain, meshes }: ExportedEntity): Promise<void> {
    const { document } = this;
    const baked = meshes.filter(({ instances }) => !instances);
    if (baked.length > 0) {
      const mesh = document.createMesh(name);
      for (const part of baked) mesh.addPrimitive(await this.primitive(bake(part, chain)));
      this.scene.addChild(document.createNode(name).setMesh(mesh));
    }
    let parent: Node | undefined;
    for (const part of meshes) {
      if (!part.instances) continue;
      parent ??= this.nodeChain(name, chain);
      const mesh = document.createMesh(name).addPrimitive(await this.primitive(part));
      parent.addChild(this.instancedNode(part.instances).setName(`${name} elements`).setMesh(mesh));
    }
  }

  private nodeChain(name: string, chain: ExportedEntity['chain']): Node {
    const nodes = chain.map((matrix) => this.document.createNode().setMatrix(Array.from(matrix) as mat4));
    for (const [index, node] of nodes.entries()) (nodes[index - 1] ?? this.scene).addChild(node);
    return nodes[nodes.length - 1].setName(name);
  }

  private instancedNode({ translations, rotations, scales, elementIds, colors }: ExportedInstances): Node {
    const extension = this.document.createExtension(EXTMeshGPUInstancing).setRequired(true);
    const instancing = extension
      .createInstancedMesh()
      .setAttribute('TRANSLATION', this.accessor('VEC3', translations))
      .setAttribute('ROTATION', this.accessor('VEC4', rotations))
      .setAttribute('SCALE', this.accessor('VEC3', scales))
      .setAttribute('_ELEMENT', this.accessor('SCALAR', elementIds));
    if (colors) instancing.setAttribute('_COLOR_0', this.accessor('VEC3', colors));
    return this.document.createNode().setExtension(extension.extensionName, instancing);
  }

  private async primitive({
    positions,
    normals,
    indices,
    uvs,
    colors,
    elementIds,
    material,
  }: ExportedMesh): Promise<Primitive> {
    const primitive = this.document
      .createPrimitive()
      .setIndices(this.accessor('SCALAR', indices))
      .setAttribute('POSITION', this.accessor('VEC3', positions))
      .setAttribute('NORMAL', this.accessor('VEC3', normals))
      .setMaterial(await this.material(material));
    if (uvs) primitive.setAttribute('TEXCOORD_0', this.accessor('VEC2', uvs));
    if (colors) primitive.setAttribute('COLOR_0', this.accessor('VEC3', colors));
    if (elementIds) primitive.setAttribute('_ELEMENT', this.accessor('SCALAR', elementIds));
    return primitive;
  }

  private async material({ color, metallic, roughness, emissive, colorTexture }: ExportedMaterial): Promise<Material> {
    const strength = Math.max(1, ...emissive);
    const material = this.document
      .createMaterial()
      .setBaseColorFactor([...color, 1])
      .setMetallicFactor(metallic)
      .setRoughnessFactor(roughness)
      .setEmissiveFactor([emissive[0] / strength, emissive[1] / strength, emissive[2] / strength])
      .setDoubleSided(true);
    if (strength > 1) {
      const extension = this.document.createExtension(KHRMaterialsEmissiveStrength);
      material.setExtension(extension.extensionName, extension.createEmissiveStrength().setEmissiveStrength(strength));
    }
    return colorTexture ? material.setBaseColorTexture(await this.texture(colorTexture)) : material;
  }

  private async texture(source: Texture): Promise<GltfTexture> {
    let texture = this.textures.get(source);
    if (!texture) {
      const { width, height, pixels } = source;
      const png = await sharp(pixels, { raw: { width, height, channels: 4 } })
        .png()
        .toBuffer();
      texture = this.document.createTexture().setImage(png).setMimeType('image/png');
      this.textures.set(source, texture);
    }
    return texture;
  }

  private accessor(type: GLTF.AccessorType, array: Float32Array | Uint32Array): Accessor {
    const buffer = this.document.getRoot().listBuffers()[0] ?? this.document.createBuffer();
    return this.document
      .createAccessor()
      .setType(type)
      .setArray(array as Float32Array<ArrayBuffer>)
      .setBuffer(buffer);
  }
}

/** Base64 turns each 3 bytes into 4 characters, so pieces of a multiple of 3 bytes join up. */
const BASE64_PIECE = 3 << 20;

/** The data goes inside the file, so that the export is one file, which appears whole or not at all. */
function* withEmbeddedData(json: GLTF.IGLTF, resources: Record<string, Uint8Array>): Generator<string> {
  for (const part of JSON.stringify(json, null, 1).split(/(?<=\n +"uri": ")([^"]+)/)) {
    if (!Object.hasOwn(resources, part)) {
      yield part;
      continue;
    }
    const data = resources[part];
    yield `data:${part.endsWith('.png') ? 'image/png' : 'application/octet-stream'};base64,`;
    for (let at = 0; at < data.length; at += BASE64_PIECE) {
      yield Buffer.from(data.subarray(at, at + BASE64_PIECE)).toString('base64');
    }
  }
}

export async function writeGltf(entities: ExportedEntity[], binary: boolean): Promise<Uint8Array | Iterable<string>> {
  const builder = new GltfBuilder();
  for (const entity of entities) await builder.add(entity);
  const io = new NodeIO().registerExtensions([EXTMeshGPUInstancing, KHRMaterialsEmissiveStrength]);
  if (binary) return io.writeBinary(builder.document);
  const { json, resources } = await io.writeJSON(builder.document);
  return withEmbeddedData(json, resources);
}
