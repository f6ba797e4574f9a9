#!/usr/bin/env node
// The `resurface` command. It is not built, so that it can speak where the build is missing, and it keeps to the syntax
// of Node 12 so that it can refuse old versions.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { refuseOldNode } from './setup/node-version.mjs';

/** @param {string} path */
const inPackage = (path) => new URL(`../${path}`, import.meta.url);

const INSTALLED_UNBUILT = `resurface-engine is not built, because it came from git with npm's scripts turned off. Either let it build:
  npm uninstall resurface-engine && npm install --ignore-scripts=false <its git URL>
or make a tarball, which needs no script:
  git clone <its git URL> resurface && cd resurface && npm run build && npm pack --ignore-scripts
and install that .tgz file in its place.`;

function refuseUnbuilt() {
  if (existsSync(inPackage('dist/cli/main.js'))) return;
  if (!existsSync(inPackage('tsconfig.json'))) throw new Error(INSTALLED_UNBUILT);
  throw new Error(`resurface-engine is not built. In ${fileURLToPath(inPackage(''))}, run:\n  npm run setup`);
}

async function main() {
  refuseOldNode();
  refuseUnbuilt();
  await import(inPackage('dist/cli/main.js').href);
}

main().catch((error) => {
  console.error(`error: ${error.message}`);
  if (/MODULE_NOT_FOUND$/.test(error.code)) console.error('The installation is incomplete; run `npm install` again.');
  process.exitCode = 1;
});
