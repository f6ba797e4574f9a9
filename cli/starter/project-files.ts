import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { PACKAGE_FOLDER, packageManifest } from '../../engine/support/package-folder.js';

const TEMPLATES = join(PACKAGE_FOLDER, 'scenes', 'starter');

export const RENDER = 'resurface render scene.jsonc --out out/picture.png';
export const VIEW = 'resurface view scene.jsonc';

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

function packageNameFor(folder: string): string {
  const plain = basename(resolve(folder)).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const name = plain.match(/[a-z0-9]+/g)?.join('-');
  return name && name !== packageManifest().name ? name : 'resurface-project';
}

/** The starter's text files by name. `tarball` is where the project keeps the engine. */
export function projectFiles(folder: string, tarball: string): Record<string, string> {
  const { name, devDependencies } = packageManifest();
  return {
    'package.json': json({
      name: packageNameFor(folder),
      private: true,
      type: 'module',
      scripts: { start: VIEW, render: RENDER, check: 'tsc' },
      dependencies: { [name]: `file:${tarball}` },
      devDependencies: { '@types/node': devDependencies['@types/node'], typescript: devDependencies.typescript },
    }),
    // The engine runs TypeScript itself, so the compiler only checks it.
    'tsconfig.json': json({
      compilerOptions: { target: 'ES2023', module: 'Preserve', strict: true, skipLibCheck: true, noEmit: true },
    }),
    '.gitignore': 'node_modules/\nout/\n',
    ...Object.fromEntries(readdirSync(TEMPLATES).map((file) => [file, readFileSync(join(TEMPLATES, file), 'utf8')])),
  };
}
