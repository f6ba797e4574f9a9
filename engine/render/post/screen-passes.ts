import type { Commands } from '../../gpu/commands.js';
import type { Gpu } from '../../gpu/gpu.js';
import type { GpuImage } from '../../gpu/images.js';
import type { Viewpoint } from '../camera/viewpoint.js';
import type { Environment } from '../environment.js';
import { DevelopPush, PresentPush, TONE_MAPPINGS } from '../layout.js';
import { ScreenShader } from '../screen-shader.js';
import { isPictorial, type RenderSettings } from '../settings.js';
import type { Targets } from '../targets.js';
import { Bloom } from './bloom.js';
import { History } from './history.js';

/** The steps from light to a picture; see shaders/render/develop.frag. */
interface Development {
  toneMap?: boolean;
  addBackground?: boolean;
  encodeSrgb?: boolean;
  /** What a lens has scattered of the source. */
  glow?: GpuImage;
  /** Makes up for the samples that a sum still lacks. */
  gain?: number;
  /** Reads the source so far from each pixel's centre. */
  shift?: number[];
  /** Adds this share to the target instead of replacing it. */
  share?: { weight: number; isFirst: boolean };
}

/** One sample's part in a picture. */
export interface Sample {
  index: number;
  /** Its offset from the pixels' centres. */
  offset: readonly [number, number];
  /** Whether the picture is wanted after it. */
  isShown: boolean;
  /** The camera, where the picture is to be blended with the last that was. */
  steadiedFor?: Viewpoint;
}

/**
 * A sample counts for the four pixels round it, by a smooth step of its distance from each, which a bilinear tap at this
 * shift gives. Fine wire then flickers as little as with nearly twice the samples in a box.
 */
const filterShift = (offset: number): number => -offset * Math.abs(offset) * (3 - 2 * Math.abs(offset));

/** Develops light into a picture, and shows it. */
export class ScreenPasses {
  readonly history: History;
  private readonly bloom: Bloom;
  private readonly developing: ScreenShader;
  private readonly presenting: ScreenShader;

  constructor(gpu: Gpu) {
    this.history = new History(gpu);
    this.bloom = new Bloom(gpu);
    this.developing = new ScreenShader(gpu, 'render/develop.frag');
    this.presenting = new ScreenShader(gpu, 'render/present.frag');
  }

  /** Develops one sample's radiance into the frame's sum, and then the sum so far into the picture. */
  addSample(
    commands: Commands,
    targets: Targets,
    { view, samples, hdr }: RenderSettings,
    environment: Environment,
    { index, offset, isShown, steadiedFor }: Sample,
  ): void {
    const [radiance, output] = [targets.get('radiance'), targets.get(hdr ? 'linear' : 'display')];
    const develop = (source: GpuImage, target: GpuImage, steps: Development): void =>
      this.develop(commands, source, target, steps, environment);
    // Samples are tone-mapped before they are averaged, or one bright glint would fill its pixel.
    const toneMap = view === 'shaded' && !hdr;
    const glow = toneMap && environment.bloom > 0 ? this.bloom.spread(commands, targets) : undefined;
    const finish = { addBackground: isPictorial(view), encodeSrgb: isPictorial(view) && !hdr };
    if (samples === 1 && !steadiedFor) {
      develop(radiance, output, { toneMap, glow, ...finish });
      return;
    }
    const sum = targets.get('accumulated');
    const own = toneMap ? targets.get('toneMapped') : radiance;
    if (toneMap) develop(radiance, own, { toneMap, glow });
    const shift = isPictorial(view) ? offset.map(filterShift) : undefined;
    develop(own, sum, { shift, share: { weight: 1 / samples, isFirst: index === 0 } });
    if (!isShown) return;
    const gain = samples / (index + 1);
    if (steadiedFor) develop(this.history.blend(commands, targets, steadiedFor, index + 1, gain), output, finish);
    else develop(sum, output, { ...finish, gain });
  }

  /** Stretches a developed picture over a window's image. */
  present(commands: Commands, picture: GpuImage, color: GpuImage): void {
    const push = PresentPush.pack({ size: [color.width, color.height] });
    const constants = [+color.format.endsWith('srgb')];
    this.presenting.draw(commands, push, { color, reads: [picture], start: 'discard' }, { constants });
  }

  private develop(
    commands: Commands,
    source: GpuImage,
    color: GpuImage,
    { toneMap, addBackground = false, encodeSrgb = false, glow, gain = 1, shift, share }: Development,
    { background, exposure, toneMapping, bloom }: Environment,
  ): void {
    const constants = [
      toneMap ? TONE_MAPPINGS.indexOf(toneMapping) + 1 : 0,
      +addBackground,
      +encodeSrgb,
      +!!glow,
      +!!shift,
    ];
    const push = DevelopPush.pack({
      background,
      exposure,
      bloom,
      gain,
      shift: shift ?? [0, 0],
      weight: share?.weight ?? 1,
    });
    const start = share ? (share.isFirst ? 'clear' : 'keep') : 'discard';
    this.developing.draw(
      commands,
      push,
      { color, reads: [source, glow ?? source], start },
      { constants, additive: !!share },
    );
  }
}
