import { type Inspector, serveInspector } from '../engine/inspector/server.js';
import { openViewer, type RunningViewer } from '../engine/viewer/running-viewer.js';
import { WindowScreen } from '../engine/viewer/window-screen.js';
import { Window } from '../engine/window/window.js';
import type { RenderOptions } from '../index.js';
import { openBrowser } from './open-browser.js';
import { advanceTo, loadFile, withScene } from './open-scene.js';
import type { SceneFlags } from './options.js';
import { printable, warn } from './terminal.js';

interface ViewFlags extends SceneFlags, Omit<RenderOptions, 'hdr'> {
  headless?: boolean;
  port?: number;
}

/** These belong to the file that they were given for, and not to one that is dropped on the window. */
const FOR_ONE_FILE = { clip: undefined, up: undefined, level: undefined, inside: undefined, raw: undefined };

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

function tell(message: string, isError: boolean): void {
  if (isError) console.error(`error: ${printable(message)}`);
  else console.log(printable(message));
}

/** Waits until the viewer is closed. A first Ctrl-C closes it, and a second one ends the process at once. */
async function untilClosed(viewer: RunningViewer): Promise<void> {
  const close = (): void => void viewer.close();
  for (const signal of ENDING_SIGNALS) process.once(signal, close);
  tell(viewer.help, false);
  await viewer.closed;
}

export async function view(file: string, flags: ViewFlags): Promise<void> {
  let window: Window | undefined;
  await withScene(file, flags, async (app) => {
    await advanceTo(app, flags.time);
    window = flags.headless ? undefined : new Window('Resurface', flags.size);
    if (window) app.presentTo(window);
    const viewer = await openViewer(app, {
      ...flags,
      file,
      size: window?.size ?? flags.size,
      load: (next, keepTime) => loadFile(app, next, next === file ? flags : { ...flags, ...FOR_ONE_FILE }, keepTime),
      onMessage: tell,
    });
    if (window) new WindowScreen(window, viewer);
    let inspector: Inspector | undefined;
    try {
      inspector = await serveInspector(viewer, { port: flags.port });
      console.log(`Inspector: ${inspector.url}`);
      if (!flags.headless) openBrowser(inspector.url, warn);
      await untilClosed(viewer);
    } finally {
      await inspector?.close();
      await viewer.close();
    }
  }).finally(() => window?.dispose());
}
