import { earlierBackups } from '../engine/inspector/editing/backup.js';
import { type Inspector, serveInspector } from '../engine/inspector/server.js';
import { ENDING_SIGNALS } from '../engine/support/unfinished-files.js';
import { openViewer, type RunningViewer } from '../engine/viewer/running-viewer.js';
import { WindowScreen } from '../engine/viewer/window-screen.js';
import { Window } from '../engine/window/window.js';
import type { RenderOptions } from '../index.js';
import { takeOverStrayErrors } from './failures.js';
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

/** Under npm and npx one Ctrl-C arrives twice: from the terminal, and passed on. */
const SAME_SIGNAL_MS = 1000;

function tell(message: string, isError: boolean): void {
  if (isError) console.error(`error: ${printable(message)}`);
  else console.log(printable(message));
}

/** Has a signal or a stray error close the viewer, which sets unsaved work aside. A later signal ends the process. */
function closeOnFaults(viewer: RunningViewer): void {
  let firstAt: number | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    firstAt ??= performance.now();
    void viewer.close();
    if (performance.now() - firstAt < SAME_SIGNAL_MS) return;
    process.off(signal, onSignal).kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  takeOverStrayErrors((error) => viewer.fail(error));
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
    closeOnFaults(viewer);
    if (window) new WindowScreen(window, viewer);
    let inspector: Inspector | undefined;
    try {
      inspector = await serveInspector(viewer, { port: flags.port });
      console.log(`Inspector: ${inspector.url}`);
      if (!flags.headless) openBrowser(inspector.url, warn);
      tell(viewer.help, false);
      earlierBackups(file).forEach(warn);
      await viewer.closed;
    } finally {
      await inspector?.close();
      await viewer.close();
    }
  }).finally(() => window?.dispose());
}
