import type { PolygonMesh } from '../../../../engine/geometry/polygon-mesh.js';
import type { MaterialName } from '../materials.js';
import { type Frame, inFrame, mirror, type Vec3 } from './vectors.js';

/** One connected piece of the figure. */
export interface Part {
  points: Vec3[];
  /** Counter-clockwise seen from outside. */
  faces: number[][];
  /** Per face. */
  materials: MaterialName[];
  /** Edges sharper than this many degrees are shaded as edges. */
  crease: number;
}

/** How strongly each named joint moves a point. */
export type Weights = Record<string, number>;

export interface SkinnedPart extends Part {
  /** Per point. */
  weights: Weights[];
}

export const SMOOTH = 180;

export const reversed = (faces: number[][]): number[][] => faces.map((face) => face.toReversed());

/** Takes parts that were described in a frame into the space that holds the frame. */
export const placed = (frame: Frame, parts: Part[]): Part[] =>
  parts.map((part) => ({ ...part, points: part.points.map((point) => inFrame(frame, point)) }));

/** Binds parts rigidly to one joint, or by a function of their points. */
export function bound(skin: string | ((point: Vec3) => Weights), parts: Part[]): SkinnedPart[] {
  const weightsAt = typeof skin === 'string' ? (): Weights => ({ [skin]: 1 }) : skin;
  return parts.map((part) => ({ ...part, weights: part.points.map(weightsAt) }));
}

export const onTheRight = (weights: Weights): Weights =>
  Object.fromEntries(Object.entries(weights).map(([joint, weight]) => [joint.replace(/\.L$/, '.R'), weight]));

/** Takes a part from the left side to the right. */
export const mirrored = (part: SkinnedPart): SkinnedPart => ({
  ...part,
  points: part.points.map(mirror),
  faces: reversed(part.faces),
  weights: part.weights.map(onTheRight),
});

export const onBothSides = (parts: SkinnedPart[]): SkinnedPart[] => [...parts, ...parts.map(mirrored)];

export function toPolygonMesh({ points, faces }: Pick<Part, 'points' | 'faces'>): PolygonMesh {
  const faceStarts = new Uint32Array(faces.length + 1);
  for (const [index, face] of faces.entries()) faceStarts[index + 1] = faceStarts[index] + face.length;
  return {
    positions: Float32Array.from(points.flat()),
    faceStarts,
    cornerVertices: Uint32Array.from(faces.flat()),
    uvOrigin: 'top',
  };
}
