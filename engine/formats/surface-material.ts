import type { Vec3 } from '../geometry/polygon-mesh.js';
import { hexToLinear } from '../support/color.js';
import type { Texture } from './image.js';

/** In the order of a material's textures in shaders. */
export const TEXTURE_ROLES = ['color', 'metallicRoughness', 'normal', 'occlusion', 'emissive'] as const;
export type TextureRole = (typeof TEXTURE_ROLES)[number];

export const WRAP_MODES = ['repeat', 'clamp', 'mirror'] as const;
export type WrapMode = (typeof WRAP_MODES)[number];

/** How an image is laid on a mesh. */
export interface TextureUse {
  texture: Texture;
  usesSecondUvs: boolean;
  /** Coordinates are scaled, turned (in radians) and then moved, as in `KHR_texture_transform`. */
  scale: [number, number];
  rotation: number;
  offset: [number, number];
  /** Along u and along v. */
  wrap: [WrapMode, WrapMode];
  /** Shows magnified texels as squares. */
  isNearest: boolean;
  hasMipmaps: boolean;
}

/** A metallic-roughness material, as glTF has them. Colours are linear, and textures multiply the factors. */
export interface SurfaceMaterial {
  name: string;
  color: Vec3;
  opacity: number;
  metallic: number;
  roughness: number;
  specular: number;
  emissive: Vec3;
  normalScale: number;
  occlusionStrength: number;
  alphaMode: 'opaque' | 'mask' | 'blend';
  alphaCutoff: number;
  doubleSided: boolean;
  unlit: boolean;
  textures: Partial<Record<TextureRole, TextureUse>>;
}

export const PLAIN_COLOR = '#c9c5bd';

/** How a surface looks where nothing says otherwise. */
export const PLAIN_MATERIAL: SurfaceMaterial = {
  name: '',
  color: hexToLinear(PLAIN_COLOR),
  opacity: 1,
  metallic: 0,
  roughness: 0.45,
  specular: 1,
  emissive: [0, 0, 0],
  normalScale: 1,
  occlusionStrength: 1,
  alphaMode: 'opaque',
  alphaCutoff: 0.5,
  doubleSided: true,
  unlit: false,
  textures: {},
};

/** The G-buffer's emitted light ends a little above this. */
export const BRIGHTEST_EMISSION = 60000;

/** A file's value, held between 0 and `most`. */
export const within = (value: number, most = 1): number => Math.min(Math.max(value || 0, 0), most);

/** An image laid on by the first UVs as they are, repeating. */
export function plainUse(texture: Texture): TextureUse {
  return {
    texture,
    usesSecondUvs: false,
    scale: [1, 1],
    rotation: 0,
    offset: [0, 0],
    wrap: ['repeat', 'repeat'],
    isNearest: false,
    hasMipmaps: true,
  };
}

/** The rows that turn a mesh's (u, v, 1) into the image's u and v. */
export function uvRows({ scale, rotation, offset }: TextureUse): [Vec3, Vec3] {
  const [cosine, sine] = [Math.cos(rotation), Math.sin(rotation)];
  return [
    [scale[0] * cosine, scale[1] * sine, offset[0]],
    [-scale[0] * sine, scale[1] * cosine, offset[1]],
  ];
}
