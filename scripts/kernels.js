// Compiles each kernels/NAME.ts, in AssemblyScript, to src/math/simd/compiled/NAME.ts, which holds its WebAssembly.
// Its parts are in kernels/NAME/. A line `// asc: FLAGS` in kernels/NAME.ts adds to the compiler's options.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = join(import.meta.dirname, '..');
const sources = join(root, 'kernels');
const compiled = join(root, 'src/math/simd/compiled');
const common = '-O3 --noAssert --runtime stub --enable simd --use abort='.split(' ');

const read = (path) => readFileSync(path, 'utf8');
const sourcesIn = (folder) => (existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith('.ts')) : []);

/** TypeScript allows no decorator on a function, so the sources write it as a comment, which their tools can read. */
const decorated = (source) => source.replace(/^\/\/ @inline$/gm, '@inline');

async function compile(entry, flags) {
  const { default: asc } = await import('assemblyscript/asc');
  let bytes;
  const { error, stderr } = await asc.main([entry, '--baseDir', sources, '--outFile', 'kernel.wasm', ...flags], {
    readFile: (name, folder) => (existsSync(resolve(folder, name)) ? decorated(read(resolve(folder, name))) : null),
    writeFile: (_name, contents) => void (bytes = contents),
  });
  if (error) throw new Error(`kernels/${entry} does not compile\n${stderr.toString()}`);
  return Buffer.from(bytes);
}

async function refresh(entry) {
  const source = read(join(sources, entry));
  const folder = join(sources, entry.replace(/\.ts$/, ''));
  const flags = [...common, ...(/^\/\/ asc: (.+)$/m.exec(source)?.[1].trim().split(/\s+/) ?? [])];
  const parts = sourcesIn(folder).map((file) => read(join(folder, file)));
  const { version } = JSON.parse(read(join(root, 'node_modules/assemblyscript/package.json')));
  const hash = createHash('sha256').update(JSON.stringify([version, flags, source, parts]));
  const header = `// Compiled from kernels/${entry} by scripts/kernels.js: ${hash.digest('hex')}\n`;
  const target = join(compiled, entry);
  if (existsSync(target) && read(target).startsWith(header)) return;

  const base64 = (await compile(entry, flags)).toString('base64');
  // Renamed into place, so that a build that runs alongside never reads half a file.
  const draft = `${target}.${process.pid}`;
  mkdirSync(compiled, { recursive: true });
  writeFileSync(draft, `${header}export const base64: string = '${base64}';\n`);
  renameSync(draft, target);
}

for (const entry of sourcesIn(sources)) await refresh(entry);
