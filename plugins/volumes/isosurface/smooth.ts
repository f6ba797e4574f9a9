import { Field } from './field.js';

/** A Gaussian blur, whose deviation is so many samples along each axis. Missing samples stay so, and add nothing. */
export function smoothed(field: Field, deviation: number): Field {
  const { size, slope, intercept, matrix } = field;
  const samples = new Float32Array(field.samples);
  const reach = Math.ceil(2.5 * deviation);
  const weights = Float64Array.from({ length: 2 * reach + 1 }, (_, at) =>
    Math.exp(-(((at - reach) / deviation) ** 2) / 2),
  );
  for (const [axis, stride] of [1, size[0], size[0] * size[1]].entries()) {
    const length = size[axis];
    const line = new Float32Array(length);
    for (let index = 0; index < samples.length / length; index++) {
      const start = (index % stride) + Math.floor(index / stride) * stride * length;
      for (let at = 0; at < length; at++) line[at] = samples[start + at * stride];
      // Most of a mask is even, and `evenUntil` is the end of the run that the window starts in.
      for (let at = 0, evenUntil = 0; at < length; at++) {
        const first = Math.max(at - reach, 0);
        const last = Math.min(at + reach, length - 1);
        if (evenUntil <= first)
          for (evenUntil = first + 1; evenUntil < length && line[evenUntil] === line[first]; ) evenUntil++;
        if (evenUntil > last || !Number.isFinite(line[at])) continue;
        let sum = 0;
        let total = 0;
        for (let other = first; other <= last; other++) {
          if (!Number.isFinite(line[other])) continue;
          sum += weights[other - at + reach] * line[other];
          total += weights[other - at + reach];
        }
        samples[start + at * stride] = sum / total;
      }
    }
  }
  return new Field({ dimensions: size, samples, slope, intercept, indexToPhysical: matrix });
}
