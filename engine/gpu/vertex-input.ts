import type { GpuStruct } from './struct.js';
import { VK } from './vulkan/generated/constants.js';
import type { VkPipelineVertexInputStateCreateInfo } from './vulkan/generated/types.js';

/** A buffer of records whose fields are a vertex shader's inputs. */
export interface VertexInput {
  record: GpuStruct;
  perInstance?: boolean;
}

/** A matrix takes a location for each column. */
const ATTRIBUTES: Record<string, { format: number; columns?: number; columnBytes?: number }> = {
  float: { format: VK.FORMAT_R32_SFLOAT },
  vec2: { format: VK.FORMAT_R32G32_SFLOAT },
  vec3: { format: VK.FORMAT_R32G32B32_SFLOAT },
  vec4: { format: VK.FORMAT_R32G32B32A32_SFLOAT },
  uint: { format: VK.FORMAT_R32_UINT },
  uvec2: { format: VK.FORMAT_R32G32_UINT },
  uvec3: { format: VK.FORMAT_R32G32B32_UINT },
  uvec4: { format: VK.FORMAT_R32G32B32A32_UINT },
  mat3: { format: VK.FORMAT_R32G32B32_SFLOAT, columns: 3, columnBytes: 12 },
  mat4x3: { format: VK.FORMAT_R32G32B32_SFLOAT, columns: 4, columnBytes: 12 },
  mat4: { format: VK.FORMAT_R32G32B32A32_SFLOAT, columns: 4, columnBytes: 16 },
};

interface Field {
  name: string;
  type: string;
  binding: number;
  location: number;
  offset: number;
}

/** The fields of all the records, at consecutive locations. */
function fieldsOf(inputs: readonly VertexInput[]): Field[] {
  let next = 0;
  return inputs.flatMap(({ record }, binding) =>
    Object.entries(record.fields).map(([name, type]) => {
      if (typeof type !== 'string') throw new Error(`${record.name}.${name} cannot be the input of a vertex shader`);
      const location = next;
      next += ATTRIBUTES[type].columns ?? 1;
      return { name, type, binding, location, offset: record.offsets[name] };
    }),
  );
}

export function vertexInputState(inputs: readonly VertexInput[]): VkPipelineVertexInputStateCreateInfo {
  return {
    pVertexBindingDescriptions: inputs.map(({ record, perInstance }, binding) => ({
      binding,
      stride: record.size,
      inputRate: perInstance ? VK.VERTEX_INPUT_RATE_INSTANCE : VK.VERTEX_INPUT_RATE_VERTEX,
    })),
    pVertexAttributeDescriptions: fieldsOf(inputs).flatMap(({ type, binding, location, offset }) => {
      const { format, columns = 1, columnBytes = 0 } = ATTRIBUTES[type];
      return Array.from({ length: columns }, (_, column) => ({
        binding,
        format,
        location: location + column,
        offset: offset + column * columnBytes,
      }));
    }),
  };
}

/** For a header: a macro that declares the inputs, and a function `read<Record>()` for each record. */
export function inputsMacro(macro: string, inputs: readonly VertexInput[]): { glsl: string } {
  const fields = fieldsOf(inputs);
  const variable = ({ binding, name }: Field): string => `in${binding}_${name}`;
  const lines = [
    ...fields.map((field) => `layout(location = ${field.location}) in ${field.type} ${variable(field)};`),
    ...inputs.map(({ record: { name } }, index) => {
      const values = fields.filter(({ binding }) => binding === index).map(variable);
      return `${name} read${name}() { return ${name}(${values.join(', ')}); }`;
    }),
  ];
  return { glsl: `${[`#define ${macro}`, ...lines].join(' \\\n  ')}\n` };
}
