import { convert } from '../../../rules/convert/convert.js';
import { basisOf } from '../../../rules/decompose/bases/basis.js';
import { nativeCosts } from '../../../rules/decompose/bases/costs.js';
import { decompose } from '../../../rules/decompose/bases/decompose.js';
import { orThrow } from '../../failure.js';
import { stats } from '../../optimize/stats.js';
import { approximationFields, approximationNote } from '../../jobs/result-notes.js';
import { basisOption, errorOption, readBasis } from '../basis-options.js';
import type { CommandModule } from '../command.js';
import { comparison } from '../comparison.js';
import { experimentOf, experimentOption, INPUT_HELP, OUTPUT_HELP, programIn, readText } from '../input.js';
import { runForSubject } from '../subjects.js';
import { formatFor, writeAs } from '../../jobs/output-format.js';
import { isStandardOutput, outputFile } from '../../node/output.js';

export const declare: CommandModule['declare'] = (command) =>
  command
    .argument('<in>', INPUT_HELP)
    .addOption(experimentOption())
    .option('-o, --output <file>', OUTPUT_HELP)
    .addOption(basisOption().default('u-cx'))
    .addOption(errorOption());

export const examples: CommandModule['examples'] = [
  ['zxfold decompose in.qasm --basis ibm-ecr -o out.qasm', 'rz, sx, x and ecr'],
  ['zxfold decompose in.qasm --basis rx,ry,cz', 'any universal list, printed'],
  ['zxfold decompose in.qasm --basis clifford-t --error 1e-10', 'rotations approximated'],
];

export const run: CommandModule['run'] = async (command, terminal) => {
  const given = await readText(command.args[0], terminal);
  const other = await runForSubject([given], command, terminal);
  if (other) return other;
  const { output = '-', basis: asked, error } = command.opts<{ output?: string; basis: string; error?: number }>();
  const basis = orThrow(basisOf(await readBasis(asked, terminal)));
  const { program, format } = await programIn(given.file, given.source, experimentOf(command));
  const save = isStandardOutput(output) ? undefined : outputFile(output);

  const input = orThrow(convert('circuit')(program));
  const result = orThrow(decompose({ basis, error })(input));
  // PyZX's format holds a diagram, which has no gates.
  const written = await writeAs(formatFor(output, format === 'pyzx' ? 'json' : format), result.circuit);
  save?.(written);

  const [before, after, text] = [stats(input), nativeCosts(result.circuit), save ? undefined : written];
  return {
    text,
    json: { basis: basis.name, before, after, ...approximationFields(result), circuit: text },
    report: `${comparison(before, after)}${approximationNote(result)}`,
  };
};
