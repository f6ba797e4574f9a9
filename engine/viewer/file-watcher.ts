import { statSync } from 'node:fs';

/** A file counts as changed once it has looked the same twice, this far apart, so that half a save is not loaded. */
const POLL_MS = 100;

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'missing';
  }
}

/**
 * Polls files by name. Unlike the system's notifications, that also holds when an editor renames a new file over the
 * old one, when a file or its folder is deleted and comes back, behind links, and on network drives.
 */
export class FileWatcher {
  private stamps = new Map<string, string>();
  private readonly changed = new Set<string>();
  private readonly timer = setInterval(() => this.poll(), POLL_MS);

  constructor(private readonly onChange: (files: string[]) => void) {}

  /** Replaces the list. A file that stays on it keeps its stamp, so that a save during a reload is not missed. */
  watch(files: Iterable<string>): void {
    this.stamps = new Map([...files].map((file) => [file, this.stamps.get(file) ?? stampOf(file)]));
  }

  close(): void {
    clearInterval(this.timer);
  }

  private poll(): void {
    let isSettled = true;
    for (const [file, known] of this.stamps) {
      const stamp = stampOf(file);
      if (stamp === known) continue;
      this.stamps.set(file, stamp);
      this.changed.add(file);
      isSettled = false;
    }
    if (!isSettled || this.changed.size === 0) return;
    const files = [...this.changed];
    this.changed.clear();
    this.onChange(files);
  }
}
