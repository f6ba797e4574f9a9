import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vec3 } from 'gl-matrix';
import {
  builtInShader,
  type Frame,
  type FrameImages,
  type Gpu,
  type GpuBuffer,
  type ImagePass,
  type Lamp,
  PACKAGE_FOLDER,
  PipelineSet,
  type RenderContext,
  type Vec3,
} from '../../../engine/toolkit.js';
import { LTC_FILE, ShadingPush } from '../layout.js';
import { LightTable, type PlacedLight } from '../light-table.js';

/** Lavapipe may silently leave a shader's loops after 65,535 iterations in all. Half of that leaves a margin. */
const ITERATIONS_PER_DRAW = 32000;
/** What a light's texture and shadows may take of them. */
const ITERATIONS_PER_LIGHT = 500;

/** A range of lights that one draw adds. */
interface Batch {
  first: number;
  end: number;
}

function batchesOf(lights: readonly PlacedLight[]): Batch[] {
  const batches: Batch[] = [];
  let left = 0;
  for (const [index, { record }] of lights.entries()) {
    const iterations = record.stretchCount + ITERATIONS_PER_LIGHT;
    if (iterations > left) {
      batches.push({ first: index, end: index });
      left = ITERATIONS_PER_DRAW;
    }
    left -= iterations;
    batches[batches.length - 1].end++;
  }
  return batches;
}

function lampOf({ value, outline, placement: { center, axisX, axisY, facing } }: PlacedLight): Lamp {
  const area = outline.area * vec3.length(vec3.cross([0, 0, 0], axisX, axisY));
  const radius = Math.sqrt(area / outline.quarters.length / Math.PI);
  const sources = (value.shadows && area > 0 ? outline.quarters : []).map(([x, y]) => ({
    position: center.map((start, axis) => start + x * axisX[axis] + y * axisY[axis]) as Vec3,
    radius,
  }));
  return value.twoSided ? { sources } : { sources, facing };
}

/** Adds the light of all area lights to the G-buffer's surfaces. */
export class ShadingPass implements ImagePass {
  private readonly gpu: Gpu;
  private readonly table: LightTable;
  private readonly pipelines: PipelineSet;
  private lobes?: GpuBuffer;
  private lights: readonly PlacedLight[] = [];
  private batches: Batch[] = [];
  private lampList: Lamp[] = [];

  constructor(context: RenderContext) {
    this.gpu = context.gpu;
    this.table = LightTable.of(context);
    this.pipelines = new PipelineSet(context.gpu);
  }

  prepare(): void {
    this.table.update();
    if (this.lights === this.table.lights) return;
    this.lights = this.table.lights;
    this.batches = batchesOf(this.lights);
    this.lampList = this.lights.map(lampOf);
    if (this.lights.length > 0) this.lobes ??= this.gpu.createBuffer(readFileSync(join(PACKAGE_FOLDER, LTC_FILE)));
  }

  /** The same list for as long as no light changes or moves. */
  lamps(): readonly Lamp[] {
    return this.lampList;
  }

  draw({ commands, address, firstLamp = 0 }: Frame, { surfaces, depth, shadows, radiance }: FrameImages): void {
    const { lobes, lights } = this;
    if (!lobes || lights.length === 0) return;
    const constants = [
      +lights.some(({ texture }) => texture),
      +lights.some(({ outline }) => outline.hasSlivers),
      +lights.some(({ value }) => value.shadows),
    ];
    const pipeline = this.pipelines.get(`${radiance.format} ${constants}`, () => ({
      shaders: { vertex: builtInShader('render/screen.vert'), fragment: builtInShader('area-lights/shading.frag') },
      color: radiance.format,
      constants,
      additive: true,
    }));
    const shared = { frame: address, lights: this.table.address, lobes: lobes.address, firstLamp };
    commands.render({ color: radiance, reads: [surfaces, depth, shadows], start: 'keep' }, () => {
      for (const batch of this.batches) commands.draw(pipeline, ShadingPush.pack({ ...shared, ...batch }), 3);
    });
  }
}
