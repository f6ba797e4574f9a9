import type { z } from 'zod';
import type { Entity } from '../ecs/component.js';
import type { World } from '../ecs/world.js';
import type { Vec3 } from '../geometry/polygon-mesh.js';
import type { InputEvent } from '../input/input.js';
import type { Hit } from '../render/camera/picking.js';

/** From 0 to 1 across the picture, starting at its top left. */
export type PicturePoint = readonly [number, number];

export interface ToolHit extends Hit {
  eye: Vec3;
  /** The length in the world that the picture's height spans at the point. */
  pictureHeight: number;
}

/** Something that a tool has done outside the scene's text, as a step of the user's undo history. */
export interface ToolStep {
  undo(): void;
  redo(): void;
}

/** A value for a field of an entity's component. */
export interface Amendment {
  entity: Entity;
  path: readonly (string | number)[];
  value: unknown;
}

/** What the viewer offers a tool. */
export interface ToolHost {
  readonly world: World;
  /** The open scene or model. */
  readonly file: string;
  /** The picture's width over its height. */
  readonly aspect: number;
  /** Makes a path of the scene absolute. */
  resolve(path: string): string;
  /** The opposite: how the scene should name a file. */
  pathTo(file: string): string;
  /** What an entity will most likely be known by after a reload. */
  keyOf(entity: Entity): string;
  /** Runs work between two frames. It must not wait for another of these calls. */
  between<Result>(
    work: (pick: (pointer: PicturePoint) => Promise<ToolHit | undefined>) => Promise<Result>,
  ): Promise<Result>;
  /** A component as the scene or a script has given it, without defaults. */
  written(entity: Entity, component: string): unknown;
  /** Changes a component or a field as the inspector does: in the world, in the scene's text, and as a step to undo. */
  edit(entity: Entity, path: readonly (string | number)[], value: unknown): Promise<void>;
  /** The same, but undo leaves it alone. */
  amend(entity: Entity, path: readonly (string | number)[], value: unknown): Promise<void>;
  record(step: ToolStep): Promise<void>;
  /** Runs a write of a file between two frames, so that the scene is not loaded again for it. */
  write(file: string, write: () => Promise<void>): Promise<void>;
  /** Tells the user. A problem stays on show until the next message, or until it is cleared with none. */
  tell(message?: string, isProblem?: boolean): void;
  /** Says that `settings`, `status`, `isUnsaved` or what the tool draws has changed. */
  refresh(): void;
}

/** Lets the user work on the scene with the mouse, in `resurface view`. */
export interface ViewerTool {
  name: string;
  description: string;
  /** Of its settings, from which the inspector builds controls. */
  schema: z.ZodType;
  /** As they were given, without defaults. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Its keys, in a line. */
  readonly help: string;
  /** A few words while it is in use. */
  readonly status?: string;
  readonly isUnsaved: boolean;
  /** Replaces the settings, or rejects and keeps them. */
  configure(settings: Record<string, unknown>): Promise<void>;
  /** True keeps the event from the camera controls and the viewer's keys. */
  send(event: InputEvent): boolean;
  /** Runs before each frame. The picture is drawn anew whenever the answer differs from the last. */
  poll(): Promise<string>;
  /** Ends what the user is doing, before an undo or a save. */
  finish(): Promise<void>;
  /** Runs before the scene is saved, and may amend it. */
  save(): Promise<void>;
  /**
   * Runs twice a second, outside the frames' turns. It keeps unsaved work in a `SpareFile` against a crash, and returns
   * the fields by which the scene's own spare copy is to name that file.
   */
  backUp?(): Promise<Amendment[]>;
  /** The last chance to keep unsaved work. */
  close(): Promise<void>;
}
