import type { Overview } from '../protocol.js';
import type { Connection, Link } from './connection.js';
import { byId, downloadScene, element } from './dom.js';

const REFUSAL_MS = 10_000;

const LINK_MESSAGES: Record<Link, string | undefined> = {
  open: undefined,
  lost: 'The viewer does not answer. Trying again…',
  ended: 'The viewer has ended.',
};

/** What lies over the picture: errors, refused values, edits that were set aside, and a lost connection. */
export class Messages {
  private overview?: Overview;
  private link: Link = 'open';
  private refusal?: string;
  private timer?: ReturnType<typeof setTimeout>;
  private drawn = '';

  constructor(private readonly connection: Connection) {}

  show(overview: Overview): void {
    this.overview = overview;
    this.draw();
  }

  showLink(link: Link): void {
    this.link = link;
    for (const part of document.querySelectorAll<HTMLElement>('header, aside, footer')) part.inert = link !== 'open';
    this.draw();
  }

  /** The answer to the last command; none if it was done. */
  showRefusal(refusal?: string): void {
    this.refusal = refusal;
    clearTimeout(this.timer);
    if (refusal) this.timer = setTimeout(() => this.showRefusal(), REFUSAL_MS);
    this.draw();
  }

  private draw(): void {
    const { overview, link, refusal } = this;
    const [error, notice] = [overview?.viewer.error, overview?.editing.notice];
    const problem = overview?.tools.problem;
    const key = JSON.stringify([link, refusal, error, notice, problem]);
    if (key === this.drawn) return;
    this.drawn = key;
    const button = (caption: string, onclick: () => void): Node => element('button', { onclick }, caption);
    const download = (text: string): Node =>
      button('Download my version', () => downloadScene(text, overview?.viewer.file ?? 'scene'));
    const box = (className: string, text: string | undefined, ...buttons: Node[]): Node[] =>
      text ? [element('div', { className, role: 'alert' }, element('p', {}, text), ...buttons)] : [];
    const rescue = overview?.editing.isChanged ? [download(overview.text)] : [];
    const dismiss = (): Node => button('Dismiss', () => this.connection.run({ type: 'dismiss' }));
    byId('messages').replaceChildren(
      ...box('notice', LINK_MESSAGES[link], ...rescue),
      ...box('error', error),
      ...box('error', refusal === error ? undefined : refusal),
      ...box('notice', notice?.message, ...(notice?.text ? [download(notice.text)] : []), dismiss()),
      ...box('notice', problem, dismiss()),
    );
  }
}
