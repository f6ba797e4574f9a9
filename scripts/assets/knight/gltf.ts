import {
  type Accessor,
  Document,
  type GLTF,
  type Material,
  type Mesh,
  type Node,
  NodeIO,
  type Skin,
  type TypedArray,
} from '@gltf-transform/core';
import { mat4, quat } from 'gl-matrix';
import { srgbToLinear } from '../../../engine/support/color.js';
import { MATERIALS, type MaterialName } from './materials.js';
import { steps } from './modelling/curves.js';
import type { SkinnedPart } from './modelling/part.js';
import { scale, subtract } from './modelling/vectors.js';
import type { Rotation } from './motion/pose.js';
import { type Clip, poseOf } from './motion/stance.js';
import { JOINTS, jointNamed } from './skeleton.js';
import { verticesByMaterial } from './vertices.js';

function addAccessor(document: Document, type: GLTF.AccessorType, array: TypedArray): Accessor {
  return document.createAccessor().setType(type).setArray(array).setBuffer(document.getRoot().listBuffers()[0]);
}

function addMaterial(document: Document, name: MaterialName): Material {
  const { color, metallic, roughness } = MATERIALS[name];
  const [red, green, blue] = [1, 3, 5].map((at) =>
    Number(srgbToLinear(Number.parseInt(color.slice(at, at + 2), 16) / 255).toFixed(5)),
  );
  // Plates and the skirt are single sheets, whose insides can be glimpsed.
  return document
    .createMaterial(name)
    .setBaseColorFactor([red, green, blue, 1])
    .setMetallicFactor(metallic)
    .setRoughnessFactor(roughness)
    .setDoubleSided(true);
}

function addMesh(document: Document, parts: SkinnedPart[]): Mesh {
  const mesh = document.createMesh('knight');
  for (const [material, { positions, normals, joints, weights, indices }] of verticesByMaterial(parts)) {
    const primitive = document
      .createPrimitive()
      .setMaterial(addMaterial(document, material))
      .setAttribute('POSITION', addAccessor(document, 'VEC3', Float32Array.from(positions)))
      .setAttribute('NORMAL', addAccessor(document, 'VEC3', Float32Array.from(normals)))
      .setAttribute('JOINTS_0', addAccessor(document, 'VEC4', Uint8Array.from(joints)))
      .setAttribute('WEIGHTS_0', addAccessor(document, 'VEC4', Uint16Array.from(weights)).setNormalized(true))
      .setIndices(addAccessor(document, 'SCALAR', Uint16Array.from(indices)));
    mesh.addPrimitive(primitive);
  }
  return mesh;
}

function addSkin(document: Document): Skin {
  const skin = document.createSkin('knight');
  const nodes = new Map<string | undefined, Node>();
  for (const { name, parent, position } of JOINTS) {
    const node = document
      .createNode(name)
      .setTranslation(parent ? subtract(position, jointNamed(parent).position) : position);
    nodes.get(parent)?.addChild(node);
    nodes.set(name, node);
    skin.addJoint(node);
  }
  const matrices = JOINTS.flatMap(({ position }) => [...mat4.fromTranslation(mat4.create(), scale(position, -1))]);
  return skin
    .setSkeleton(skin.listJoints()[0])
    .setInverseBindMatrices(addAccessor(document, 'MAT4', Float32Array.from(matrices)));
}

/** A quaternion and its negative are one rotation; with each key beside the last, any reader takes the short way. */
function unflipped(rotations: Rotation[]): number[] {
  let previous: Rotation = [0, 0, 0, 1];
  return rotations.flatMap((rotation) => {
    previous = quat.scale([0, 0, 0, 0], rotation, quat.dot(previous, rotation) < 0 ? -1 : 1) as Rotation;
    return previous;
  });
}

function addAnimation(document: Document, joints: Node[], { name, seconds, rate, stanceAt }: Clip): void {
  const animation = document.createAnimation(name);
  const times = steps(0, seconds, Math.round(seconds * rate));
  const poses = times.map((time) => poseOf(stanceAt(time)));
  const input = addAccessor(document, 'SCALAR', Float32Array.from(times));
  const addChannel = (node: Node, path: 'translation' | 'rotation', values: number[]): void => {
    const output = addAccessor(document, path === 'rotation' ? 'VEC4' : 'VEC3', Float32Array.from(values));
    const sampler = document.createAnimationSampler().setInput(input).setOutput(output);
    animation
      .addSampler(sampler)
      .addChannel(document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler));
  };
  addChannel(
    joints[0],
    'translation',
    poses.flatMap((pose) => pose.hips),
  );
  for (const joint of joints)
    addChannel(joint, 'rotation', unflipped(poses.map((pose) => pose.localRotationOf(joint.getName()))));
}

export function writeGlb(parts: SkinnedPart[], clips: Clip[]): Promise<Uint8Array> {
  const document = new Document();
  document.createBuffer();
  const skin = addSkin(document);
  const figure = document.createNode('knight').setMesh(addMesh(document, parts)).setSkin(skin);
  document.getRoot().setDefaultScene(document.createScene('knight').addChild(skin.listJoints()[0]).addChild(figure));
  for (const clip of clips) addAnimation(document, skin.listJoints(), clip);
  return new NodeIO().writeBinary(document);
}
