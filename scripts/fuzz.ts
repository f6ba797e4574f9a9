/** Feeds damaged files to every reader. Each must load or give an `InputError`, soon and in little memory. */
import { type ChildProcess, fork } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Outcome, Request } from './fuzz/child.js';

/** An input takes milliseconds. This leaves room for a busy machine, and for the child to start. */
const TIMEOUT_MS = 60_000;

const { values: flags } = parseArgs({
  options: {
    inputs: { type: 'string', default: '5000' },
    seed: { type: 'string', default: `${Date.now() % 1e9}` },
    only: { type: 'string', multiple: true },
  },
});

class Child {
  readonly folder = mkdtempSync(join(tmpdir(), 'resurface-fuzz-'));
  private readonly process: ChildProcess = fork(new URL('./fuzz/child.ts', import.meta.url), [this.folder], {
    execArgv: [...process.execArgv, '--max-old-space-size=1024'],
    env: { ...process.env, RESURFACE_CACHE_DIR: this.folder },
  });

  /** Its next message, or the reason why there will be none. */
  answer<Message>(request?: Request): Promise<Message | string> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => finish(`it did not end within ${TIMEOUT_MS / 1000} s`), TIMEOUT_MS);
      const finish = (result: Message | string): void => {
        clearTimeout(timer);
        this.process.removeAllListeners('message').removeAllListeners('exit');
        resolve(result);
      };
      this.process.on('message', finish).on('exit', (code, signal) => finish(`the process ended: ${signal ?? code}`));
      if (request) this.process.send(request);
    });
  }

  /** Returns the file that it was reading last. */
  stop(): string {
    this.process.kill('SIGKILL');
    const note = join(this.folder, 'input');
    return existsSync(note) ? readFileSync(note, 'utf8') : this.folder;
  }
}

async function start(): Promise<[Child, string[]]> {
  const child = new Child();
  const targets = await child.answer<string[]>();
  if (typeof targets !== 'string') return [child, targets];
  child.stop();
  throw new Error(targets);
}

let [child, targets] = await start();
const unknown = flags.only?.find((name) => !targets.includes(name));
if (unknown) throw new Error(`--only: choose from ${targets.join(', ')}`);
for (const target of flags.only ?? targets) {
  const counts = { loaded: 0, refused: 0, faults: 0 };
  for (let seed = Number(flags.seed); seed < Number(flags.seed) + Number(flags.inputs); seed++) {
    const outcome = await child.answer<Outcome>({ target, seed });
    const { fault, isLoaded } = typeof outcome === 'string' ? { fault: outcome, isLoaded: false } : outcome;
    counts[fault ? 'faults' : isLoaded ? 'loaded' : 'refused']++;
    if (!fault) continue;
    process.exitCode = 1;
    console.error(`${child.stop()}, from --only ${target} --seed ${seed} --inputs 1: ${fault}`);
    [child] = await start();
  }
  console.log(`${target}: ${counts.loaded} loaded, ${counts.refused} refused, ${counts.faults} faults`);
}
child.stop();
rmSync(child.folder, { recursive: true });
