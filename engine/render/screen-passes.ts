import type { Commands } from '../gpu/commands.js';
import type { Gpu } from '../gpu/gpu.js';
import type { GpuImage } from '../gpu/images.js';
import type { Environment } from './environment.js';
import { DevelopPush, PresentPush, TONE_MAPPINGS } from './layout.js';
import { PipelineSet } from './pipeline-set.js';
import { isPictorial, type RenderSettings } from './settings.js';
import { builtInShader } from './shaders.js';
import type { Targets } from './targets.js';

/** The steps from light to a picture, in the order of the constants of shaders/render/develop.frag. */
export interface Development {
  toneMap: boolean;
  addBackground: boolean;
  encodeSrgb: boolean;
  /** Makes up for the samples that a sum still lacks. */
  gain?: number;
}

/** Develops light into a picture, and shows it. */
export class ScreenPasses {
  private readonly pipelines: PipelineSet;

  constructor(gpu: Gpu) {
    this.pipelines = new PipelineSet(gpu);
  }

  /** Develops one sample's radiance into the frame's sum, and with `isShown` the sum so far into the picture. */
  addSample(
    commands: Commands,
    targets: Targets,
    { view, samples, hdr }: RenderSettings,
    environment: Environment,
    sample: number,
    isShown: boolean,
  ): void {
    const [radiance, output] = [targets.get('radiance'), targets.get(hdr ? 'linear' : 'display')];
    // Samples are tone-mapped before they are averaged, or one bright glint would fill its pixel.
    const toneMap = view === 'shaded' && !hdr;
    const finish = { addBackground: isPictorial(view), encodeSrgb: isPictorial(view) && !hdr };
    if (samples === 1) {
      this.develop(commands, [radiance, output], { toneMap, ...finish }, environment);
      return;
    }
    const sum = targets.get('accumulated');
    const blend = { weight: 1 / samples, isFirst: sample === 0 };
    this.develop(commands, [radiance, sum], { toneMap, addBackground: false, encodeSrgb: false }, environment, blend);
    const gain = samples / (sample + 1);
    if (isShown) this.develop(commands, [sum, output], { toneMap: false, ...finish, gain }, environment);
  }

  /** Stretches a developed picture over a window's image. */
  present(commands: Commands, picture: GpuImage, target: GpuImage): void {
    const pipeline = this.pipelines.get(`present ${target.format}`, () => ({
      shaders: { vertex: builtInShader('render/screen.vert'), fragment: builtInShader('render/present.frag') },
      color: target.format,
      constants: [+target.format.endsWith('srgb')],
    }));
    const push = PresentPush.pack({ size: [target.width, target.height] });
    commands.render({ color: target, reads: [picture], start: 'discard' }, () => commands.draw(pipeline, push, 3));
  }

  /** With `blend`, adds one sample's share to the target instead of replacing it. */
  private develop(
    commands: Commands,
    [source, target]: [GpuImage, GpuImage],
    { toneMap, addBackground, encodeSrgb, gain = 1 }: Development,
    { background, exposure, toneMapping }: Environment,
    blend?: { weight: number; isFirst: boolean },
  ): void {
    const constants = [toneMap ? TONE_MAPPINGS.indexOf(toneMapping) + 1 : 0, +addBackground, +encodeSrgb];
    const additive = blend !== undefined;
    const pipeline = this.pipelines.get(`develop ${constants} ${target.format} ${additive}`, () => ({
      shaders: { vertex: builtInShader('render/screen.vert'), fragment: builtInShader('render/develop.frag') },
      color: target.format,
      constants,
      additive,
    }));
    const push = DevelopPush.pack({ background, exposure, gain, weight: blend?.weight ?? 1 });
    const start = blend ? (blend.isFirst ? 'clear' : 'keep') : 'discard';
    commands.render({ color: target, reads: [source], start }, () => commands.draw(pipeline, push, 3));
  }
}
