import { z } from 'zod';
import type { Component } from '../ecs/component.js';
import type { Statistics } from '../render/statistics.js';
import type { Selection, ViewerState } from '../viewer/viewer.js';
import type { Fields } from './json.js';

export const MAX_MESSAGE_BYTES = 2 ** 20;
const MAX_SECONDS = 1e6;
const MAX_SIDE = 4096;
const MAX_DEPTH = 32;

function isTame(value: unknown, depth = 0): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return true;
  return (
    depth < MAX_DEPTH && Object.entries(value).every(([key, each]) => key !== '__proto__' && isTame(each, depth + 1))
  );
}

const name = z.string().max(256);
const json = z.unknown().refine((value) => isTame(value));
const key = z.union([name.refine((text) => text !== '__proto__'), z.int().min(0)]);
/** An entity's number for the page. Unlike its number in the world, it is never reused, and outlasts undo. */
const id = z.int().min(0);
const side = z.int().min(1).max(MAX_SIDE);
const unit = z.number().min(-1).max(1);
const reach = z.number().min(-1000).max(1000);

const InputEvent = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('key'), code: z.string().regex(/^\w{1,32}$/), isDown: z.boolean() }),
  z.strictObject({ type: z.literal('button'), button: z.enum(['left', 'middle', 'right']), isDown: z.boolean() }),
  z.strictObject({ type: z.literal('pointer'), x: reach, y: reach }),
  z.strictObject({ type: z.literal('wheel'), notches: reach }),
  z.strictObject({
    type: z.literal('gamepad'),
    gamepad: z.strictObject({ axes: z.array(unit).max(32), buttons: z.array(unit).max(64) }).optional(),
  }),
  z.strictObject({ type: z.literal('blur') }),
]);

/** Each gets an `answer`, in order. None can reach a part of the scene other than its environment and entities. */
const Command = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('set'),
    target: z.union([id, z.literal('environment')]),
    path: z.array(key).min(1).max(MAX_DEPTH),
    /** None takes the field or component away. */
    value: json.optional(),
    /** Changes in a row with the same gesture are one step to undo. */
    gesture: name.optional(),
  }),
  /** Changes one setting of a tool, or with no value restores its default. */
  z.strictObject({ type: z.literal('tool'), name, path: z.array(key).min(1).max(MAX_DEPTH), value: json.optional() }),
  z.strictObject({ type: z.literal('add'), parent: id.optional(), entity: json }),
  z.strictObject({ type: z.enum(['remove', 'duplicate']), id }),
  z.strictObject({ type: z.enum(['undo', 'redo', 'save', 'dismiss']) }),
  z.strictObject({ type: z.literal('select'), id: id.optional() }),
  z.strictObject({ type: z.literal('seek'), time: z.number().min(0).max(MAX_SECONDS) }),
  z.strictObject({
    type: z.literal('settings'),
    settings: z
      .strictObject({ view: name, pipeline: name, isPaused: z.boolean(), isCullingFrozen: z.boolean() })
      .partial(),
  }),
]);
export type Command = z.output<typeof Command>;

export const PageMessage = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('command'), command: Command }),
  z.strictObject({ type: z.literal('input'), event: InputEvent }),
  z.strictObject({ type: z.literal('resize'), size: z.tuple([side, side]) }),
  /** The page is ready for another picture. */
  z.strictObject({ type: z.literal('shown') }),
]);
export type PageMessage = z.output<typeof PageMessage>;

export interface ComponentInfo {
  name: string;
  description: string;
  /** A JSON schema of what a scene file may write. */
  schema: object;
  presets: Readonly<Fields>;
  /** A valid value to add it with, if one is known. */
  starter?: unknown;
}

export interface TreeItem {
  id: number;
  depth: number;
  name?: string;
  components: string[];
  /** False for what a script has spawned. */
  isInFile: boolean;
}

export interface Details extends Omit<Selection, 'entity'> {
  id: number;
  name?: string;
  isInFile: boolean;
  /** Components as the world has them now, and as the file has them. */
  live: Fields;
  written: Fields;
  clips: { name: string; duration: number }[];
  /** By component, for those that declare any. */
  sliders: Record<string, ReturnType<NonNullable<Component['sliders']>>>;
}

export interface Notice {
  message: string;
  /** The scene with edits that could not be kept. */
  text?: string;
}

/** All that the page shows, apart from pictures and statistics. Only the parts that have changed are sent. */
export interface Overview {
  registry: { environment: ComponentInfo; components: ComponentInfo[]; tools: ComponentInfo[] };
  /** In the order of the registry. `help` is given while one is in use. */
  tools: { settings: Fields[]; help?: string; problem?: string; isUnsaved: boolean };
  tree: { items: TreeItem[]; omitted: number };
  details: Details | null;
  environment: Fields;
  viewer: Omit<ViewerState, 'selection'>;
  time: number;
  editing: { canUndo: boolean; canRedo: boolean; isChanged: boolean; isModel: boolean; notice?: Notice };
  /** The scene as Save would write it. The page keeps it, so that edits outlast the viewer. */
  text: string;
}

/** Pictures travel beside these, as binary messages. */
export type ServerMessage =
  | { type: 'overview'; parts: Partial<Overview> }
  | { type: 'statistics'; statistics: Statistics; isRefined: boolean }
  | { type: 'answer'; error?: string }
  | { type: 'ended' };
