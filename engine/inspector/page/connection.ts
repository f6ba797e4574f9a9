import type { Command, PageMessage, ServerMessage } from '../protocol.js';

const RETRY_MS = 1000;

export type Link = 'open' | 'lost' | 'ended';

export interface Listeners {
  message(message: ServerMessage): void;
  picture(jpeg: Blob): void;
  link(link: Link): void;
}

interface Request {
  command: Command;
  resolve(isDone: boolean): void;
}

/** Whether a command makes a waiting one needless, as each move of a slider does. */
function supersedes(next: Command, waiting: Command): boolean {
  if (next.type === 'seek') return waiting.type === 'seek';
  if (next.type === 'tool')
    return waiting.type === 'tool' && `${next.name} ${next.path}` === `${waiting.name} ${waiting.path}`;
  return (
    next.type === 'set' && waiting.type === 'set' && next.gesture !== undefined && next.gesture === waiting.gesture
  );
}

/** The socket to the viewer. It sends one command at a time, so that a slow edit never builds up a queue. */
export class Connection {
  private socket!: WebSocket;
  private hasEnded = false;
  /** The first has been sent. */
  private readonly requests: Request[] = [];

  constructor(private readonly listeners: Listeners) {
    this.connect();
  }

  get isBusy(): boolean {
    return this.requests.length > 0;
  }

  send(message: PageMessage): void {
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }

  /** Resolves to whether it was done. */
  run(command: Command): Promise<boolean> {
    const { requests } = this;
    if (this.socket.readyState !== WebSocket.OPEN) return Promise.resolve(false);
    if (requests.length > 1 && supersedes(command, requests[requests.length - 1].command))
      requests.pop()?.resolve(false);
    return new Promise((resolve) => {
      if (requests.push({ command, resolve }) === 1) this.send({ type: 'command', command });
    });
  }

  private connect(): void {
    // Relative to the page, so that it holds the token, and a tunnel's port.
    this.socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
    this.socket.onopen = () => this.listeners.link('open');
    this.socket.onmessage = ({ data }: MessageEvent<string | Blob>) =>
      typeof data === 'string' ? this.receive(JSON.parse(data)) : this.listeners.picture(data);
    this.socket.onclose = () => {
      for (const { resolve } of this.requests.splice(0)) resolve(false);
      this.listeners.link(this.hasEnded ? 'ended' : 'lost');
      if (!this.hasEnded) setTimeout(() => this.connect(), RETRY_MS);
    };
  }

  private receive(message: ServerMessage): void {
    if (message.type === 'ended') this.hasEnded = true;
    if (message.type === 'answer') {
      this.requests.shift()?.resolve(message.error === undefined);
      if (this.isBusy) this.send({ type: 'command', command: this.requests[0].command });
    }
    this.listeners.message(message);
  }
}
