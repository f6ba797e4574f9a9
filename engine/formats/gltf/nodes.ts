import type { Animation, Mesh, Node } from '@gltf-transform/core';
import type { Visibility } from '@gltf-transform/extensions';
import type { ReadonlyMat4 } from 'gl-matrix';
import type { Channel, Clip } from '../../animation/clip.js';
import { NODE_FIELDS, NUMBERS_PER_NODE, type Rig } from '../../animation/rig.js';
import { InputError } from '../../support/errors.js';
import { readFloats, readItems } from './accessors.js';
import type { GltfFile } from './document.js';

/** A file's rig, as yet with no bindings, and where its nodes are in it. */
export interface NodeTable {
  rig: Rig;
  indexOf: Map<Node, number>;
  /** The number of each node's first morph target, among those of all nodes. */
  firstMorphOf: Map<Node, number>;
}

function targetCount(mesh: Mesh | null): number {
  return (mesh?.listPrimitives() ?? []).reduce((most, primitive) => Math.max(most, primitive.listTargets().length), 0);
}

/** Depth first, and without recursion, since a chain of joints can be longer than the call stack. */
function walk(roots: Node[], enters: (node: Node) => boolean = () => true): Node[] {
  const found = new Set<Node>();
  const waiting = roots.toReversed();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (!enters(node)) continue;
    found.add(node);
    for (const child of node.listChildren().toReversed()) waiting.push(child);
  }
  return [...found];
}

/** The visible nodes of the default scene; failing that of the first, and failing that of the whole file. */
export function shownNodes({ document }: GltfFile): Node[] {
  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes()[0];
  const roots = scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode());
  return walk(roots, (node) => node.getExtension<Visibility>('KHR_node_visibility')?.getVisible() ?? true);
}

function readClip(animation: Animation, place: string, { rig, indexOf, firstMorphOf }: NodeTable): Clip {
  const channels: Channel[] = [];
  let duration = 0;
  for (const [index, channel] of animation.listChannels().entries()) {
    const [node, path, sampler] = [channel.getTargetNode(), channel.getTargetPath(), channel.getSampler()];
    const [input, output] = [sampler?.getInput(), sampler?.getOutput()];
    if (!sampler || !input || !output) continue;
    const name = `${place}.channels[${index}]`;
    const times = readItems(input, 1, input.getCount(), `${name}: its input`);
    if (times.some((time, key) => time < times[key - 1])) throw new InputError(`${name}: its times run backwards`);
    duration = Math.max(duration, times.at(-1) ?? 0);
    if (!node || !path || times.length === 0 || !(path === 'weights' || Object.hasOwn(NODE_FIELDS, path))) continue;

    const [offset, width] =
      path === 'weights'
        ? [rig.nodes.length * NUMBERS_PER_NODE + (firstMorphOf.get(node) as number), targetCount(node.getMesh())]
        : [(indexOf.get(node) as number) * NUMBERS_PER_NODE + NODE_FIELDS[path], path === 'rotation' ? 4 : 3];
    if (width === 0) continue;
    const interpolation = sampler.getInterpolation();
    const values = readFloats(output, `${name}: its output`);
    const needed = times.length * width * (interpolation === 'CUBICSPLINE' ? 3 : 1);
    if (values.length !== needed)
      throw new InputError(`${name}: its output has ${values.length} numbers, and its keys need ${needed}`);
    channels.push({ offset, width, isRotation: path === 'rotation', interpolation, times, values });
    if (path !== 'weights') rig.nodes[indexOf.get(node) as number].matrix = undefined;
  }
  return { name: animation.getName(), duration, channels };
}

/** Takes in every node of the file, since a skin's joints may lie outside the scene. */
export function readNodes({ document, json }: GltfFile): NodeTable {
  const root = document.getRoot();
  const listed = root.listNodes();
  // The library splits a matrix into parts, which loses shear and cannot cope with a scale of zero.
  const matrixOf = new Map(listed.map((node, at) => [node, json.nodes?.[at].matrix as ReadonlyMat4 | undefined]));
  const nodes = walk(listed.filter((node) => !node.getParentNode()));
  const indexOf = new Map(nodes.map((node, index) => [node, index]));
  const joints = new Set(root.listSkins().flatMap((skin) => skin.listJoints()));

  const state = nodes.flatMap((node) => [...node.getTranslation(), ...node.getRotation(), ...node.getScale()]);
  const firstMorphOf = new Map<Node, number>();
  for (const node of nodes) {
    firstMorphOf.set(node, state.length - nodes.length * NUMBERS_PER_NODE);
    const weights = node.getWeights().length > 0 ? node.getWeights() : node.getMesh()?.getWeights();
    for (let target = 0, count = targetCount(node.getMesh()); target < count; target++)
      state.push(weights?.[target] ?? 0);
  }
  const rig: Rig = {
    nodes: nodes.map((node) => ({
      name: node.getName(),
      parent: indexOf.get(node.getParentNode() as Node) ?? -1,
      isJoint: joints.has(node),
      matrix: matrixOf.get(node),
    })),
    bindings: [],
    restState: Float64Array.from(state, (value) => value || 0),
    clips: [],
  };
  const table = { rig, indexOf, firstMorphOf };
  rig.clips = root.listAnimations().map((animation, index) => readClip(animation, `animations[${index}]`, table));
  return table;
}
