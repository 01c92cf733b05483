import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../../scripts/bundle.js';
import { codeSpans, pages } from './pages.js';

/** As GitHub makes them, with a number on each repeat. */
function anchorsOf({ prose }) {
  const slugs = Array.from(prose.matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, k) => {
    const earlier = slugs.slice(0, k).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

const linksOf = ({ path, prose }) =>
  Array.from(
    prose.replace(/`[^`]*`/g, 'code').matchAll(/\]\(([^)\s]+)\)|\bsrc="([^"]+)"/g),
    (link) => link[1] ?? link[2],
  )
    .filter((target) => !/^https?:/.test(target))
    .map((target) => {
      const [file, anchor] = target.split('#');
      return { from: path, file: file ? posix.join(posix.dirname(path), file) : path, anchor };
    });

it('the generated pages and pictures are up to date', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/docs.js', '--check'], {
    cwd: root,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
});

it('every link leads to a file, and to a heading if it names one', () => {
  const anchors = new Map(pages.map((page) => [page.path, anchorsOf(page)]));
  const isBroken = ({ file, anchor }) =>
    anchor ? !anchors.get(file)?.includes(anchor) : !existsSync(join(root, file));
  expect(pages.flatMap(linksOf).filter(isBroken)).toEqual([]);
});

it('the index lists every page of the manual', () => {
  const listed = linksOf(pages.find(({ path }) => path === 'docs/README.md')).map(({ file }) => file);
  const manual = pages.map(({ path }) => path).filter((path) => /^docs\/(?!README)[^/]+$/.test(path));
  expect(manual.filter((path) => !listed.includes(path))).toEqual([]);
});

it('every path of this repository that a page names exists', () => {
  const named = pages.flatMap(({ path, prose }) => codeSpans(prose).map((span) => [path, span]));
  const isOurs = (span) =>
    /^(src|rules|test|property-tests|scripts|bench|kernels|examples|docs)\/[a-z\d/._-]*$/.test(span);
  expect(named.filter(([, span]) => isOurs(span) && !existsSync(join(root, span)))).toEqual([]);
});

it('every npm script that a page names exists', () => {
  const named = pages.flatMap(({ path, text }) =>
    Array.from(text.matchAll(/npm run ([a-z:-]*[a-z])/g), ([, script]) => [path, script]),
  );
  expect(named.filter(([, script]) => !(script in manifest.scripts))).toEqual([]);
});

it('no block has a language that would keep its code from being run', () => {
  const known = ['ts', 'sh', 'json', 'yaml', 'diff', 'text', ''];
  const languages = pages.flatMap(({ path, blocks }) => blocks.map(({ language }) => [path, language]));
  expect(languages.filter(([, language]) => !known.includes(language))).toEqual([]);
});
