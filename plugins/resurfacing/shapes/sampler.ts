import { type Gpu, PipelineSet, type StructValue } from '../../../engine/toolkit.js';
import { surfaceShader } from '../elements/custom.js';
import type { Form } from '../elements/form.js';
import {
  COMPUTE_GROUP_SIZE,
  ElementRecord,
  SamplePush,
  SURFACE_FLAGS,
  SURFACE_TYPES,
  type SurfaceRecord,
} from '../layout.js';
import type { SampledGrid } from './grid.js';

/** Keeps each read-back at 24 MiB. */
const VERTICES_PER_BATCH = 1 << 20;

export const typeBit = ({ type }: Form): number => 1 << SURFACE_TYPES.indexOf(type);

/** `data` is the address of the form's data, and `program` the number of its program in the shader that will read this. */
export function surfaceRecord(
  { type, parameters = [], cage }: Form,
  data: bigint,
  program = 0,
): StructValue<typeof SurfaceRecord> {
  const { grid = [0, 0], spans = [0, 0], cyclic = [], degree = 0 } = cage ?? {};
  const flags = (cyclic[0] ? SURFACE_FLAGS.SURFACE_CYCLIC_U : 0) | (cyclic[1] ? SURFACE_FLAGS.SURFACE_CYCLIC_V : 0);
  return {
    data,
    parameters: [...parameters, 0, 0, 0, 0],
    grid,
    spans,
    degree,
    flags,
    program,
    type: SURFACE_TYPES.indexOf(type),
  };
}

/** Evaluates surfaces into arrays, with the shader code that draws them. */
export class Sampler {
  private readonly pipelines: PipelineSet;

  constructor(private readonly gpu: Gpu) {
    this.pipelines = new PipelineSet(gpu);
  }

  /** The form in its own coordinates. */
  async sampleForm(form: Form, resolution: readonly [number, number]): Promise<SampledGrid> {
    const unplaced = { position: [0, 0, 0], size: 1, rotation: [0, 0, 0, 1], color: 0, id: 0 };
    const element = this.gpu.createBuffer(ElementRecord.pack(unplaced));
    return this.sampleElements(form, resolution, element.address, 1).finally(element.dispose);
  }

  /** One grid after another, for the `count` placed elements at an address. */
  async sampleElements(
    form: Form,
    resolution: readonly [number, number],
    elements: bigint,
    count: number,
  ): Promise<SampledGrid> {
    const { gpu } = this;
    const compute = await surfaceShader('resurfacing/sample.comp', form.program ? [form.program] : []);
    const pipeline = this.pipelines.get(form.program?.glsl ?? form.type, () => ({
      shaders: { compute },
      constants: [typeBit(form)],
    }));
    const floats = (resolution[0] + 1) * (resolution[1] + 1) * 3;
    const perBatch = Math.min(Math.floor((VERTICES_PER_BATCH * 3) / floats), count);
    const [positions, normals] = [new Float32Array(count * floats), new Float32Array(count * floats)];
    const data = gpu.createBuffer(form.data ?? 0);
    const output = gpu.createBuffer(perBatch * floats * 8);
    try {
      for (let first = 0; first < count; first += perBatch) {
        const elementCount = Math.min(perBatch, count - first);
        const length = elementCount * floats;
        const push = SamplePush.pack({
          surface: surfaceRecord(form, data.address),
          elements: elements + BigInt(first * ElementRecord.size),
          positions: output.address,
          normals: output.address + BigInt(length * 4),
          resolution,
          elementCount,
        });
        gpu.commands.barrier();
        gpu.commands.dispatch(pipeline, push, Math.ceil(length / 3 / COMPUTE_GROUP_SIZE));
        const values = new Float32Array(await gpu.readBuffer(output, length * 8));
        positions.set(values.subarray(0, length), first * floats);
        normals.set(values.subarray(length), first * floats);
      }
    } finally {
      data.dispose();
      output.dispose();
    }
    return { resolution, positions, normals };
  }
}
