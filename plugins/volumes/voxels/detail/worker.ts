import { parentPort } from 'node:worker_threads';
import { type Question, select } from './select.js';

parentPort?.on('message', (questions: Question[]) => {
  const selection = select(questions);
  parentPort?.postMessage(selection, [selection.bricks.buffer, selection.clusters.buffer]);
});
