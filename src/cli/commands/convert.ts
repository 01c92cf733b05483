import { Option } from 'commander';
import { convert } from '../../../rules/convert/convert.js';
import { orThrow, ZxfoldError } from '../../failure.js';
import type { Format } from '../../formats/detect.js';
import type { Form } from '../../formats/program.js';
import type { CommandModule } from '../command.js';
import { INPUT_HELP, readProgram } from '../input.js';
import { formatOfName, writeAs } from '../output-format.js';
import { isStandardOutput, outputFile } from '../output.js';

const TARGETS = {
  qasm2: ['circuit', 'qasm2'],
  json: ['circuit', 'json'],
  zx: ['diagram', 'json'],
  pyzx: ['diagram', 'pyzx'],
  pattern: ['pattern', 'json'],
} as const satisfies Record<string, readonly [Form, Format]>;

const TO_HELP = "a circuit as qasm2 or json, a diagram as zx or as PyZX's JSON, or a pattern";

export const declare: CommandModule['declare'] = (command) =>
  command
    .argument('<in>', INPUT_HELP)
    .option('-o, --output <file>', 'write here, not to standard output; a .qasm ending stands for --to qasm2')
    .addOption(new Option('--to <target>', TO_HELP).choices(Object.keys(TARGETS)));

export const examples: CommandModule['examples'] = [
  ['zxfold convert in.qasm --to pattern -o pattern.json', 'a measurement pattern'],
  ['zxfold convert in.qasm --to zx -o diagram.json', 'a ZX diagram'],
  ['zxfold convert pattern.json -o out.qasm', 'back to a circuit, with no ancillas'],
  ['zxfold convert diagram.json --to pyzx', 'for PyZX, printed'],
];

export const run: CommandModule['run'] = async (command, terminal) => {
  const { output = '-', to: asked } = command.opts<{ output?: string; to?: keyof typeof TARGETS }>();
  const to = asked ?? (formatOfName(output) === 'qasm2' ? 'qasm2' : undefined);
  if (!to) {
    const message = `error: say what to convert to, with --to ${Object.keys(TARGETS).join('|')}`;
    throw new ZxfoldError({ kind: 'usage', message });
  }
  const { program } = await readProgram(command.args[0], terminal);
  const save = isStandardOutput(output) ? undefined : outputFile(output);
  const [form, format] = TARGETS[to];
  const written = writeAs(format, orThrow(convert(form)(program)));
  save?.(written);
  const text = save ? undefined : written;
  return { text, json: { from: program.kind, to, text } };
};
