// npm's `prepare` script. It also runs when an installed copy is packed, which is built already and has no sources.
import { existsSync } from 'node:fs';

const start = new URL('start.mjs', import.meta.url);
if (existsSync(start)) {
  process.argv[2] = 'prepare';
  await import(start.href);
}
