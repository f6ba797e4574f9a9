import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Question, Selection } from './select.js';

/** An idle thread ends after this, and so lets go of the octrees that it has seen. */
const IDLE_MS = 10_000;

/** The process's loaders do not reach a thread, so in a checkout jiti compiles the sources. */
const FROM_SOURCES = `
  const { jiti, file } = require('node:worker_threads').workerData;
  require(jiti).createJiti(file, { fsCache: false })(file);`;

function startWorker(): Worker {
  const file = fileURLToPath(new URL(`worker${extname(import.meta.url)}`, import.meta.url));
  // A thread refuses some of the flags that a process may have been started with.
  if (file.endsWith('.js')) return new Worker(file, { execArgv: [] });
  const jiti = createRequire(import.meta.url).resolve('jiti');
  return new Worker(FROM_SOURCES, { eval: true, execArgv: [], workerData: { jiti, file } });
}

/** Runs `select` in a worker thread, which starts when it is first needed and never keeps the process alive. */
export class SelectionThread {
  private worker?: Worker;
  private idle?: NodeJS.Timeout;
  private waiting?: { resolve(selection: Selection): void; reject(error: Error): void };

  /** One at a time. */
  select(questions: readonly Question[]): Promise<Selection> {
    clearTimeout(this.idle);
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.worker ??= this.start();
      this.worker.postMessage(questions);
    });
  }

  private start(): Worker {
    const worker = startWorker();
    worker.on('message', (selection: Selection) => {
      this.idle = setTimeout(() => {
        this.worker = undefined;
        worker.terminate();
      }, IDLE_MS).unref();
      this.waiting?.resolve(selection);
    });
    worker.on('error', (error) => {
      this.worker = undefined;
      this.waiting?.reject(error);
    });
    // After the listeners, since adding one for messages holds the process again.
    worker.unref();
    return worker;
  }
}
