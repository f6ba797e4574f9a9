import {
  builtInShader,
  type FrameStyle,
  GBUFFER_FORMATS,
  type Gpu,
  type Pipeline,
  PipelineSet,
  SHADOW_FORMATS,
} from '../../../engine/toolkit.js';
import { surfaceShader } from '../elements/custom.js';
import type { CustomProgram, Form } from '../elements/form.js';
import { typeBit } from '../shapes/sampler.js';
import { chooseTuning, type Tuning } from './tuning.js';

/** The pipelines that draw elements, each specialised for just the kinds of surface that the scene has. */
export class ElementPipelines {
  private readonly pipelines: PipelineSet;
  private readonly styles = new Map<string, (isShadow?: boolean) => Pipeline>();
  private readonly tuning: Tuning;
  private types = 0;
  private programs: CustomProgram[] = [];
  private key = '';

  constructor(gpu: Gpu) {
    this.pipelines = new PipelineSet(gpu);
    this.tuning = chooseTuning(gpu.info);
  }

  setForms(forms: readonly Form[]): void {
    this.types = forms.reduce((bits, form) => bits | typeBit(form), 0);
    const programs = new Map(forms.flatMap(({ program }) => (program ? [[program.glsl, program]] : [])));
    this.programs = [...programs.values()];
    this.key = `${this.types} ${[...programs.keys()].join()}`;
  }

  /** The number by which the shaders know a custom form's program. */
  programOf({ program }: Form): number {
    return program ? this.programs.findIndex(({ glsl }) => glsl === program.glsl) : 0;
  }

  /** Fetches a style's shaders, which takes time where they hold a user's GLSL. Returns what gives a view its pipeline. */
  async get({ pipeline, isDiagnostic }: FrameStyle): Promise<(isShadow?: boolean) => Pipeline> {
    const key = `${pipeline} ${isDiagnostic} ${this.key}`;
    const known = this.styles.get(key);
    if (known) return known;
    const { output, taskLanes, meshLanes, rejectTriangles } = this.tuning;
    const [task, mesh] = pipeline === 'paper' ? ['paper', 'paper'] : ['tuned', `tuned-${output}`];
    const variant = isDiagnostic ? 'DIAGNOSTIC' : undefined;
    const shaders = {
      task: builtInShader(`resurfacing/elements/${task}.task`),
      mesh: await surfaceShader(`resurfacing/elements/${mesh}.mesh`, this.programs, variant),
    };
    const fragment = builtInShader('resurfacing/grids/surface.frag', variant);
    const constants = [this.types, taskLanes, meshLanes, +rejectTriangles];
    const pipelineFor = (isShadow = false): Pipeline =>
      this.pipelines.get(`${key} ${isShadow}`, () =>
        isShadow
          ? { shaders, constants, ...SHADOW_FORMATS }
          : { shaders: { ...shaders, fragment }, constants, ...GBUFFER_FORMATS },
      );
    this.styles.set(key, pipelineFor);
    return pipelineFor;
  }
}
