import { readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { checkWritable, isTaken, writeFileAtomically } from '../engine/support/files.js';
import { packageManifest } from '../engine/support/package-folder.js';
import { packEngine } from './starter/engine-copy.js';
import { projectFiles, RENDER, VIEW } from './starter/project-files.js';
import { printable } from './terminal.js';

function dependsOn(manifest: string, name: string): boolean {
  try {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(manifest, 'utf8').trim());
    return name in { ...dependencies, ...devDependencies };
  } catch {
    return false;
  }
}

function shellWord(path: string): string {
  if (/^[\p{L}\p{N}_./][\p{L}\p{N}_./-]*$/u.test(path)) return path;
  if (process.platform === 'win32') return `"${path}"`;
  return `'${path.replace(/^-/, './-').replaceAll("'", "'\\''")}'`;
}

export async function init(folder: string): Promise<void> {
  const { name, version } = packageManifest();
  const manifest = join(folder, 'package.json');
  const tarball = `vendor/${name}-${version}.tgz`;
  const hasEngine = dependsOn(manifest, name);
  const install = hasEngine || !isTaken(manifest) ? 'npm install' : `npm install ./${tarball}`;
  const texts = projectFiles(folder, tarball);
  const names = [...Object.keys(texts), ...(hasEngine ? [] : [tarball])];
  const kept = names.filter((file) => isTaken(join(folder, file)));
  const wanted = names.filter((file) => !kept.includes(file));

  for (const file of wanted) await checkWritable(join(folder, file));
  // The tarball comes first, so that no package.json is left naming one that could not be made.
  for (const file of wanted.toReversed())
    await writeFileAtomically(join(folder, file), texts[file] ?? (await packEngine()));

  const isHere = relative('.', folder) === '';
  const steps = [...(isHere ? [] : [`cd ${shellWord(folder)}`]), install, 'npx resurface setup'];
  const lines = [
    wanted.length > 0 && `Wrote into ${resolve(folder)}: ${wanted.join(', ')}`,
    kept.length > 0 && `Kept what was there: ${kept.join(', ')}`,
    '\nNext:',
    ...[...steps, `npx ${RENDER}`, `npx ${VIEW}`].map((step) => `  ${step}`),
  ];
  console.log(printable(lines.filter(Boolean).join('\n')));
}
