import { type Accessor, Document, type GLTF, NodeIO } from '@gltf-transform/core';
import {
  ALL_EXTENSIONS,
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsSpecular,
  KHRNodeVisibility,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { MeshoptEncoder } from 'meshoptimizer';

/** A square that is skinned, morphed, animated, instanced and textured. */
function sampleDocument(png: Uint8Array): Document {
  const document = new Document();
  const buffer = document.createBuffer();
  const data = (type: GLTF.AccessorType, array: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer>): Accessor =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const floats = (type: GLTF.AccessorType, ...values: number[]): Accessor => data(type, Float32Array.from(values));
  const each = (...values: number[]): number[] => [values, values, values, values].flat();

  const image = document.createTexture().setImage(png).setMimeType('image/png');
  const material = document.createMaterial('plain').setBaseColorTexture(image).setNormalTexture(image);
  const transform = document.createExtension(KHRTextureTransform).createTransform().setScale([2, 2]).setTexCoord(1);
  material.setOcclusionTexture(image).setOcclusionStrength(0.5).setEmissiveFactor([1, 0, 0]).setAlphaMode('MASK');
  material.getBaseColorTextureInfo()?.setExtension(transform.extensionName, transform);
  const gloss = document.createExtension(KHRMaterialsPBRSpecularGlossiness).createPBRSpecularGlossiness();
  const glossy = document.createMaterial('glossy');
  for (const extension of [
    gloss.setDiffuseTexture(image).setDiffuseFactor([1, 0, 0, 1]).setGlossinessFactor(0.5),
    document.createExtension(KHRMaterialsSpecular).createSpecular().setSpecularFactor(0.5),
    document.createExtension(KHRMaterialsEmissiveStrength).createEmissiveStrength().setEmissiveStrength(2),
  ])
    glossy.setExtension(extension.extensionName, extension);

  const move = floats('VEC3', 0, 0, 1, ...new Array<number>(9).fill(0)).setSparse(true);
  const uvs = floats('VEC2', 0, 0, 1, 0, 1, 1, 0, 1);
  const square = document
    .createPrimitive()
    .setMaterial(material)
    .setIndices(data('SCALAR', Uint16Array.of(0, 1, 2, 0, 2, 3)))
    .setAttribute('POSITION', floats('VEC3', 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0))
    .setAttribute('NORMAL', floats('VEC3', ...each(0, 0, 1)))
    .setAttribute('TANGENT', floats('VEC4', ...each(1, 0, 0, 1)))
    .setAttribute('TEXCOORD_0', uvs)
    .setAttribute('TEXCOORD_1', uvs)
    .setAttribute('COLOR_0', data('VEC4', Uint16Array.from(each(9, 99, 999, 9999))).setNormalized(true))
    .setAttribute('JOINTS_0', data('VEC4', Uint16Array.from(each(0, 1, 0, 0))))
    .setAttribute('WEIGHTS_0', floats('VEC4', ...each(0.5, 0.5, 0, 0)))
    .addTarget(document.createPrimitiveTarget().setAttribute('POSITION', move).setAttribute('NORMAL', move));
  const mesh = document.createMesh('square').addPrimitive(square).setWeights([0.5]);
  mesh.addPrimitive(square.clone().setIndices(null).setMode(5).setMaterial(glossy));

  const hand = document.createNode('hand').setTranslation([0, 1, 0]).setRotation([0, 0.6, 0, 0.8]);
  const hip = document.createNode('hip').setScale([1, 2, -1]).addChild(hand);
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const skin = document.createSkin().addJoint(hip).addJoint(hand);
  skin.setInverseBindMatrices(floats('MAT4', ...identity, ...identity));
  const body = document.createNode('body').setMesh(mesh).setSkin(skin).setWeights([0.25]);
  const copies = document.createNode('copies').setMesh(mesh);
  const instances = document.createExtension(EXTMeshGPUInstancing).createInstancedMesh();
  instances.setAttribute('TRANSLATION', floats('VEC3', 0, 0, 1, 0, 0, 2));
  for (const extension of [instances, document.createExtension(KHRNodeVisibility).createVisibility()])
    copies.setExtension(extension.extensionName, extension);
  document.getRoot().setDefaultScene(document.createScene().addChild(hip).addChild(body).addChild(copies));

  const clip = document.createAnimation('wave');
  for (const [node, path, values] of [
    [hand, 'rotation', floats('VEC4', 0, 0, 0, 1, 0, 1, 0, 0)],
    [body, 'weights', floats('SCALAR', 0, 1)],
  ] as const) {
    const sampler = document
      .createAnimationSampler()
      .setInput(floats('SCALAR', 0, 1))
      .setOutput(values);
    clip.addSampler(sampler);
    clip.addChannel(document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler));
  }
  return document;
}

/** The same model as .glb, and as .gltf with and without compression, with the files that those name. */
export async function gltfSamples(png: Uint8Array): Promise<Record<string, Uint8Array>> {
  await MeshoptEncoder.ready;
  const io = new NodeIO()
    .registerExtensions(ALL_EXTENSIONS)
    .registerDependencies({ 'meshopt.encoder': MeshoptEncoder });
  const files: Record<string, Uint8Array> = { 'model.glb': await io.writeBinary(sampleDocument(png)) };
  for (const basename of ['model', 'packed']) {
    const document = sampleDocument(png);
    if (basename === 'packed') document.createExtension(EXTMeshoptCompression).setRequired(true);
    const { json, resources } = await io.writeJSON(document, { basename });
    Object.assign(files, resources, { [`${basename}.gltf`]: Buffer.from(JSON.stringify(json)) });
  }
  return files;
}
