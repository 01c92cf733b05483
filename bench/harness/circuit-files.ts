import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { readText } from '../../src/cli/input.js';
import { includeBeside } from '../../src/node/read-file.js';
import { parseSeconds } from '../../src/cli/option-values.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';

export async function loadCircuit(path: string) {
  const { file, source } = await readText(path, { input: () => process.stdin });
  return orThrow(parseQasm(source, { file, include: includeBeside }));
}

export const commaList = (text: string) => text.split(',');

/** The command line that programs over a folder of circuits share. */
export const selectingCommand = (name: string, argument = '<dir>') =>
  new Command(`npm run ${name} --`)
    .argument(argument, 'a folder of .qasm files, at any depth')
    .option('--only <names>', 'these circuits alone, without .qasm and with commas between', commaList);

/** The same, for a program whose jobs have a time-out. */
export const folderCommand = (name: string, timeout: number, argument?: string) =>
  selectingCommand(name, argument).option('--timeout <seconds>', 'for the work of each job', parseSeconds, timeout);

/** The files that either command selects, once parsed. */
export function selectedFiles(command: Command): { name: string; path: string }[] {
  const [folder] = command.args;
  const { only } = command.opts<{ only?: string[] }>();
  let entries: string[];
  try {
    entries = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  } catch (error) {
    command.error(`cannot list ${folder}: ${(error as Error).message}`, { exitCode: 2 });
  }
  const files = entries
    .filter((entry) => entry.endsWith('.qasm'))
    .sort()
    .map((entry) => ({ name: entry.slice(0, -'.qasm'.length), path: join(folder, entry) }));
  const missing = only?.find((name) => !files.some((file) => file.name === name));
  if (missing !== undefined || files.length === 0)
    command.error(`${folder} holds no ${missing ?? '*'}.qasm`, { exitCode: 2 });
  return files.filter(({ name }) => only?.includes(name) ?? true);
}
