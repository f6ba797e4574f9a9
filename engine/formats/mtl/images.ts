import { dirname } from 'node:path';
import { InputError } from '../../support/errors.js';
import { readNamedFile } from '../../support/files.js';
import { findMovedFile } from '../../support/find-file.js';
import { checkModelPixels, type OpenedImage, openImage, type Texture } from '../image.js';
import type { MtlMap, WarnAt } from './statements.js';

/** The images of one model's MTL files, and those made from them. Each is read or made once. */
export class MtlImages {
  private readonly textures = new Map<MtlMap, Texture | undefined>();
  private readonly derived = new Map<string, Texture>();
  private pixelCount = 0;

  constructor(
    private readonly model: string,
    private readonly warn: WarnAt,
  ) {}

  /** An image that cannot be read is left out with a warning. None is decoded until the size of all is known. */
  async read(maps: MtlMap[]): Promise<void> {
    const users = new Map<string, MtlMap[]>();
    for (const map of maps) {
      const file = await this.attempt(map, () => findMovedFile(dirname(map.place.file), map.path, true));
      if (file && !users.get(file)?.push(map)) users.set(file, [map]);
    }
    const opened = new Map<MtlMap[], OpenedImage>();
    for (const [file, group] of users) {
      const image = await this.attempt(group[0], async () => openImage(await readNamedFile(file), file));
      if (!image) continue;
      this.reserve(image.pixelCount);
      opened.set(group, image);
    }
    const decoding = [...opened].map(async ([group, { decode }]) => {
      const texture = await this.attempt(group[0], decode);
      for (const map of group) this.textures.set(map, texture);
    });
    await Promise.all(decoding);
  }

  of(map: MtlMap | undefined): Texture | undefined {
    return map && this.textures.get(map);
  }

  /** A white image, as large as the largest of the maps, on which `paint` has worked. `recipe` names what that does. */
  async derive(
    recipe: string,
    maps: (MtlMap | undefined)[],
    paint: (image: Texture) => Promise<void>,
  ): Promise<Texture> {
    const key = JSON.stringify([recipe, maps.map((map) => [this.of(map)?.file, map?.channel, map?.base, map?.gain])]);
    let image = this.derived.get(key);
    if (!image) {
      const { file, width, height } = maps
        .flatMap((map) => this.of(map) ?? [])
        .reduce((largest, next) => (next.pixels.length > largest.pixels.length ? next : largest));
      this.reserve(width * height);
      image = { file, width, height, pixels: new Uint8Array(4 * width * height).fill(255) };
      await paint(image);
      this.derived.set(key, image);
    }
    return image;
  }

  private reserve(pixelCount: number): void {
    this.pixelCount += pixelCount;
    checkModelPixels(this.pixelCount, this.model);
  }

  private async attempt<Result>(map: MtlMap, work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warn(`a texture is left out: ${error.message}`, map.place);
      return undefined;
    }
  }
}
