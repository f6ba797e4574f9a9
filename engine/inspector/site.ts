import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../support/package-folder.js';
import { IMPORT_MAP, MARKUP } from './page/markup.js';
import { STYLE } from './page/style.js';

const PAGE_MODULES = [
  'connection',
  'dom',
  'field-rows',
  'graphs',
  'main',
  'messages',
  'numbers',
  'pane',
  'panel',
  'schema',
  'screen',
  'seeds',
  'special-cases',
  'timeline',
  'toolbar',
  'tree',
  'widgets',
];
/** Below engine/. */
const MODULES = ['support/color', 'inspector/json', ...PAGE_MODULES.map((name) => `inspector/page/${name}`)];

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

const POLICY = [
  "default-src 'none'",
  `script-src 'self' ${hashOf(IMPORT_MAP)}`,
  // The empty style is the mark that page/pane.ts leaves, and the inline image is Tweakpane's hue scale.
  `style-src 'self' ${hashOf('')}`,
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export const HEADERS = {
  'Content-Security-Policy': POLICY.join('; '),
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="none" stroke="#e8b95a" stroke-width="2">' +
  '<circle cx="5.5" cy="8" r="4"/><circle cx="10.5" cy="8" r="4"/></svg>';

interface Resource {
  type: string;
  read(): string | Promise<Uint8Array>;
}

const script = (file: () => string): Resource => ({ type: 'text/javascript', read: () => readFile(file()) });

/** All that is served. No part of a request ever becomes a file's path. */
export const SITE: ReadonlyMap<string, Resource> = new Map([
  ['/', { type: 'text/html', read: () => MARKUP }],
  ['/style.css', { type: 'text/css', read: () => STYLE }],
  ['/icon.svg', { type: 'image/svg+xml', read: () => ICON }],
  ['/tweakpane.js', script(() => createRequire(import.meta.url).resolve('tweakpane'))],
  ...MODULES.map((name): [string, Resource] => [
    `/${name}.js`,
    script(() => join(PACKAGE_FOLDER, 'dist', 'engine', `${name}.js`)),
  ]),
]);
