import { SingleBar } from 'cli-progress';
import { guard } from '../engine/support/unfinished-files.js';

/** Shorter work shows no bar, so that it does not flicker. */
const QUIET_MS = 400;

/** Names from users' files stay text: a control character in one cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function warn(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

/**
 * Says what has become of the output, should a signal end the process before the returned function is called. A signal
 * then waits for the event loop, so this is for work that lets it run; loading does not, and is simply cut off.
 */
export function explainInterruption(outcome: () => string): () => void {
  const overBar = process.stderr.isTTY ? '\r\x1b[K' : '';
  return guard((signal) => signal && console.error(`${overBar}error: stopped by ${signal}; ${printable(outcome())}`));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Prints rows with their columns lined up. */
export function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  for (const row of rows)
    console.log(
      printable(
        row
          .map((cell, column) => cell.padEnd(widths[column]))
          .join('  ')
          .trimEnd(),
      ),
    );
}

/** A bar on standard error, where that is a terminal, which appears once the work has taken a while. */
function progressBar(label: string): { report(share: number): void; stop(): void } {
  const format = `${label} {bar} {percentage}%`;
  const bar = new SingleBar({
    format,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
  });
  const start = performance.now();
  let done = 0;
  const report = (share: number): void => {
    done = share;
    if (bar.isActive) bar.update(share);
    else if (performance.now() - start >= QUIET_MS) bar.start(1, share);
  };
  // Work that waits for the GPU may report nothing for a long time, and work that does not wait lets no timer run.
  const timer = setTimeout(() => report(done), QUIET_MS + 1).unref();
  const stop = (): void => {
    clearTimeout(timer);
    bar.stop();
  };
  return { report, stop };
}

/** Runs work that reports its share done. */
export function withProgress<Result>(
  label: string,
  work: (report: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const { report, stop } = progressBar(label);
  return work(report).finally(stop);
}

/** Shows a bar for each long task of loading, until it reports that it is done. */
export function loadingBar(): (task: string, share: number) => void {
  let bar: ReturnType<typeof progressBar> | undefined;
  return (task, share) => {
    bar ??= progressBar(task);
    bar.report(share);
    if (share < 1) return;
    bar.stop();
    bar = undefined;
  };
}
