import type { LoadContext } from '../../../engine/index.js';
import { InputError, loadTexture, type MeshAsset, srgbToLinear, type Texture } from '../../../engine/toolkit.js';
import { blend, type CornerBlend } from './spots.js';

const STORED = Array.from({ length: 256 }, (_, byte) => byte / 255);
const LINEAR = STORED.map(srgbToLinear);

export const brightnessOf = ([r, g, b]: readonly number[]): number => 0.2126 * r + 0.7152 * g + 0.0722 * b;

/** An image laid over a mesh by its UVs. It repeats outside the unit square. */
export class SurfaceMap {
  constructor(
    private readonly texture: Texture,
    private readonly uvs: Float32Array,
    private readonly startsAtBottom: boolean,
  ) {}

  /** The stored RGBA of the texel at a place, from 0 to 1, never mixed with its neighbours'. */
  texelAt(place: CornerBlend): number[] {
    const [x, y] = this.pixelAt(place);
    return [0, 1, 2, 3].map((channel) => STORED[this.byte(Math.floor(x), Math.floor(y), channel)]);
  }

  /** The stored RGBA, from 0 to 1, filtered. */
  valuesAt(place: CornerBlend): number[] {
    return this.filtered(place, STORED, [0, 1, 2, 3]);
  }

  /** The linear colour of an sRGB image, filtered. */
  colorAt(place: CornerBlend): number[] {
    return this.filtered(place, LINEAR, [0, 1, 2]);
  }

  private pixelAt(place: CornerBlend): [number, number] {
    const [u, v] = blend(place, this.uvs, 2).map((value) => (value === 1 ? 1 : value - Math.floor(value)));
    return [u * this.texture.width, (this.startsAtBottom ? 1 - v : v) * this.texture.height];
  }

  private byte(x: number, y: number, channel: number): number {
    const { width, height, pixels } = this.texture;
    return pixels[(Math.min(Math.max(y, 0), height - 1) * width + Math.min(Math.max(x, 0), width - 1)) * 4 + channel];
  }

  private filtered(place: CornerBlend, decode: number[], channels: number[]): number[] {
    const [x, y] = this.pixelAt(place).map((value) => value - 0.5);
    const [left, top] = [Math.floor(x), Math.floor(y)];
    return channels.map((channel) => {
      const row = (at: number): number =>
        decode[this.byte(left, at, channel)] * (1 - x + left) + decode[this.byte(left + 1, at, channel)] * (x - left);
      return row(top) * (1 - y + top) + row(top + 1) * (y - top);
    });
  }
}

export function mapOnto({ geometry, name }: MeshAsset, texture: Texture): SurfaceMap {
  if (geometry.cornerUvs) return new SurfaceMap(texture, geometry.cornerUvs, geometry.uvOrigin === 'bottom');
  throw new InputError(`the mesh has no UVs (texture coordinates), so ${texture.file} cannot be laid on it`, {
    file: name,
  });
}

export function loadSurfaceMap(
  mesh: MeshAsset,
  path: string,
  at: PropertyKey[],
  context: LoadContext,
): Promise<SurfaceMap> {
  return context.at(at, async () => mapOnto(mesh, await loadTexture(context, path)));
}
