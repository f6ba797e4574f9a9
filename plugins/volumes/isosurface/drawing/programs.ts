import {
  builtInShader,
  GBUFFER_FORMATS,
  type GeometryFrame,
  type Gpu,
  type Pipeline,
  PipelineSet,
  SHADOW_FORMATS,
} from '../../../../engine/toolkit.js';

const shader = (name: string, variant?: string): Uint8Array => builtInShader(`volumes/isosurface/${name}`, variant);

/** The isosurface's pipelines, fitted to the device. */
export class Programs {
  /** How many blocks a task workgroup takes. */
  readonly taskBlocks: number;
  private readonly constants: number[];
  private readonly pipelines: PipelineSet;

  constructor(gpu: Gpu) {
    // A software driver repeats a workgroup's set-up for each subgroup, and waits for its threads after each task.
    const isSoftware = gpu.info.kind === 'software';
    this.taskBlocks = isSoftware ? 128 : 32;
    this.constants = [isSoftware ? 8 : 32, this.taskBlocks, +isSoftware];
    this.pipelines = new PipelineSet(gpu);
  }

  compute(name: 'choose' | 'list' | 'export'): Pipeline {
    return this.pipelines.get(name, () => ({
      shaders: { compute: shader(`${name}.comp`) },
      constants: this.constants,
    }));
  }

  drawing({ isShadow, isDiagnostic }: GeometryFrame, usesVertices: boolean, hasOneMaterial: boolean): Pipeline {
    const isPlain = hasOneMaterial && !usesVertices && !isShadow;
    const variant = isShadow ? 'SHADOW' : isDiagnostic ? 'DIAGNOSTIC' : undefined;
    return this.pipelines.get(`${variant} ${usesVertices} ${isPlain}`, () => ({
      shaders: {
        ...(usesVertices
          ? { vertex: shader('draw.vert', variant) }
          : { task: shader('draw.task'), mesh: shader('draw.mesh', variant) }),
        ...(!isShadow && { fragment: shader('draw.frag', variant) }),
      },
      constants: [...this.constants, +isPlain],
      ...(isShadow ? SHADOW_FORMATS : GBUFFER_FORMATS),
    }));
  }
}
