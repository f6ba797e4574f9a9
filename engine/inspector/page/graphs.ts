import type { Statistics } from '../../render/statistics.js';
import { byId, element } from './dom.js';
import { formatBytes, formatCount, formatMs } from './numbers.js';

const FRAMES_SHOWN = 90;
const COLORS = ['#e8b95a', '#6fb1e8', '#7fcf9a', '#d98ad0', '#e8836f', '#a99bf0', '#66cfd0', '#b9c06a'];

interface Graph {
  title: string;
  tooltip: string;
  read(statistics: Statistics): Record<string, number>;
  format(value: number): string;
  /** Whether the series are parts of one whole. */
  isStacked?: boolean;
}

const GRAPHS: Graph[] = [
  {
    title: 'GPU time',
    tooltip: 'Per pass, over all samples.',
    read: ({ gpuMs }) => gpuMs,
    format: formatMs,
    isStacked: true,
  },
  {
    title: 'Elements',
    tooltip: 'Before and after culling.',
    read: ({ elements: { drawn, total } }) => ({ drawn, total }),
    format: formatCount,
  },
  {
    title: 'Triangles',
    tooltip: 'Of the elements: generated after culling and LOD, and left after per-triangle rejection.',
    read: ({ triangles: { rasterized, generated } }) => ({ rasterized, generated }),
    format: formatCount,
  },
  {
    title: 'Memory',
    tooltip: 'What the GPU holds, beside what the elements would take as stored vertices and indices.',
    read: ({ memory }) => ({ buffers: memory.bufferBytes, 'if stored': memory.storedBytes, images: memory.imageBytes }),
    format: formatBytes,
  },
];

function plot(canvas: HTMLCanvasElement, series: number[][], isStacked: boolean): void {
  const width = Math.round(canvas.clientWidth * devicePixelRatio);
  const height = Math.round(canvas.clientHeight * devicePixelRatio);
  const context = Object.assign(canvas, { width, height }).getContext('2d');
  if (!context) return;
  const curves = series.map((values, index) =>
    isStacked ? values.map((_, at) => series.slice(0, index + 1).reduce((sum, below) => sum + below[at], 0)) : values,
  );
  const top = Math.max(...curves.flat(), Number.MIN_VALUE) * 1.1;
  for (const [index, curve] of [...curves.entries()].reverse()) {
    const line = new Path2D();
    // A still scene has few frames, so those that there are fill the width.
    for (const [at, value] of curve.entries()) {
      const y = height * (1 - value / top);
      line.lineTo((width * at) / curve.length, y);
      line.lineTo((width * (at + 1)) / curve.length, y);
    }
    const color = COLORS[index % COLORS.length];
    Object.assign(context, {
      strokeStyle: color,
      fillStyle: color + (isStacked ? 'c0' : '1c'),
      lineWidth: devicePixelRatio,
    });
    context.stroke(line);
    line.lineTo(width, height);
    line.lineTo(0, height);
    context.fill(line);
  }
}

/** The statistics of the last frames. */
export class Graphs {
  private readonly history: Statistics[] = [];
  private readonly cards = GRAPHS.map((graph) => ({ graph, canvas: element('canvas'), legend: element('dl') }));
  private isDue = false;

  constructor() {
    const host = byId('graphs');
    for (const { graph, canvas, legend } of this.cards)
      host.append(element('section', { title: graph.tooltip }, element('h2', {}, graph.title), canvas, legend));
    new ResizeObserver(() => this.drawSoon()).observe(host);
  }

  add(statistics: Statistics, isRefined: boolean): void {
    if (this.history.push(statistics) > FRAMES_SHOWN) this.history.shift();
    const { size, samples, frameMs, device } = statistics;
    const facts = [size.join(' × '), `${samples} ${samples === 1 ? 'sample' : 'samples'}`, formatMs(frameMs)];
    Object.assign(byId('frame'), {
      textContent: facts.join(' · '),
      title: device,
      className: isRefined ? 'refined' : '',
    });
    this.drawSoon();
  }

  private drawSoon(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    this.isDue = false;
    for (const { graph, canvas, legend } of this.cards) {
      const frames = this.history.map(graph.read);
      const names = [...new Set(frames.flatMap(Object.keys))];
      const series = names.map((name) => frames.map((frame) => frame[name] ?? 0));
      plot(canvas, series, graph.isStacked ?? false);
      const entries = names.flatMap((name, index) => {
        const term = element('dt', {}, name);
        term.style.setProperty('--series', COLORS[index % COLORS.length]);
        return [term, element('dd', {}, graph.format(series[index].at(-1) ?? 0))];
      });
      legend.replaceChildren(...entries);
    }
  }
}
