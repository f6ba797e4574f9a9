// Runs the command lines of the manual in this process, through the real parser and commands, but small.
import { vi } from 'vitest';
import { program } from '../../cli/program.js';
import { SMALL } from '../../scripts/manual/gallery.js';

export const linesOf = (text) => text.split('\n').flatMap((line) => line.replace(/(^|\s)#.*/, '').trim() || []);

/** The variables and arguments of a plain call of `resurface`; nothing for any other line. */
export function parseLine(line) {
  const [, settings, rest] = /^((?:\w+=\S+ )*)(?:npx )?resurface ([^"'$|&;<>]+)$/.exec(line) ?? [];
  if (rest === undefined) return undefined;
  const variables = settings.split(' ').flatMap((each) => (each ? [each.split('=')] : []));
  return { variables, words: rest.split(/\s+/) };
}

/** Later flags override earlier ones. */
function shrunk(words) {
  const small = ['--size', SMALL.size.join('x'), '--samples', String(SMALL.samples)];
  if (words[0] === 'view') return [...words, ...small, '--headless', '--port', '0'];
  if (words[0] !== 'render') return words;
  return [...words, ...small, ...(words.includes('--frames') ? ['--frames', '2'] : [])];
}

/** Resolves with the lines printed. A viewer is closed once its inspector has answered. */
export async function runCommand({ variables, words }, folder) {
  const [home, handlers] = [process.cwd(), process.listeners('SIGINT')];
  const printed = [];
  let visit = Promise.resolve();
  const closeViewer = () => {
    for (const handler of process.listeners('SIGINT')) if (!handlers.includes(handler)) handler('SIGINT');
  };
  const log = vi.spyOn(console, 'log').mockImplementation((line = '') => {
    printed.push(line);
    const address = /^Inspector: (\S+)/.exec(line)?.[1];
    if (!address) return;
    visit = fetch(address)
      .then(({ status }) => void printed.push(`The inspector answered ${status}`))
      .finally(closeViewer);
  });
  for (const [name, value] of variables) vi.stubEnv(name, value);
  process.chdir(folder);
  try {
    await program.parseAsync(shrunk(words), { from: 'user' });
    await visit;
    return printed;
  } finally {
    process.chdir(home);
    vi.unstubAllEnvs();
    log.mockRestore();
  }
}
