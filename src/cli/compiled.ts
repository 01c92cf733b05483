/**
 * Loads the command from one script and V8's bytecode for it, both of which the build puts beside this file. Reading
 * and compiling modules one by one would take longer than optimizing a small circuit.
 */
import type { Script } from 'node:vm';
import type * as Entry from './entry.js';

// An `import` of these would evaluate all their lazy exports, and so load much of Node that is never used.
const { readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const vm = process.getBuiltinModule('node:vm');

/** The script is one function, which is handed what only a module has. */
type Wrapper = (require: NodeJS.Require, meta: ImportMeta, load: (name: string) => Promise<unknown>) => typeof Entry;

/** V8 refuses bytecode that was made under other flags, but it cannot tell all builds of Node apart. */
export const bytecodeFile = (meta: ImportMeta): URL =>
  new URL(`command-${process.version}-${process.platform}-${process.arch}.bytecode`, meta.url);

function bytecodeBeside(meta: ImportMeta): Buffer | undefined {
  try {
    return readFileSync(bytecodeFile(meta));
  } catch {
    return undefined;
  }
}

export function loadCommand(meta: ImportMeta): typeof Entry & { script: Script } {
  const file = new URL('command.js', meta.url);
  const script = new vm.Script(readFileSync(file, 'utf8'), { filename: file.href, cachedData: bytecodeBeside(meta) });
  const wrapper = script.runInThisContext() as Wrapper; // As scripts/bundle.js writes it.
  return { ...wrapper(createRequire(meta.url), meta, (name) => import(name)), script };
}
