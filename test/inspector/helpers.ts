import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { serveInspector } from '../../engine/inspector/server.js';
import { openViewer } from '../../engine/viewer/running-viewer.js';

export const SCENE = `// A ball.
{
  "environment": { "background": "#000000" },
  "entities": [
    { "name": "camera", "transform": { "position": [0, 0, 4] }, "camera": {} },
    {
      "name": "ball", // the subject
      "mesh": { "primitive": { "type": "sphere", "segments": 4 } },
      "material": { "color": "#ff0000",   "roughness": 0.50 /* matte */ },
    },
  ],
}
`;

/** A software driver on a busy machine takes its time. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 25 });

/** A viewer with its inspector, until the test ends. */
export async function inspect(app, file, load = (next) => app.loadScene(next), options = {}) {
  await load(file);
  const viewer = await openViewer(app, { file, load, size: [96, 64], samples: 1, ...options });
  const inspector = await serveInspector(viewer);
  onTestFinished(async () => {
    await inspector.close();
    await viewer.close();
  });
  return { viewer, url: inspector.url, onDisk: () => readFileSync(file, 'utf8') };
}

export function openSocket(url, options = {}) {
  return new WebSocket(`${url.replace('http', 'ws')}socket`, { origin: new URL(url).origin, ...options });
}

/** Speaks to the server as its page does. */
export async function connect(url) {
  const socket = openSocket(url);
  const [overview, pictures, waiting] = [{}, [], []];
  socket.on('message', (data, isBinary) => {
    if (isBinary) return pictures.push(data);
    const message = JSON.parse(data);
    if (message.type === 'overview') Object.assign(overview, message.parts);
    if (message.type === 'answer') waiting.shift()(message.error);
  });
  await once(socket, 'message');
  const send = (message) => socket.send(JSON.stringify(message));
  /** Resolves to the error, if there is one. */
  const run = (command) => {
    send({ type: 'command', command });
    return new Promise((done) => waiting.push(done));
  };
  const idOf = (name) => overview.tree.items.find((item) => item.name === name)?.id;
  const set = (name, path, value, gesture) => run({ type: 'set', target: idOf(name) ?? name, path, value, gesture });
  return { socket, overview, pictures, send, run, idOf, set };
}
