import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import { InputError } from '../support/errors.js';
import type { Entity } from './component.js';
import { EntitySet } from './entity-set.js';

/** Doubles, so that a long chain or a far-off parent loses nothing. */
export function createMatrix(): mat4 {
  return mat4.identity(new Float64Array(16) as unknown as mat4);
}

interface Node {
  parent?: Entity;
  children?: Set<Entity>;
  matrix: mat4;
}

/** Parents, children and world matrices. It is a plain column, because bitecs relations order wrongly after reparenting. */
export class Hierarchy {
  /** Entities whose world matrix has changed since the renderer last emptied this set. */
  readonly moved = new EntitySet();
  /** Entities that have been given a parent since a viewer last emptied this set. */
  readonly reparented = new EntitySet();
  /** For entities that hang on a joint: from the joint's space to the parent's. Change it with `setSocket`. */
  readonly sockets = new Map<Entity, ReadonlyMat4>();
  private readonly nodes: Node[] = [];
  private readonly dirty = new EntitySet();

  constructor(private readonly readLocal: (out: mat4, entity: Entity) => void) {}

  add(entity: Entity, parent?: Entity): void {
    this.nodes[entity] = { parent: undefined, children: undefined, matrix: createMatrix() };
    this.attach(entity, parent);
  }

  /** Takes an entity out with all below it, and returns them. */
  remove(entity: Entity): Entity[] {
    this.attach(entity, undefined);
    const removed = this.subtree(entity);
    for (const each of removed) {
      this.dirty.delete(each);
      this.moved.delete(each);
      this.sockets.delete(each);
    }
    return removed;
  }

  attach(entity: Entity, parent: Entity | undefined): void {
    for (let above = parent; above !== undefined; above = this.nodes[above].parent) {
      if (above === entity) throw new InputError('an entity cannot be placed below itself');
    }
    const node = this.nodes[entity];
    if (node.parent !== undefined) this.nodes[node.parent].children?.delete(entity);
    node.parent = parent;
    if (parent !== undefined) this.nodes[parent].children = (this.nodes[parent].children ?? new Set()).add(entity);
    this.reparented.add(entity);
    this.dirty.add(entity);
  }

  parentOf(entity: Entity): Entity | undefined {
    return this.nodes[entity].parent;
  }

  setSocket(entity: Entity, socket: ReadonlyMat4 | undefined): void {
    if (this.sockets.get(entity) === socket) return;
    if (socket) this.sockets.set(entity, socket);
    else this.sockets.delete(entity);
    this.dirty.add(entity);
  }

  invalidate(entity: Entity): void {
    this.dirty.add(entity);
  }

  matrixOf(entity: Entity): ReadonlyMat4 {
    this.update();
    return this.nodes[entity].matrix;
  }

  /** Brings the matrices of what has changed, and of what hangs below it, up to date. */
  update(): void {
    const { dirty, nodes } = this;
    while (dirty.size > 0) {
      let top = dirty.at(dirty.size - 1);
      for (let above = nodes[top].parent; above !== undefined; above = nodes[above].parent) {
        if (dirty.has(above)) top = above;
      }
      if (nodes[top].children) for (const entity of this.subtree(top)) this.place(entity);
      else this.place(top);
    }
  }

  private place(entity: Entity): void {
    const { parent, matrix } = this.nodes[entity];
    this.readLocal(matrix, entity);
    const socket = this.sockets.get(entity);
    if (socket) mat4.multiply(matrix, socket, matrix);
    if (parent !== undefined) mat4.multiply(matrix, this.nodes[parent].matrix, matrix);
    this.dirty.delete(entity);
    this.moved.add(entity);
  }

  /** Parents come before their children. */
  private subtree(top: Entity): Entity[] {
    const entities = [top];
    for (const entity of entities) {
      const { children } = this.nodes[entity];
      if (children) for (const child of children) entities.push(child);
    }
    return entities;
  }
}
