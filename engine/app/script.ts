import { dirname, resolve, sep } from 'node:path';
import { InputError, SystemError } from '../support/errors.js';
import { readInputFile } from '../support/files.js';
import { noteRead } from '../support/read-log.js';
import { decodeText, MAX_HANDWRITTEN_BYTES } from '../support/text.js';
import type { Plugin, System } from './plugin.js';

/** What scripts get when they import the package, so that they use this copy of it wherever they are kept. */
export type PackageModules = Record<string, unknown>;

/** Names the line of the script, or of a file beside it, at which something went wrong. */
function blame(error: unknown, file: string): Error {
  if (error instanceof SystemError || (error instanceof InputError && error.place)) return error;
  const { message, stack = '' } = error instanceof Error ? error : { message: String(error) };
  const lines = stack
    .split('\n')
    .filter((line) => line.includes(dirname(file) + sep) && !line.includes('node_modules'));
  const own = lines.find((line) => line.includes(file)) ?? lines[0] ?? '';
  const [, path = file, line] = /^(.+?):(\d+):\d+/.exec(own.slice(own.indexOf(dirname(file)))) ?? [];
  return new InputError(message.split('\n')[0].trim(), { file: path, line: line ? Number(line) : undefined });
}

function blaming(systems: readonly System[], file: string): System[] {
  return systems.map((system) => async (context) => {
    try {
      await system(context);
    } catch (error) {
      throw blame(error, file);
    }
  });
}

async function importAfresh(file: string, text: string, virtualModules: PackageModules): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const options = { moduleCache: false, fsCache: false, virtualModules };
  const plain = createJiti(file, options);
  // Every file of the script passes through here, which is how a change to any of them comes to reload the scene.
  const transform = (source: Parameters<typeof plain.transform>[0]): { code: string } => {
    if (source.filename) noteRead(source.filename);
    return { code: plain.transform(source) };
  };
  const module = await createJiti(file, { ...options, transform }).evalModule(text, {
    filename: file,
    async: true,
    forceTranspile: true,
  });
  return (module as { default?: unknown }).default;
}

/** Runs a scene's TypeScript or JavaScript file, whose default export is a plugin, or just an `update` system. */
export async function loadScript(path: string, modules: PackageModules): Promise<Plugin> {
  const file = resolve(path);
  const text = decodeText(await readInputFile(path, MAX_HANDWRITTEN_BYTES));
  const exported = await importAfresh(file, text, modules).catch((error: unknown) => {
    throw blame(error, file);
  });
  const plugin = (typeof exported === 'function' ? { name: path, systems: { update: [exported] } } : exported) as
    | Plugin
    | undefined;
  if (typeof plugin?.name !== 'string') {
    throw new InputError('a script must have `export default definePlugin({ … })`, or export a system as its default', {
      file,
    });
  }
  const stages = Object.entries(plugin.systems ?? {}).map(([stage, systems]) => [stage, blaming(systems, file)]);
  return { ...plugin, systems: Object.fromEntries(stages) };
}
