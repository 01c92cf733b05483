import type { Body } from '../../circuit/operation.js';
import { orThrow, ZxfoldError } from '../../failure.js';
import type { Program } from '../../formats/program.js';
import { describeVerdict } from '../../verify/verdict.js';
import type { Verdict } from '../../verify/verdict.js';
import { verifyPrograms } from '../../verify/forms/programs.js';
import { verifyByCertificate } from '../certificate.js';
import type { VerifyOptions } from '../../verify/verify.js';
import { exitCodes } from '../command.js';
import type { CommandModule } from '../command.js';
import { experimentOf, experimentOption, INPUT_HELP, programIn, readText } from '../input.js';
import { runForSubject } from '../subjects.js';
import { declareMeanings } from '../meaning-options.js';
import { parseSeconds } from '../option-values.js';
import { verdictFields, witnessFields } from '../../jobs/verdict-fields.js';

export const declare: CommandModule['declare'] = (command) =>
  declareMeanings(command)
    .argument('<a>', INPUT_HELP)
    .argument('<b>', 'what to compare it with, in any of those forms')
    .addOption(experimentOption())
    .option('--vacuum', 'in a photonic circuit, take the input to be the vacuum, not any state')
    .option('--certificate <file>', 'check these steps from optimize --certificate, with no search')
    .option('--time-limit <seconds>', 'answer "unknown" after this long', parseSeconds);

export const examples: CommandModule['examples'] = [
  ['zxfold verify in.qasm out.qasm', 'the same up to global phase?'],
  ['zxfold verify a.qasm b.qasm --time-limit 60 --json', 'for a script'],
  ['zxfold verify narrow.qasm wide.qasm --ancillas', 'the extra qubits start in |0⟩'],
  ['zxfold verify in.qasm routed.qasm --permutation find', 'the same up to the order of the outputs?'],
  ['zxfold verify in.qasm rounded.qasm --tolerance 1e-3', 'near enough, and how near?'],
  ['zxfold verify in.qasm pattern.json', 'does every branch of the pattern give the circuit?'],
  ['other-tool in.qasm | zxfold verify in.qasm -', "check another tool's output"],
];

const EXIT_CODES = { equivalent: exitCodes.success, different: exitCodes.different, unknown: exitCodes.unknown };

/** Some tools sort registers by name, which makes a different circuit of the same one. */
function noteOnRegisters(a: Program, b: Program): string | undefined {
  if (a.kind !== 'circuit' || b.kind !== 'circuit') return undefined;
  const reordered = (['quantumRegisters', 'classicalRegisters'] as const).some((kind) => {
    const [ours, theirs] = [a, b].map((one) => one[kind].map(({ name, size }) => `${name}[${size}]`));
    return ours.join() !== theirs.join() && ours.sort().join() === theirs.sort().join();
  });
  return reordered
    ? 'note: the circuits declare the same registers in different orders, and qubits and bits are matched by position\n'
    : undefined;
}

const hasEffects = ({ operations }: Body): boolean =>
  operations.some((one) => one.kind === 'effect' || (one.kind === 'block' && hasEffects(one.body)));

/** What noise does is loaded only for circuits that may have some. */
async function verdictOf(a: Program, b: Program, options: VerifyOptions): Promise<Verdict> {
  if (a.kind !== 'circuit' || b.kind !== 'circuit' || ![a, b].some(hasEffects))
    return orThrow(verifyPrograms(a, b, options));
  const { verify } = await import('../../noise/verify/verify.js');
  return orThrow(verify(a, b, options));
}

export const run: CommandModule['run'] = async (command, terminal) => {
  if (command.args.every((path) => path === '-')) {
    throw new ZxfoldError({
      kind: 'usage',
      message: 'error: only one of the two circuits can come from standard input',
    });
  }
  const [first, second] = [await readText(command.args[0], terminal), await readText(command.args[1], terminal)];
  const other = await runForSubject([first, second], command, terminal);
  if (other) return other;
  const { program: a } = await programIn(first.file, first.source, experimentOf(command));
  const { program: b } = await programIn(second.file, second.source, experimentOf(command));
  const { certificate } = command.opts<{ certificate?: string }>();
  if (certificate !== undefined) return verifyByCertificate([a, b], certificate, command, terminal);
  const options = command.opts<VerifyOptions>();
  const start = performance.now();
  const verdict = await verdictOf(a, b, options);
  const seconds = (performance.now() - start) / 1000;
  return {
    json: {
      ...verdictFields(verdict),
      witness: verdict.verdict === 'different' ? witnessFields(verdict.witness) : null,
      seconds,
    },
    text: `${describeVerdict(verdict)}\n`,
    report: verdict.verdict === 'equivalent' ? undefined : noteOnRegisters(a, b),
    exitCode: EXIT_CODES[verdict.verdict],
  };
};
