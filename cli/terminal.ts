import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SingleBar } from 'cli-progress';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';

/** Shorter work shows no bar, so that it does not flicker. */
const QUIET_MS = 700;

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')).version;
}

/** Names from users' files stay text: a control character in one cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function warn(message: string): void {
  console.error(`warning: ${printable(message)}`);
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

/** Runs work that reports its share done, with a bar on standard error where that is a terminal. */
export async function withProgress<Result>(
  label: string,
  work: (report: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const format = `${label} {bar} {percentage}%  {duration_formatted}`;
  const bar = new SingleBar({
    format,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
  });
  let done = 0;
  const timer = setTimeout(() => bar.start(1, done), QUIET_MS);
  try {
    return await work((share) => {
      done = share;
      if (bar.isActive) bar.update(share);
    });
  } finally {
    clearTimeout(timer);
    bar.stop();
  }
}
