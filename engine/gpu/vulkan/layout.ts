/** `type` is a struct's name, or one of uint8, int32, uint32, uint64, float, handle, char, string and bytes. */
export interface ValueLayout {
  type: string;
  pointer?: true;
  /** The field or parameter that holds the number of items pointed to. */
  length?: string;
}

export interface FieldLayout extends ValueLayout {
  offset: number;
  /** The number of items of an inline array. */
  count?: number;
}

export interface StructLayout {
  size: number;
  sType?: number;
  fields: Record<string, FieldLayout>;
}

export interface ParameterLayout extends ValueLayout {
  name: string;
  /** Callers pass only `in` parameters; an `out` one is returned, and the others follow from those. */
  role: 'in' | 'out' | 'length' | 'null';
}

export interface CommandLayout {
  result: string;
  parameters: ParameterLayout[];
}

/** A value as the driver returns it, with every field set. */
export type Filled<T> = T extends number | bigint | string | ArrayBufferView
  ? T
  : { [Key in keyof T]-?: Filled<NonNullable<T[Key]>> };
