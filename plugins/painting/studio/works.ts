import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Entity } from '../../../engine/index.js';
import type { Amendment, MeshAsset, ToolHost, ToolStep } from '../../../engine/toolkit.js';
import type { Canvas } from '../canvas.js';
import { Paint } from '../paint.js';
import type { Stroke } from '../strokes/stroke.js';
import { SpareStrokes, stemOf } from './spare-strokes.js';

/** What the user has painted on one entity. It outlasts the entity, which a reload or an undo replaces. */
export interface Work {
  scene: string;
  key: string;
  name: string;
  canvas: Canvas;
  src?: string;
  /** As of the last change, since a canvas forgets them when it is given another file. */
  strokes: readonly Stroke[];
  mesh: MeshAsset;
  /** The gist of the strokes that it started from, or that were last saved. */
  base: string;
  isSaved: boolean;
  spare: SpareStrokes;
}

/** The same before and after a trip through a file. */
const gistOf = ({ strokes }: Canvas): string =>
  JSON.stringify(strokes.map(({ type, points, radius, color, amount }) => [type, points, radius, color, amount]));

function freeFile(folder: string, work: Work): string {
  for (let number = 1; ; number++) {
    const file = join(folder, `${stemOf(work)}${number > 1 ? `-${number}` : ''}.paint`);
    if (!existsSync(file)) return file;
  }
}

/** Sees to it that no stroke is lost: each is saved, carried over to a new entity, or set aside in a file of its own. */
export class Works {
  private readonly all = new Set<Work>();

  constructor(private readonly host: ToolHost) {}

  get isUnsaved(): boolean {
    return [...this.all].some(({ isSaved }) => !isSaved);
  }

  /** Call it before the canvas changes. */
  on(entity: Entity, canvas: Canvas): Work {
    const known = [...this.all].find((work) => work.canvas === canvas);
    if (known) return known;
    const { file: scene, world } = this.host;
    const name = world.nameOf(entity) ?? 'mesh';
    const work: Work = {
      ...{ scene, canvas, key: this.host.keyOf(entity), name, spare: new SpareStrokes({ scene, name }) },
      ...{ src: world.get(entity, Paint)?.src, strokes: [], mesh: canvas.settings.mesh },
      ...{ base: gistOf(canvas), isSaved: true },
    };
    this.all.add(work);
    return work;
  }

  /** Call it after the canvas has changed. */
  note(work: Work): void {
    const { canvas } = work;
    work.strokes = [...(canvas.strokes as Stroke[]), ...(canvas.open ? [canvas.open] : [])];
    work.mesh = canvas.settings.mesh;
    work.isSaved = canvas.isSaved;
    this.host.refresh();
  }

  /** The last `count` strokes, as one step. */
  stepOf(work: Work, count: number): ToolStep {
    const repeat = (action: 'undo' | 'redo') => (): void => {
      if (!this.all.has(work)) return;
      this.carryOver(work);
      for (let stroke = 0; stroke < count; stroke++) work.canvas[action]();
      this.note(work);
    };
    return { undo: repeat('undo'), redo: repeat('redo') };
  }

  /** Follows reloads and edits of the scene. */
  async follow(): Promise<void> {
    for (const work of this.all) {
      const reason = this.carryOver(work);
      if (!reason) continue;
      this.all.delete(work);
      await this.setAside(work, reason);
    }
  }

  async save(): Promise<void> {
    const { host } = this;
    for (const work of this.all) {
      const entity = this.entityOf(work);
      if (entity === undefined) await this.setAside(work, 'it is no longer in the scene');
      else if (!work.isSaved) {
        const isShared = host.world
          .query(Paint)
          .some((other) => other !== entity && host.world.get(other, Paint)?.src === work.src);
        const own = work.src === undefined || isShared ? undefined : host.resolve(work.src);
        const file = own ?? freeFile(dirname(host.resolve(host.pathTo(work.scene))), work);
        await host.write(file, () => work.canvas.save(file));
        work.base = gistOf(work.canvas);
        this.note(work);
        host.tell(`Saved ${file}`);
        if (!own) await host.amend(entity, ['paint', 'src'], host.pathTo(file));
      }
    }
  }

  async backUp(): Promise<Amendment[]> {
    const amendments: Amendment[] = [];
    for (const work of this.all) {
      const file = await work.spare.update(work);
      const entity = this.entityOf(work);
      if (file !== undefined && entity !== undefined)
        amendments.push({ entity, path: ['paint', 'src'], value: this.host.pathTo(file) });
    }
    return amendments;
  }

  async close(): Promise<void> {
    for (const work of this.all) await this.setAside(work, 'the viewer has ended', false);
  }

  private entityOf({ canvas }: Work): Entity | undefined {
    const { world } = this.host;
    return world.query(Paint).find((entity) => world.loaded(entity, Paint) === canvas);
  }

  /** Moves the work to the canvas that has taken the place of its own. Where that would lose strokes, it says why. */
  private carryOver(work: Work): string | undefined {
    const { host } = this;
    const { world } = host;
    if (host.file !== work.scene) return 'another file was opened';
    const isHeir = (each: Entity): boolean =>
      host.keyOf(each) === work.key && ![...this.all].some(({ canvas }) => canvas === world.loaded(each, Paint));
    const entity = this.entityOf(work) ?? world.query(Paint).find(isHeir);
    const canvas = entity === undefined ? undefined : world.loaded(entity, Paint);
    if (entity === undefined || !canvas) return undefined;
    const src = world.get(entity, Paint)?.src;
    if (canvas === work.canvas && src === work.src) {
      if (world.nameOf(entity) !== undefined && world.nameOf(entity) !== work.name)
        Object.assign(work, { key: host.keyOf(entity), name: world.nameOf(entity) });
      return undefined;
    }
    if (gistOf(canvas) !== work.base || (canvas === work.canvas && !work.isSaved)) return 'its paint file has changed';
    if (canvas !== work.canvas && (!work.isSaved || work.canvas.canRedo)) canvas.adopt(work.canvas);
    Object.assign(work, { canvas, src });
    this.note(work);
    return undefined;
  }

  private async setAside(work: Work, reason: string, isProblem = true): Promise<void> {
    const what = `unsaved paint on "${work.name}"`;
    try {
      const file = await work.spare.update(work);
      if (file === undefined) return;
      work.isSaved = true;
      work.spare = new SpareStrokes(work);
      const advice = 'Name that as paint.src to have it back.';
      this.host.tell(`The ${what} was set aside in ${file}, since ${reason}. ${advice}`, isProblem);
    } catch (error) {
      this.host.tell(`The ${what} could not be set aside: ${(error as Error).message}`, true);
    }
  }
}
