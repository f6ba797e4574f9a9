import {
  builtInShader,
  type Frame,
  GBUFFER_FORMATS,
  type Gpu,
  type Pipeline,
  PipelineSet,
} from '../../../engine/toolkit.js';
import { surfaceShader } from '../elements/custom.js';
import type { CustomProgram, Form } from '../elements/form.js';
import { typeBit } from '../shapes/sampler.js';
import { chooseTuning, type Tuning } from './tuning.js';

/** The pipelines that draw elements, each specialised for just the kinds of surface that the scene has. */
export class ElementPipelines {
  private readonly pipelines: PipelineSet;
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

  async get({ pipeline, isDiagnostic }: Pick<Frame, 'pipeline' | 'isDiagnostic'>): Promise<Pipeline> {
    const key = `${pipeline} ${isDiagnostic} ${this.key}`;
    const known = this.pipelines.find(key);
    if (known) return known;
    const { output, taskLanes, meshLanes, rejectTriangles } = this.tuning;
    const [task, mesh] = pipeline === 'paper' ? ['paper', 'paper'] : ['tuned', `tuned-${output}`];
    const variant = isDiagnostic ? 'DIAGNOSTIC' : undefined;
    const shaders = {
      task: builtInShader(`resurfacing/elements/${task}.task`),
      mesh: await surfaceShader(`resurfacing/elements/${mesh}.mesh`, this.programs, variant),
      fragment: builtInShader('resurfacing/grids/surface.frag', variant),
    };
    const constants = [this.types, taskLanes, meshLanes, +rejectTriangles];
    return this.pipelines.get(key, () => ({ shaders, constants, ...GBUFFER_FORMATS }));
  }
}
