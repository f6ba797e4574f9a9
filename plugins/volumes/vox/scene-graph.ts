import { mat4 } from 'gl-matrix';
import type { Attributes, Chunk } from './chunk.js';
import { type Placement, place, type VoxModel } from './placement.js';

export const MAX_DEPTH = 256;
/** Groups may share children, so a small file could otherwise unfold without end. */
export const MAX_VISITS = 2 ** 18;

interface SceneNode {
  chunk: Chunk;
  isHidden: boolean;
  children: number[];
  layer?: number;
  transform?: mat4;
  model?: number;
}

const isHidden = (attributes: Attributes): boolean => attributes.get('_hidden') === '1';

/** A rotation's byte holds the column of the entry in rows 1 and 2, two bits each, then the three rows' signs. */
function transformOf(frame: Attributes | undefined, chunk: Chunk): mat4 {
  const bits = Number(frame?.get('_r') ?? 0b0100);
  const [first, second] = [bits & 3, (bits >> 2) & 3];
  if (bits !== (bits & 127) || first === 3 || second === 3 || first === second)
    chunk.refuse(`has ${bits} as its rotation, which is none`);
  const shift = (frame?.get('_t') ?? '0 0 0').trim().split(/\s+/).map(Number);
  if (shift.length !== 3 || shift.some((x) => x !== (x | 0)))
    chunk.refuse('has a translation that is not 3 whole numbers');
  const matrix = [...new Array<number>(12).fill(0), ...shift, 1];
  for (const [row, column] of [first, second, 3 - first - second].entries())
    matrix[4 * column + row] = (bits >> (4 + row)) & 1 ? -1 : 1;
  return matrix;
}

/** The transforms, groups, shapes and layers of a file. Of an animation it keeps the first frame. */
export class SceneGraph {
  private readonly nodes = new Map<number, SceneNode>();
  private readonly hiddenLayers = new Set<number | undefined>();

  addLayer(chunk: Chunk): void {
    const id = chunk.int();
    if (isHidden(chunk.attributes())) this.hiddenLayers.add(id);
  }

  addNode(chunk: Chunk): void {
    const id = chunk.int();
    if (this.nodes.has(id)) chunk.refuse(`is a second node ${id}`);
    const node: SceneNode = { chunk, isHidden: isHidden(chunk.attributes()), children: [] };
    this.nodes.set(id, node);
    if (chunk.id === 'nGRP') node.children = chunk.list(() => chunk.int());
    else if (chunk.id === 'nSHP') node.model = chunk.count() > 0 ? chunk.int() : undefined;
    else {
      const [child, _reserved, layer] = [chunk.int(), chunk.int(), chunk.int()];
      node.children = [child];
      node.layer = layer;
      node.transform = transformOf(chunk.count() > 0 ? chunk.attributes() : undefined, chunk);
    }
  }

  /** The visible models. A file from before scenes holds one model, or the frames of one. */
  placements(models: VoxModel[]): Placement[] {
    const root = this.nodes.get(0) ?? this.nodes.values().next().value;
    if (!root) return [place(models[0], mat4.create())];
    const placements: Placement[] = [];
    const ancestors = new Set<SceneNode>();
    let visits = 0;
    const visit = (node: SceneNode, parent: mat4): void => {
      const { chunk, model, transform } = node;
      if (++visits > MAX_VISITS) chunk.refuse(`makes the scene too large: the limit is ${MAX_VISITS} placed nodes`);
      if (node.isHidden || this.hiddenLayers.has(node.layer)) return;
      if (ancestors.has(node)) chunk.refuse('contains itself');
      if (ancestors.size === MAX_DEPTH) chunk.refuse(`is nested too deeply: the limit is ${MAX_DEPTH} nodes`);
      const toWorld = transform ? mat4.multiply(new Array(16), parent, transform) : parent;
      if (model !== undefined)
        placements.push(place(models[model] ?? chunk.refuse(`names model ${model}, which is missing`), toWorld));
      ancestors.add(node);
      for (const child of node.children)
        visit(this.nodes.get(child) ?? chunk.refuse(`names node ${child}, which is missing`), toWorld);
      ancestors.delete(node);
    };
    visit(root, mat4.create());
    return placements;
  }
}
