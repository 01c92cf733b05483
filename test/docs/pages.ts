import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/bundle.js';

const FENCE = /^ *```(\w*)\n([^]*?)^ *```$/gm;

const inDocs = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));

/** Every page, with its fenced blocks apart from its prose. */
export const pages = ['README.md', 'CONTRIBUTING.md', 'bench/README.md', ...inDocs.map((name) => `docs/${name}`)].map(
  (path) => {
    const text = readFileSync(join(root, path), 'utf8');
    const blocks = Array.from(text.matchAll(FENCE), ({ 1: language, 2: code, index }) => ({
      language,
      code,
      line: text.slice(0, index).split('\n').length,
    }));
    return { path, text, blocks, prose: text.replace(FENCE, '') };
  },
);

export const codeSpans = (prose) => Array.from(prose.matchAll(/`([^`]+)`/g), ([, code]) => code.replace(/\s+/g, ' '));

/** The commands of a page's shell blocks, with continued lines joined and comments left out. */
export const shellLines = ({ blocks }) =>
  blocks
    .filter(({ language }) => language === 'sh')
    .flatMap(({ code }) => code.replaceAll('\\\n', '').split('\n'))
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter(Boolean);
