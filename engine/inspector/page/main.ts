import type { Overview } from '../protocol.js';
import { Connection } from './connection.js';
import { Graphs } from './graphs.js';
import { Messages } from './messages.js';
import { Panel } from './panel.js';
import { Screen } from './screen.js';
import { Cancelled } from './seeds.js';
import { Timeline } from './timeline.js';
import { Toolbar } from './toolbar.js';
import { Tree } from './tree.js';

/** The first message has every part. */
let overview: Overview;

const connection: Connection = new Connection({
  picture: (jpeg) => void screen.show(jpeg),
  link: (link) => {
    messages.showLink(link);
    if (link === 'open') screen.sendSize();
  },
  message: (message) => {
    if (message.type === 'statistics') return graphs.add(message.statistics, message.isRefined);
    if (message.type === 'answer') messages.showRefusal(message.error);
    if (message.type === 'overview') overview = { ...overview, ...message.parts };
    const isOnlyTime = message.type === 'overview' && Object.keys(message.parts).join() === 'time';
    for (const view of isOnlyTime ? [timeline] : views) view.show(overview);
  },
});
const screen = new Screen(connection);
const graphs = new Graphs();
const messages = new Messages(connection);
const timeline = new Timeline(connection);
const views = [messages, new Toolbar(connection), new Tree(connection), timeline, new Panel(connection)];

addEventListener('error', (event) => event.error instanceof Cancelled && event.preventDefault());
