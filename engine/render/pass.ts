import type { Entity } from '../ecs/component.js';
import type { World } from '../ecs/world.js';
import type { ExportedMesh } from '../formats/exported-mesh.js';
import type { Bounds } from '../geometry/polygon-mesh.js';
import type { Commands } from '../gpu/commands.js';
import type { Gpu } from '../gpu/gpu.js';
import type { GpuImage } from '../gpu/images.js';
import type { MeshAsset } from './components/mesh.js';

/** The formats that geometry pipelines draw into; shaders/render/gbuffer.glsl describes the content. */
export const GBUFFER_FORMATS = { color: 'rgba32ui', depth: true } as const;

/** What a pass is made with. */
export interface RenderContext {
  gpu: Gpu;
  world: World;
  /** The address of a mesh's `HalfEdges` record. It holds while any entity has that mesh. */
  halfEdgesOf(mesh: MeshAsset): bigint;
}

/** How a frame is to be drawn. */
export interface FrameStyle {
  view: string;
  /** Whether the view shows colours that geometry passes choose, in place of materials. */
  isDiagnostic: boolean;
  pipeline: string;
}

/** One sample of one frame. */
export interface Frame extends FrameStyle {
  commands: Commands;
  /** The address of the `Frame` record. */
  address: bigint;
}

/** Draws all entities of one component type into the G-buffer, in one batch. */
export interface GeometryPass {
  /** Its key in the statistics' `draws`. */
  name: string;
  /** Uploads and computes what has changed. It runs once per frame, and with no style before an export. */
  prepare(style?: FrameStyle): void | Promise<void>;
  draw(frame: Frame): void;
  /** Boxes round what it draws, each in its entity's space, for the framing camera. */
  bounds?(): Iterable<[Entity, Bounds]>;
  /** What it draws, at full resolution. The arrays become the caller's. */
  export?(options: { instanced: boolean }): AsyncIterable<[Entity, ExportedMesh]>;
}

export interface FrameImages {
  surfaces: GpuImage;
  depth: GpuImage;
  /** Linear light, with alpha 1 where geometry was drawn. */
  radiance: GpuImage;
}

/** Works on the finished G-buffer: adds light to `radiance` in the lighting stage, or changes it in the post stage. */
export interface ImagePass {
  prepare?(style?: FrameStyle): void | Promise<void>;
  draw(frame: Frame, images: FrameImages): void;
}

export interface Passes {
  geometry?: readonly ((context: RenderContext) => GeometryPass)[];
  lighting?: readonly ((context: RenderContext) => ImagePass)[];
  post?: readonly ((context: RenderContext) => ImagePass)[];
}
