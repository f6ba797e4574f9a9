import type { World } from '../ecs/world.js';
import type { Picture } from '../formats/picture.js';
import type { GpuBuffer } from '../gpu/buffers.js';
import type { Gpu } from '../gpu/gpu.js';
import { GrowingBuffer } from '../gpu/growing-buffer.js';
import type { GpuImage } from '../gpu/images.js';
import type { Timings } from '../gpu/queue.js';
import { scopeOf } from '../gpu/scope.js';
import { CameraChoice } from './camera-choice.js';
import type { Environment } from './environment.js';
import { COUNTER_WORDS, FrameRecord, LightRecord } from './layout.js';
import { lightRecords } from './lights.js';
import { MeshBuffers } from './mesh-buffers.js';
import type { Frame, FrameImages, FrameStyle, GeometryPass, ImagePass, Passes, RenderContext } from './pass.js';
import { outlineOf } from './posing/framing.js';
import { Poses } from './posing/poses.js';
import { samplePattern } from './sample-pattern.js';
import { ScreenPasses } from './screen-passes.js';
import { isPictorial, type RenderSettings } from './settings.js';
import { readCounters, type Statistics, sumByName } from './statistics.js';
import { Targets } from './targets.js';
import { TransformBuffer } from './transform-buffer.js';
import { projectionOf } from './viewpoint.js';

/** The views that need nothing but the ordinary G-buffer. */
const PLAIN_VIEWS = ['shaded', 'mask', 'normals', 'depth'];

interface SubmittedFrame {
  settings: RenderSettings;
  output: GpuImage;
  draws: Record<string, number>;
  finished: Promise<Pick<Statistics, 'frameMs' | 'gpuMs'>>;
}

/** Runs the passes of a frame: prepare once, then geometry, lighting and post for each sample. */
export class Renderer {
  readonly geometry: GeometryPass[] = [];
  private readonly lighting: ImagePass[] = [];
  private readonly post: ImagePass[] = [];
  private readonly context: RenderContext;
  private readonly meshBuffers: MeshBuffers;
  private readonly poses: Poses;
  private readonly transforms: TransformBuffer;
  private readonly targets: Targets;
  private readonly screen: ScreenPasses;
  private readonly camera: CameraChoice;
  private readonly lights: GrowingBuffer;
  private readonly record: GpuBuffer;
  private readonly counters: GpuBuffer;
  private last?: SubmittedFrame;

  constructor(
    private readonly gpu: Gpu,
    private readonly world: World,
    passes: readonly Passes[],
    private readonly views: readonly string[],
  ) {
    const meshBuffers = new MeshBuffers(gpu, world);
    const poses = new Poses(gpu, world, meshBuffers);
    this.context = {
      ...{ gpu, world, meshBuffers, poses },
      halfEdgesOf: (mesh) => meshBuffers.halfEdges(mesh).record,
      poseOf: (entity) => poses.of(entity),
      outlineOf: (entity) => outlineOf(world, entity),
    };
    this.meshBuffers = meshBuffers;
    this.poses = poses;
    for (const each of passes) this.addPasses(each);
    this.transforms = new TransformBuffer(gpu);
    this.targets = new Targets(gpu);
    this.screen = new ScreenPasses(gpu);
    this.camera = new CameraChoice(world, this.geometry);
    this.lights = new GrowingBuffer(gpu);
    this.record = gpu.createBuffer(FrameRecord.size);
    this.counters = gpu.createBuffer(COUNTER_WORDS * 4);
  }

  /** Returns the function that takes the passes out again, and frees all that they have made. */
  addPasses({ geometry = [], lighting = [], post = [] }: Passes): () => void {
    const { gpu, dispose } = scopeOf(this.gpu);
    const add = <Pass>(list: Pass[], creators: readonly ((context: RenderContext) => Pass)[]): (() => void) => {
      const added = creators.map((create) => create({ ...this.context, gpu }));
      list.push(...added);
      return () => list.splice(list.indexOf(added[0]), added.length);
    };
    const undoers = [add(this.geometry, geometry), add(this.lighting, lighting), add(this.post, post), dispose];
    return () => {
      for (const undo of undoers) undo();
    };
  }

  /** Brings the GPU's copy of the world up to date. */
  async prepare(style?: FrameStyle): Promise<void> {
    this.poses.update();
    for (const pass of [...this.geometry, ...this.lighting, ...this.post]) await pass.prepare?.(style);
    this.transforms.update(this.world);
    this.meshBuffers.sweep();
  }

  /** Resolves when the frame has been submitted. Each sample is a batch of its own, so none keeps the GPU for long. */
  async render(
    settings: RenderSettings,
    environment: Environment,
    onProgress?: (share: number) => void,
  ): Promise<void> {
    const { gpu, targets } = this;
    const { size, samples, view, pipeline, hdr } = settings;
    await gpu.ready();
    const start = performance.now();
    const style = { view, pipeline, isDiagnostic: !PLAIN_VIEWS.includes(view) };
    await this.prepare(style);
    targets.resize(size);
    const images = {
      surfaces: targets.get('surfaces'),
      depth: targets.get('depth'),
      radiance: targets.get('radiance'),
    };
    const output = targets.get(hdr ? 'linear' : 'display');
    const writeRecord = this.recordWriter(settings, environment);

    const draws: Record<string, number> = {};
    const batches: Promise<Timings>[] = [];
    for (const [sample, jitter] of samplePattern(samples).entries()) {
      await gpu.ready();
      const { commands } = gpu;
      const frame = { commands, address: this.record.address, ...style };
      writeRecord(jitter, sample === 0);
      if (sample === 0) commands.clear(this.counters);
      commands.barrier();
      commands.time('geometry', () => this.drawGeometry(frame, images, draws));
      commands.time('lighting', () => this.light(frame, images, draws));
      commands.time('post', () => this.develop(frame, images, output, settings, environment, sample));
      batches.push(gpu.submit());
      if (onProgress)
        batches[sample].then(
          () => onProgress((sample + 1) / samples),
          () => {},
        );
    }
    const finished = Promise.all(batches).then((all) => ({
      frameMs: performance.now() - start,
      gpuMs: sumByName(all),
    }));
    // A failure reaches whoever next waits for the GPU.
    finished.catch(() => {});
    this.last = { settings, output, draws, finished };
  }

  async picture(): Promise<Picture> {
    const { output, settings } = this.lastFrame();
    const texels = await this.gpu.readImage(output);
    return {
      width: output.width,
      height: output.height,
      pixels: settings.hdr ? new Float32Array(texels) : new Uint8Array(texels),
    };
  }

  async statistics(): Promise<Statistics> {
    const { gpu } = this;
    const { settings, draws, finished } = this.lastFrame();
    const times = await finished;
    return {
      device: gpu.info.name,
      pipeline: settings.pipeline,
      size: [...settings.size],
      samples: settings.samples,
      ...readCounters(new Uint32Array(await gpu.readBuffer(this.counters))),
      draws,
      ...times,
      memory: { bufferBytes: gpu.usage.bufferBytes, imageBytes: gpu.usage.imageBytes },
      validationErrors: gpu.validationMessages.length,
    };
  }

  private lastFrame(): SubmittedFrame {
    if (!this.last) throw new Error('no frame has been rendered yet');
    return this.last;
  }

  /** Settles what all samples share, and returns the function that uploads one sample's `Frame` record. */
  private recordWriter(
    { size, view }: RenderSettings,
    { ambient, ambientOcclusion }: Environment,
  ): (jitter: [number, number], isCounting: boolean) => void {
    const viewpoint = this.camera.viewpoint(size[0] / size[1]);
    const lights = lightRecords(this.world, viewpoint);
    this.lights.write(LightRecord.packAll(lights));
    const shared = {
      transforms: this.transforms.address,
      lights: this.lights.address,
      counters: this.counters.address,
      lightCount: lights.length,
      depthRange: view === 'depth' ? this.camera.depthRange(viewpoint) : [0, 1],
      // A whole snapping step, and a few roundings of the largest coordinate.
      snapError: 2 ** -this.gpu.info.subPixelBits + Math.max(...size) * 2 ** -21,
      view: this.views.indexOf(view),
      size,
      ambient,
      occlusion: +ambientOcclusion,
    };
    return (jitter, isCounting) => {
      const record = { ...shared, ...projectionOf(viewpoint, size, jitter), isCounting: +isCounting };
      this.gpu.upload(this.record, FrameRecord.pack(record));
    };
  }

  private drawGeometry(frame: Frame, { surfaces, depth }: FrameImages, draws: Record<string, number>): void {
    const { commands } = frame;
    commands.render({ color: surfaces, depth, start: 'clear' }, () => {
      for (const pass of this.geometry) {
        const before = commands.draws;
        pass.draw(frame);
        draws[pass.name] = commands.draws - before;
      }
    });
  }

  private light(frame: Frame, images: FrameImages, draws: Record<string, number>): void {
    this.screen.shade(frame, images);
    if (frame.view !== 'shaded') return;
    for (const pass of this.lighting) pass.draw(frame, images);
    for (const pass of this.geometry) {
      const before = frame.commands.draws;
      pass.blend?.(frame, images);
      draws[pass.name] += frame.commands.draws - before;
    }
  }

  private develop(
    frame: Frame,
    images: FrameImages,
    output: GpuImage,
    { view, samples, hdr }: RenderSettings,
    environment: Environment,
    sample: number,
  ): void {
    const { screen } = this;
    const { commands } = frame;
    if (view === 'shaded') for (const pass of this.post) pass.draw(frame, images);
    // Samples are tone-mapped before they are averaged, or one bright glint would fill its pixel.
    const toneMap = view === 'shaded' && !hdr;
    const finish = { addBackground: isPictorial(view), encodeSrgb: isPictorial(view) && !hdr };
    if (samples === 1) {
      screen.develop(commands, [images.radiance, output], { toneMap, ...finish }, environment);
      return;
    }
    const sum = this.targets.get('accumulated');
    const blend = { weight: 1 / samples, isFirst: sample === 0 };
    screen.develop(
      commands,
      [images.radiance, sum],
      { toneMap, addBackground: false, encodeSrgb: false },
      environment,
      blend,
    );
    if (sample === samples - 1) screen.develop(commands, [sum, output], { toneMap: false, ...finish }, environment);
  }
}
