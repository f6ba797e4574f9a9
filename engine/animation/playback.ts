import { type Clip, sampleClip } from './clip.js';
import { blendStates, type Posture, postureOf, type Rig } from './rig.js';

export interface PlaybackSettings {
  clip: Clip;
  speed: number;
  loop: boolean;
  offset: number;
  fade: number;
}

/** A clip that is playing. It shows the time `offset + shift + speed × scene time`. */
interface Track extends PlaybackSettings {
  shift: number;
  /** The scene time from which it fades in. */
  start: number;
}

/** Steps of different sizes reach a time with different roundings, which this grain of a second hides. */
const TICKS_PER_SECOND = 1e8;

const rounded = (seconds: number): number => Math.round(seconds * TICKS_PER_SECOND) / TICKS_PER_SECOND;

function clipTime({ clip: { duration }, speed, loop, offset, shift }: Track, sceneTime: number): number {
  const time = rounded(offset + shift + speed * sceneTime);
  const within = loop && duration > 0 ? time - Math.floor(time / duration) * duration : time;
  // Keys are 32-bit floats, and a time that names a key must not fall just before it.
  return Math.fround(Math.min(Math.max(within, 0), duration));
}

function shareOf({ start, fade }: Track, sceneTime: number): number {
  return fade > 0 ? Math.min(Math.max(rounded(sceneTime - start) / fade, 0), 1) : 1;
}

/** One character's clock: the clip that it plays, and those that it is still fading out of. */
export class Playback {
  private tracks: Track[];
  private requested?: PlaybackSettings;
  private time = 0;
  /** Whether `sampled` is for this time and these tracks. A frame asks for the posture several times. */
  private isSampled = false;
  private sampled?: { key: string; posture: Posture };

  constructor(
    readonly rig: Rig,
    settings: PlaybackSettings,
  ) {
    this.tracks = [{ ...settings, shift: 0, start: -Infinity }];
  }

  get clip(): Clip {
    return this.tracks[this.tracks.length - 1].clip;
  }

  /** The posture now. It is the same object for as long as the rig holds still. */
  get posture(): Posture {
    if (this.isSampled && this.sampled) return this.sampled.posture;
    const { rig, tracks, time } = this;
    const layers = tracks.map((track) => ({
      clip: track.clip,
      time: clipTime(track, time),
      share: shareOf(track, time),
    }));
    const key = layers.map(({ clip, time, share }) => `${rig.clips.indexOf(clip)} ${time} ${share}`).join();
    if (this.sampled?.key !== key) {
      const state = layers
        .map(({ clip, time }) => sampleClip(rig.restState.slice(), clip, time))
        .reduce((below, above, index) => blendStates(rig, below, above, layers[index].share));
      this.sampled = { key, posture: postureOf(rig, state) };
    }
    this.isSampled = true;
    return this.sampled.posture;
  }

  /** Takes effect with the next `advance`. */
  change(settings: PlaybackSettings): void {
    this.requested = settings;
  }

  /** Moves on from one scene time to another. A change counts from the first. */
  advance(from: number, to: number): void {
    if (!this.requested && to === this.time) return;
    this.isSampled = false;
    if (this.requested) this.apply(this.requested, from);
    this.requested = undefined;
    this.time = to;
    const topmostFull = this.tracks.findLastIndex((track) => shareOf(track, to) === 1);
    if (topmostFull > 0) this.tracks = this.tracks.slice(topmostFull);
  }

  private apply(settings: PlaybackSettings, now: number): void {
    const last = this.tracks.length - 1;
    const { clip, speed, shift, start, fade } = this.tracks[last];
    if (settings.clip !== clip) this.tracks.push({ ...settings, shift: -settings.speed * now, start: now });
    else this.tracks[last] = { ...settings, shift: shift + (speed - settings.speed) * now, start, fade };
  }
}
