import { builtInShader, type Gpu, type Pipeline, type PipelineSet } from '../../engine/toolkit.js';
import { CONSTANTS, SIZES } from './layout.js';

/** What pipelines are specialised for. */
export interface SurfaceKind {
  sides: number;
  isSmooth: boolean;
  decays: boolean;
}

const ANY_KIND: SurfaceKind = { sides: 4, isSmooth: false, decays: false };

export const groupsFor = (invocations: number): number => Math.ceil(invocations / SIZES.GROUP_SIZE);

export function constantsOf({ sides, isSmooth, decays }: SurfaceKind, step: number): Record<number, number> {
  return {
    [CONSTANTS.sides]: sides,
    [CONSTANTS.isSmooth]: +isSmooth,
    [CONSTANTS.decays]: +decays,
    [CONSTANTS.step]: step,
  };
}

/** The compute pipelines for one kind of surface. */
export class Kernels {
  constructor(
    readonly gpu: Gpu,
    readonly pipelines: PipelineSet,
    readonly kind: SurfaceKind = ANY_KIND,
  ) {}

  /** For the kernels that are the same for all kinds, and so are built once. */
  get common(): Kernels {
    return new Kernels(this.gpu, this.pipelines);
  }

  /** `name` is a file in shaders/painting. */
  get(name: string, step = 0): Pipeline {
    const { sides, isSmooth, decays } = this.kind;
    return this.pipelines.get(`${name} ${step} ${sides} ${isSmooth} ${decays}`, () => ({
      shaders: { compute: builtInShader(`painting/${name}.comp`) },
      constants: constantsOf(this.kind, step),
    }));
  }

  /** Records a dispatch, and the barrier after it. */
  run(name: string, step: number, push: ArrayBufferView, groups: number): void {
    this.gpu.commands.dispatch(this.get(name, step), push, groups);
    this.gpu.commands.barrier();
  }
}
