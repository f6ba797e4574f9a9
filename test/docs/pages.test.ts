import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { program } from '../../cli/program.js';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { EXHIBITS, GALLERY } from '../../scripts/manual/gallery.js';
import { PAGES, pageAt } from '../../scripts/manual/pages.js';
import { referencePages } from '../../scripts/reference/pages.js';
import { choicesOf } from '../../scripts/surface/commands.js';
import { PUBLIC_GLSL } from '../../scripts/surface/includes.js';
import { storedReport } from '../../scripts/surface/reports.js';
import { linesOf, parseLine } from './commands.js';

const read = (path) => readFileSync(`${PACKAGE_FOLDER}/${path}`, 'utf8');
const exists = (path) => existsSync(`${PACKAGE_FOLDER}/${path}`);
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

/** Those of the names that no code span of the pages has. */
function unmentioned(names, ...pages) {
  const spans = pages.flatMap((page) => matches(pageAt(page).text.replace(/^```.*?^```/gms, ''), /`([^`]+)`/g));
  const words = new Set(spans.flatMap((span) => span.split(/[^\w-]+/)));
  return [...new Set(names)].filter((name) => !words.has(name));
}

test('the reference and the JSON schema match the components; if not, run `npm run reference`', () => {
  for (const [path, text] of Object.entries(referencePages())) expect(read(path)).toBe(text);
});

describe.each(PAGES)('$path', ({ path, text, links, blocks }) => {
  test('links to files and headings that exist', () => {
    const isBroken = (link) => {
      const [file, anchor] = link.split('#');
      const target = file ? posix.join(posix.dirname(path), file) : path;
      return !exists(target) || (anchor && !PAGES.find((page) => page.path === target)?.anchors.includes(anchor));
    };
    expect(links.filter((link) => !/^\w+:/.test(link) && isBroken(link))).toEqual([]);
  });

  test('names only source files and npm scripts that exist', () => {
    const sources = matches(text, /[` ]((?:engine|plugins|cli|shaders|scripts|test|bench)\/[\w./-]*\w)[` ]/g);
    const { scripts } = JSON.parse(read('package.json'));
    const unknown = matches(text, /npm run (?:--silent )?(\w[\w:]*)/g).filter((name) => !scripts[name]);
    expect([...sources.filter((source) => !exists(source)), ...unknown]).toEqual([]);
  });

  test('has only real commands and flags in the blocks that are not run', () => {
    const lines = blocks
      .filter(({ language, whyNotRun }) => language === 'sh' && whyNotRun)
      .flatMap(({ text }) => linesOf(text));
    const isWrong = (line) => {
      const { words } = parseLine(line.slice(line.indexOf('resurface '))) ?? {};
      const flags = program.commands.find((command) => command.name() === words?.[0])?.options.map(({ long }) => long);
      return words && (!flags || words.some((word) => word.startsWith('--') && !flags.includes(word)));
    };
    expect(lines.filter(isWrong)).toEqual([]);
  });
});

test('the README links to every page', () => {
  const { links } = pageAt('README.md');
  expect(PAGES.map(({ path }) => path).filter((path) => !links.includes(path))).toEqual(['README.md']);
});

test('the gallery has the picture and the command of every scene', () => {
  const commands = GALLERY.blocks.flatMap(({ text, whyNotRun }) => (whyNotRun ? [] : linesOf(text)));
  const isShown = ({ scene, name }) =>
    GALLERY.links.includes(`pictures/${name}.jpg`) &&
    commands.some((line) => line.startsWith(`resurface render ${scene} `));
  expect(EXHIBITS.filter((exhibit) => !isShown(exhibit))).toEqual([]);
});

test('the command-line page has every command, flag and choice', () => {
  const names = program.commands.flatMap((command) => [
    command.name(),
    ...command.options.flatMap((option) => [option.long, ...choicesOf(option)]),
  ]);
  expect(unmentioned(names, 'docs/command-line.md')).toEqual([]);
});

test('the API and toolkit pages have every export and all public GLSL', () => {
  const sections = storedReport('test/surface/api.txt').split(/^# .*$/m);
  const [main, toolkit] = sections.slice(2, 4).map((text) => matches(text, /^(?:export \{|\w+) (\w+)/gm));
  const glsl = Object.values(PUBLIC_GLSL).flatMap((names) => names.split(/[ .]/));
  expect([main.includes('createApp'), toolkit.includes('GpuStruct')]).toEqual([true, true]);
  expect(unmentioned(main, 'docs/api.md')).toEqual([]);
  expect(unmentioned([...toolkit, ...glsl], 'docs/toolkit.md')).toEqual([]);
});
