import { valueAt } from '../json.js';
import type { Overview } from '../protocol.js';
import type { Connection } from './connection.js';
import { byId } from './dom.js';
import { roundUp } from './numbers.js';

const SHORTEST_SPAN = 10;

/** Play, pause and the scene's clock. */
export class Timeline {
  private readonly scrubber = byId<'input'>('scrubber');
  private isPaused = false;
  private isScrubbing = false;

  constructor(private readonly connection: Connection) {
    const pause = (isPaused: boolean): void => void connection.run({ type: 'settings', settings: { isPaused } });
    const seek = (time: number): void => void connection.run({ type: 'seek', time });
    byId('play').onclick = () => pause(!this.isPaused);
    byId('rewind').onclick = () => seek(0);
    this.scrubber.oninput = () => {
      if (!this.isScrubbing) pause(true);
      this.isScrubbing = true;
      seek(this.scrubber.valueAsNumber);
    };
    const release = (): void => {
      this.isScrubbing = false;
    };
    for (const type of ['change', 'pointerup', 'blur']) this.scrubber.addEventListener(type, release);
  }

  show({ time, viewer: { isPaused }, details }: Overview): void {
    this.isPaused = isPaused;
    Object.assign(byId('play'), { ariaLabel: isPaused ? 'Play' : 'Pause', className: isPaused ? 'paused' : '' });
    byId('time').textContent = `${time.toFixed(2)} s`;
    const wanted = valueAt(details?.live, ['animator', 'clip']) ?? 0;
    const clip = details?.live.animator
      ? details.clips.find(({ name }, at) => name === wanted || at === wanted)
      : undefined;
    byId('clip').textContent = clip ? `${clip.name} · ${clip.duration.toFixed(2)} s` : '';
    if (this.isScrubbing || this.connection.isBusy) return;
    this.scrubber.max = String(roundUp(Math.max(time, SHORTEST_SPAN, clip?.duration ?? 0)));
    this.scrubber.valueAsNumber = time;
  }
}
