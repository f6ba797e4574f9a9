import type { Texture as GltfTexture, Material, TextureInfo } from '@gltf-transform/core';
import type { EmissiveStrength, PBRSpecularGlossiness, Specular, Transform } from '@gltf-transform/extensions';
import type { Vec3 } from '../../geometry/polygon-mesh.js';
import { checkModelPixels, type OpenedImage, openImage, type Texture } from '../image.js';
import {
  BRIGHTEST_EMISSION,
  type SurfaceMaterial,
  type TextureRole,
  type TextureUse,
  WRAP_MODES,
  type WrapMode,
  within,
} from '../surface-material.js';
import type { GltfFile } from './document.js';
import { FILTERS, WRAP_CODES } from './samplers.js';

type Slot = [role: TextureRole, image: GltfTexture, info: TextureInfo];

const wrapModeOf = (code: number): WrapMode => WRAP_MODES.find((mode) => WRAP_CODES[mode] === code) ?? 'repeat';
const transformOf = (info: TextureInfo): Transform | null => info.getExtension<Transform>('KHR_texture_transform');
const uvSetOf = (info: TextureInfo): number => transformOf(info)?.getTexCoord() ?? info.getTexCoord();
const glossOf = (material: Material): PBRSpecularGlossiness | null =>
  material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');

function slotsOf(material: Material): Slot[] {
  const gloss = glossOf(material);
  const slots = [
    gloss
      ? ['color', gloss.getDiffuseTexture(), gloss.getDiffuseTextureInfo()]
      : ['color', material.getBaseColorTexture(), material.getBaseColorTextureInfo()],
    ['metallicRoughness', !gloss && material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()],
    ['normal', material.getNormalTexture(), material.getNormalTextureInfo()],
    ['occlusion', material.getOcclusionTexture(), material.getOcclusionTextureInfo()],
    ['emissive', material.getEmissiveTexture(), material.getEmissiveTextureInfo()],
  ];
  return slots.filter(([, image]) => image) as Slot[];
}

/** The two `TEXCOORD` sets that a material's primitives keep: set 0 where there is room for it, and those it uses. */
export function uvSetsOf(material: Material | null): [first: number, second?: number] {
  const used = [...new Set((material ? slotsOf(material) : []).map(([, , info]) => uvSetOf(info)))];
  const [first, second] = (used.length < 2 ? [...new Set([0, ...used])] : used.slice(0, 2)).sort((a, b) => a - b);
  return [first, second];
}

/** Turns a file's materials into ours, decoding each image once. */
export class MaterialReader {
  private readonly images = new Map<GltfTexture, Texture>();

  constructor(
    private readonly gltf: GltfFile,
    private readonly warn: (text: string) => void,
  ) {}

  /** `null` gives the specification's default material. No image is decoded until the size of all is known. */
  async readAll(materials: (Material | null)[], file: string): Promise<SurfaceMaterial[]> {
    const used = new Set(
      materials.flatMap((material) => (material ? slotsOf(material) : []).map(([, image]) => image)),
    );
    const opened = new Map<GltfTexture, OpenedImage>();
    for (const [index, image] of this.gltf.document.getRoot().listTextures().entries()) {
      const uri = image.getURI();
      const name = `images[${index}]${uri && !/^data:/i.test(uri) ? ` (${uri})` : ''}`;
      if (used.has(image)) opened.set(image, await openImage(image.getImage() ?? new Uint8Array(1), name));
    }
    checkModelPixels(
      [...opened.values()].reduce((sum, { pixelCount }) => sum + pixelCount, 0),
      file,
    );
    await Promise.all([...opened].map(async ([image, { decode }]) => this.images.set(image, await decode())));
    return materials.map((material) => this.read(material));
  }

  private read(given: Material | null): SurfaceMaterial {
    const material = given ?? this.gltf.document.createMaterial();
    const gloss = glossOf(material);
    const [r, g, b, opacity] = (gloss?.getDiffuseFactor() ?? material.getBaseColorFactor()).map((part) => within(part));
    const strength = material.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength();
    const textures: SurfaceMaterial['textures'] = {};
    for (const [role, image, info] of slotsOf(material)) textures[role] = this.use(material, image, info);
    // Glossiness from a texture is not read, and its factor alone would make a mirror.
    const glossiness = gloss && gloss.getGlossinessFactor() * (gloss.getSpecularGlossinessTexture() ? 0.5 : 1);
    return {
      name: material.getName(),
      color: [r, g, b],
      opacity,
      metallic: gloss ? 0 : within(material.getMetallicFactor()),
      roughness: within(glossiness === null ? material.getRoughnessFactor() : 1 - glossiness),
      specular: within(material.getExtension<Specular>('KHR_materials_specular')?.getSpecularFactor() ?? 1),
      emissive: material.getEmissiveFactor().map((part) => within(part * (strength ?? 1), BRIGHTEST_EMISSION)) as Vec3,
      normalScale: material.getNormalScale(),
      occlusionStrength: within(material.getOcclusionStrength()),
      alphaMode: material.getAlphaMode().toLowerCase() as SurfaceMaterial['alphaMode'],
      alphaCutoff: material.getAlphaCutoff(),
      doubleSided: material.getDoubleSided(),
      unlit: material.getExtension('KHR_materials_unlit') !== null,
      textures,
    };
  }

  private use(material: Material, image: GltfTexture, info: TextureInfo): TextureUse | undefined {
    const set = uvSetsOf(material).indexOf(uvSetOf(info));
    if (set < 0) {
      this.warn(`the material "${material.getName()}" uses more than two UV sets; a texture on the third is left out`);
      return undefined;
    }
    const transform = transformOf(info);
    return {
      texture: this.images.get(image) as Texture,
      usesSecondUvs: set === 1,
      scale: transform?.getScale() ?? [1, 1],
      rotation: transform?.getRotation() ?? 0,
      offset: transform?.getOffset() ?? [0, 0],
      wrap: [wrapModeOf(info.getWrapS()), wrapModeOf(info.getWrapT())],
      isNearest: info.getMagFilter() === FILTERS.nearest,
      hasMipmaps: info.getMinFilter() !== FILTERS.nearest && info.getMinFilter() !== FILTERS.linear,
    };
  }
}
