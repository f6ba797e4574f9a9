import { existsSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { formatPlace, InputError, type Place } from '../../support/errors.js';
import { readNamedFile } from '../../support/files.js';
import { findMovedFile, looseName } from '../../support/find-file.js';
import { decodeText, MAX_HANDWRITTEN_BYTES } from '../../support/text.js';
import type { ObjFile } from '../obj/read.js';
import { quote } from '../statement-reader.js';
import { PLAIN_MATERIAL, type SurfaceMaterial } from '../surface-material.js';
import { MtlImages } from './images.js';
import { MaterialConverter } from './material.js';
import { type MtlMaterial, parseMtl, type WarnAt } from './statements.js';

const MAX_WARNINGS = 10;

function firstWarnings(model: string, warn: (message: string) => void): WarnAt {
  let count = 0;
  return (reason, place) => {
    if (count < MAX_WARNINGS) warn(`${formatPlace(place)}: ${reason}`);
    else if (count === MAX_WARNINGS) warn(`${model}: there are further warnings about its materials`);
    count++;
  };
}

const meaningOf = ({ colors, numbers, maps }: MtlMaterial): string =>
  JSON.stringify([colors, numbers, maps], (key, value) => (key === 'place' ? undefined : value));

/** The materials that a model's MTL files define. */
class Libraries {
  isComplete = true;
  private readonly files = new Set<string>();
  private readonly exact = new Map<string, MtlMaterial>();
  private readonly loose = new Map<string, MtlMaterial>();

  constructor(
    private readonly model: string,
    private readonly warn: WarnAt,
  ) {}

  find(name: string): MtlMaterial | undefined {
    return this.exact.get(name) ?? this.loose.get(looseName(name));
  }

  /** `place` is where the model names it. Without one, it is the MTL file that is named like the model, if there is one. */
  async add(name: string, place?: Place): Promise<void> {
    try {
      const file = findMovedFile(dirname(this.model), name, true);
      if (this.files.has(file) || (!place && !existsSync(file))) return;
      this.files.add(file);
      const text = decodeText(await readNamedFile(file, MAX_HANDWRITTEN_BYTES));
      if (text.slice(0, -1).includes('\0')) throw new InputError('it holds binary data, not text', { file });
      for (const material of parseMtl(text, file, this.warn)) this.define(material);
      if (!place && !this.isComplete) this.warn('this file is used in place of the missing one', { file });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.isComplete = false;
      this.warn(`its materials are left out: ${error.message}`, place ?? { file: this.model });
    }
  }

  /** The format has the first definition win. */
  private define(material: MtlMaterial): void {
    const { name, place } = material;
    const first = this.exact.get(name);
    if (first && meaningOf(first) !== meaningOf(material))
      this.warn(`${quote(name)} is defined twice; that of ${formatPlace(first.place)} is used`, place);
    if (first) return;
    this.exact.set(name, material);
    if (!this.loose.has(looseName(name))) this.loose.set(looseName(name), material);
  }
}

/** One material for each of the sets in `mesh.materials`; or nothing, if no MTL file defines any of them. */
export async function readMtlMaterials(
  { mesh, materialLibraries }: ObjFile,
  file: string,
  warn: (message: string) => void,
): Promise<SurfaceMaterial[] | undefined> {
  const warnAt = firstWarnings(file, warn);
  const libraries = new Libraries(file, warnAt);
  for (const [name, line] of materialLibraries) await libraries.add(name, { file, line });
  const names = mesh.materials?.sets.map(([name = '']) => name) ?? [];
  // Renaming a model and its MTL file does not change the name inside the model.
  if (names.length > 0 && (materialLibraries.size === 0 || !libraries.isComplete))
    await libraries.add(`${basename(file, extname(file))}.mtl`);

  const sources = names.map((name) => (name ? libraries.find(name) : undefined));
  // Blender writes the last two for faces that have no material.
  const missing = names.filter((name, index) => !sources[index] && !['', '(null)', 'None'].includes(name));
  if (missing.length > 0 && materialLibraries.size > 0 && libraries.isComplete) {
    const others = missing.length > 1 ? `, nor ${missing.length - 1} more` : '';
    warnAt(`no MTL file defines the material ${quote(missing[0])}${others}; those faces are left plain`, { file });
  }
  if (!sources.some(Boolean)) return undefined;

  const maps = sources.flatMap((source) => Object.values(source?.maps ?? {}));
  const images = new MtlImages(file, warnAt);
  if (mesh.cornerUvs) await images.read(maps);
  else if (maps.length > 0) warnAt('its textures are left out, since it has no texture coordinates', { file });
  const materials: SurfaceMaterial[] = [];
  for (const [index, source] of sources.entries()) {
    const material = source ? await new MaterialConverter(source, images, warnAt).convert() : PLAIN_MATERIAL;
    materials.push({ ...material, name: names[index] });
  }
  return materials;
}
