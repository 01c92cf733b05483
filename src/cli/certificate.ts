import type { Command } from 'commander';
import { describeCertified } from '../certificate/check.js';
import type { Certified } from '../certificate/check.js';
import { parseCertificate } from '../certificate/codec.js';
import { orThrow, ZxfoldError } from '../failure.js';
import type { Program } from '../formats/program.js';
import { checkFlattened } from '../verify/certified.js';
import type { Outcome } from './command.js';
import { readText } from './input.js';
import type { Terminal } from './terminal.js';

/** The steps decide what is proved, so an option that asks for another meaning must not seem to be honoured. */
const COMPATIBLE = ['certificate', 'json', 'timeLimit', 'ancillas', 'permutation'];

/** A weaker meaning counts only if the user names it, or a forged step could turn different circuits into exit code 0. */
function missingOptions({ ancillas, permutation }: Certified, given: Readonly<Record<string, unknown>>): string[] {
  return [
    ...(ancillas && given.ancillas !== true ? ['--ancillas'] : []),
    ...(permutation && given.permutation !== 'find' ? ['--permutation find'] : []),
  ];
}

function usageFault(command: Command, path: string): string | undefined {
  if (path === '-' && command.args.includes('-')) return 'only one file can come from standard input';
  const { permutation = 'find' } = command.opts<{ permutation?: unknown }>();
  if (permutation !== 'find') return 'with --certificate, --permutation can only be find';
  const other = command.options.find((option) => {
    const name = option.attributeName();
    return command.getOptionValueSource(name) === 'cli' && !COMPATIBLE.includes(name);
  });
  return other && `--certificate cannot be used with ${other.long}: the certificate's steps decide what is proved`;
}

/** `verify --certificate`. A refusal is bad input, since it says nothing about the circuits. */
export async function verifyByCertificate(
  [a, b]: readonly [Program, Program],
  path: string,
  command: Command,
  terminal: Terminal,
): Promise<Outcome> {
  const fault = usageFault(command, path);
  if (fault) throw new ZxfoldError({ kind: 'usage', message: `error: ${fault}` });
  if (a.kind !== 'circuit' || b.kind !== 'circuit') {
    throw new ZxfoldError({
      kind: 'usage',
      message: 'error: --certificate is for two circuits, not a diagram or a pattern',
    });
  }
  const { file, source } = await readText(path, terminal);
  const start = performance.now();
  const verdict = orThrow(checkFlattened(a, b, orThrow(parseCertificate(source, { file }))));
  const missing = missingOptions(verdict, command.opts());
  if (missing.length > 0) {
    const message = `the certificate is refused: it proves only a weaker meaning, which ${missing.join(' ')} would accept`;
    throw new ZxfoldError({ kind: 'refused-certificate', message });
  }
  const seconds = (performance.now() - start) / 1000;
  return { json: { ...verdict, witness: null, seconds }, text: `${describeCertified(verdict)}\n` };
}
