import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import type { Page } from './pages.js';

/** Makes a folder what a page's reader has: the package, its assets and scenes, and the files that the page lists. */
export function fillWorkspace(folder: string, { blocks }: Page): void {
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  symlinkSync(PACKAGE_FOLDER, join(folder, 'node_modules', 'resurface-engine'), 'junction');
  symlinkSync(join(PACKAGE_FOLDER, 'assets'), join(folder, 'assets'), 'junction');
  cpSync(join(PACKAGE_FOLDER, 'scenes'), join(folder, 'scenes'), { recursive: true });
  for (const { file, text } of blocks) if (file) writeFileSync(join(folder, file), text);
}

/** The tutorial's second step: takes the comment off the line that names a scene's script. */
export function enableScript(scene: string): void {
  writeFileSync(scene, readFileSync(scene, 'utf8').replace('// "script"', '"script"'));
}
