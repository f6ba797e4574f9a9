import { spawn } from 'node:child_process';

function commandFor(url: string): string[] | undefined {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (BROWSER) return BROWSER === 'none' ? undefined : [BROWSER, url];
  if (process.platform === 'darwin') return ['open', url];
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler', url];
  // Without a display, xdg-open would start a text browser that nobody sees.
  return DISPLAY || WAYLAND_DISPLAY ? ['xdg-open', url] : undefined;
}

/** Opens an address in the program that `BROWSER` names, or else in the system's browser. */
export function openBrowser(url: string, warn: (message: string) => void): void {
  const [program, ...args] = commandFor(url) ?? [];
  if (!program) return;
  spawn(program, args, { stdio: 'ignore', detached: true })
    .on('error', () => warn(`${program} could not be started; open the inspector's address yourself`))
    .unref();
}
