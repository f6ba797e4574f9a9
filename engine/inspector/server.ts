import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { SystemError } from '../support/errors.js';
import type { Viewer } from '../viewer/viewer.js';
import { admittedPath } from './access.js';
import { Pages } from './pages.js';
import { MAX_MESSAGE_BYTES } from './protocol.js';
import { HEADERS, SITE } from './site.js';

const HOST = '127.0.0.1';
/** How long a page gets to answer the farewell. */
const CLOSING_MS = 500;

export interface Inspector {
  /** The page's address. It holds the token, so whoever has it can edit the scene. */
  url: string;
  close(): Promise<void>;
}

async function respond(request: IncomingMessage, response: ServerResponse, token: string): Promise<void> {
  const reply = (status: number, body: string | Uint8Array, type = 'text/plain'): void => {
    response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  };
  const path = admittedPath(request, token);
  if (path === undefined) return reply(403, 'Open the whole address that `resurface view` printed.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return reply(405, 'Only GET is served.');
  if (path === '') {
    response.setHeader('Location', `/${token}/`);
    return reply(307, '');
  }
  const resource = SITE.get(path);
  if (!resource) return reply(404, 'There is no such page.');
  try {
    reply(200, await resource.read(), resource.type);
  } catch {
    reply(500, 'A file of the inspector is missing. Build or install the package again.');
  }
}

/** Serves the inspector of a viewer on loopback, on a free port unless one is given. It ends with the viewer. */
export async function serveInspector(viewer: Viewer, { port = 0 }: { port?: number } = {}): Promise<Inspector> {
  const token = randomBytes(16).toString('hex');
  const pages = new Pages(viewer);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const server = createServer((request, response) => void respond(request, response, token));
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (admittedPath(request, token) === '/socket')
      sockets.handleUpgrade(request, socket, head, (each) => pages.add(each));
    else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
  });
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new SystemError(`the inspector cannot use port ${port}: ${code === 'EADDRINUSE' ? 'it is taken' : message}`);
  }

  const shutDown = async (): Promise<void> => {
    pages.end();
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    const timer = setTimeout(() => {
      for (const socket of sockets.clients) socket.terminate();
    }, CLOSING_MS);
    await closed;
    clearTimeout(timer);
  };
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= shutDown();
    return closing;
  };
  viewer.on('close', () => void close());
  return { url: `http://${HOST}:${(server.address() as AddressInfo).port}/${token}/`, close };
}
