import { Option } from 'commander';
import { ZxfoldError } from '../../failure.js';
import type { Form } from '../../formats/program.js';
import { formatNames, formatTable } from '../../formats/table.js';
import type { Format } from '../../formats/table.js';
import type { CommandModule } from '../command.js';
import { experimentOf, experimentOption, INPUT_HELP, programIn, readText } from '../input.js';
import { runForSubject } from '../subjects.js';
import { usage } from '../../jobs/subject.js';
import { formatsOfName, inForm, writeAs } from '../../jobs/output-format.js';
import { isStandardOutput, outputFile } from '../../node/output.js';

const TARGETS = new Map<string, readonly [Form, Format]>([
  ...formatNames.map((format) => [format, [formatTable[format].form ?? 'circuit', format]] as const),
  ['zx', ['diagram', 'json']],
  ['pattern', ['pattern', 'json']],
]);

const TO_HELP =
  "a circuit in this format; or a diagram, as zx or as PyZX's JSON; or a pattern; blackbird is for photonics";

export const declare: CommandModule['declare'] = (command) =>
  command
    .argument('<in>', INPUT_HELP)
    .addOption(experimentOption())
    .option('-o, --output <file>', 'write here, not to standard output; any known ending but .json stands for --to')
    .addOption(new Option('--to <target>', TO_HELP).choices([...TARGETS.keys(), 'blackbird']));

export const examples: CommandModule['examples'] = [
  ['zxfold convert in.qc -o out.qasm', 'OpenQASM 2, by the ending'],
  ['zxfold convert in.qasm --to cirq', 'Cirq JSON, printed'],
  ['zxfold convert in.qasm --to pattern -o pattern.json', 'a measurement pattern'],
  ['zxfold convert in.qasm --to zx -o diagram.json', 'a ZX diagram'],
  ['zxfold convert pattern.json -o out.qasm', 'back to a circuit, with no ancillas'],
];

export const run: CommandModule['run'] = async (command, terminal) => {
  const given = await readText(command.args[0], terminal);
  const other = await runForSubject([given], command, terminal);
  if (other) return other;
  const { output = '-', to: asked } = command.opts<{ output?: string; to?: string }>();
  const named = formatsOfName(output).at(0);
  // Most targets are JSON of some kind, so that ending says too little.
  const to = asked ?? (named === 'json' ? undefined : named);
  if (to === 'blackbird') usage(`Blackbird holds photonic circuits, and ${given.file} is none`);
  const target = TARGETS.get(to ?? '');
  if (!target) {
    const message = `error: say what to convert to, with --to ${[...TARGETS.keys()].join('|')}`;
    throw new ZxfoldError({ kind: 'usage', message });
  }
  const { program } = await programIn(given.file, given.source, experimentOf(command));
  const save = isStandardOutput(output) ? undefined : outputFile(output);
  const [form, format] = target;
  const written = await writeAs(format, await inForm(form, program));
  save?.(written);
  const text = save ? undefined : written;
  return { text, json: { from: program.kind, to, text } };
};
