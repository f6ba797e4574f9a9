/** Reads the manual: its pages, with their code blocks, links and headings. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { marked, type Token } from 'marked';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';

export interface Block {
  language: string;
  /** What follows the language on the opening fence: the name under which the reader is to save it. */
  file?: string;
  text: string;
  /** From a comment `<!-- not run: … -->` just above. */
  whyNotRun?: string;
}

export interface Page {
  /** From the package's folder. */
  path: string;
  text: string;
  blocks: Block[];
  links: string[];
  anchors: string[];
}

export function pageAt(path: string): Page {
  const text = readFileSync(join(PACKAGE_FOLDER, path), 'utf8');
  const page: Page = { path, text, blocks: [], links: [], anchors: [] };
  const slugger = new GithubSlugger();
  let previous: Token | undefined;
  marked.walkTokens(marked.lexer(text), (token) => {
    if (token.type === 'link' || token.type === 'image') page.links.push(token.href);
    if (token.type === 'heading') page.anchors.push(slugger.slug(token.text));
    if (token.type === 'code') {
      const [language = '', file] = token.lang?.split(' ') ?? [];
      const whyNotRun = /^<!-- not run: (.+) -->/s.exec(previous?.raw ?? '')?.[1];
      page.blocks.push({ language, file, text: `${token.text}\n`, whyNotRun });
    }
    if (token.type !== 'space') previous = token;
  });
  return page;
}

export const PAGES: Page[] = [
  'README.md',
  ...readdirSync(join(PACKAGE_FOLDER, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map(pageAt);
