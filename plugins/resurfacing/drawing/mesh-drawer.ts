import {
  builtInShader,
  type FrameStyle,
  GBUFFER_FORMATS,
  type GeometryFrame,
  type Gpu,
  type Pipeline,
  PipelineSet,
  SHADOW_FORMATS,
} from '../../../engine/toolkit.js';
import { surfaceShader } from '../elements/custom.js';
import type { Batch, Drawer } from './drawer.js';
import { drawEveryItem, drawListed } from './draws.js';
import type { ElementRun } from './element-run.js';
import type { SurfaceSet } from './surface-set.js';
import { chooseTuning, type Tuning } from './tuning.js';

/** Draws elements with task and mesh shaders: the tuned ones, or `paper`'s, which cull for themselves. */
export class MeshDrawer implements Drawer<ElementRun> {
  private readonly pipelines: PipelineSet;
  private readonly styles = new Map<string, (isShadow?: boolean) => Pipeline>();
  private readonly tuning: Tuning;
  private batch!: Batch<ElementRun>;
  private pipelineFor!: (isShadow?: boolean) => Pipeline;
  private elementCount = 0;

  constructor(
    gpu: Gpu,
    readonly cullsItself: boolean,
  ) {
    this.pipelines = new PipelineSet(gpu);
    this.tuning = chooseTuning(gpu.info);
  }

  async prepare(batch: Batch<ElementRun>, { isDiagnostic }: FrameStyle): Promise<void> {
    if (batch !== this.batch) this.elementCount = batch.runs.reduce((sum, { growth }) => sum + growth.sites.count, 0);
    this.batch = batch;
    const { surfaces } = batch.runs[0];
    const key = `${isDiagnostic} ${surfaces.key}`;
    this.pipelineFor = this.styles.get(key) ?? (await this.fetchShaders(key, surfaces, isDiagnostic));
    this.styles.set(key, this.pipelineFor);
  }

  draw(frame: GeometryFrame): void {
    const pipeline = this.pipelineFor(frame.isShadow);
    if (this.cullsItself) drawEveryItem(frame, pipeline, this.batch, this.elementCount);
    else drawListed(frame, pipeline, this.batch);
  }

  /** That takes time where they hold a user's GLSL. Returns what gives a view its pipeline. */
  private async fetchShaders(
    key: string,
    { types, programs }: SurfaceSet,
    isDiagnostic: boolean,
  ): Promise<(isShadow?: boolean) => Pipeline> {
    const { output, taskLanes, meshLanes, rejectTriangles } = this.tuning;
    const [task, mesh] = this.cullsItself ? ['paper', 'paper'] : ['tuned', `tuned-${output}`];
    const variant = isDiagnostic ? 'DIAGNOSTIC' : undefined;
    const shaders = {
      task: builtInShader(`resurfacing/elements/${task}.task`),
      mesh: await surfaceShader(`resurfacing/elements/${mesh}.mesh`, programs, variant),
    };
    const fragment = builtInShader('resurfacing/grids/surface.frag', variant);
    const constants = [types, taskLanes, meshLanes, +rejectTriangles];
    return (isShadow = false) =>
      this.pipelines.get(`${key} ${isShadow}`, () =>
        isShadow
          ? { shaders, constants, ...SHADOW_FORMATS }
          : { shaders: { ...shaders, fragment }, constants, ...GBUFFER_FORMATS },
      );
  }
}
