/** `zxfold simulate --statevector` on a photonic circuit: the amplitude of every pattern, here or on a queue. */
import type { Command } from 'commander';
import { counted, orThrow } from '../../failure.js';
import type { Matrix } from '../../math/matrix.js';
import type { PhotonicCircuit } from '../../photonic/circuit/operation.js';
import { advance, patternAt, patternCount } from '../../photonic/fock/patterns.js';
import { amplitudeSlice, photonNumbers } from '../../photonic/fock/slices.js';
import type { PatternSlice } from '../../photonic/fock/slices.js';
import type { Outcome } from '../command.js';
import { hasQueue, withQueue } from '../queue-option.js';
import { complex } from '../simulate/report.js';
import { usage } from '../../jobs/subject.js';
import type { Terminal } from '../terminal.js';

/** More are more text than a string can hold. */
const MOST_PRINTED = 2 ** 22;

async function columnsOf(
  circuit: PhotonicCircuit,
  slices: readonly PatternSlice[],
  command: Command,
  terminal: Terminal,
): Promise<Matrix[]> {
  if (!hasQueue(command)) return slices.map((slice) => orThrow(amplitudeSlice(circuit, slice)));
  const { spreadAmplitudes } = await import('../../queue/slices.js');
  return withQueue(command, terminal, (runner, signal) =>
    Promise.all(slices.map((slice) => spreadAmplitudes(circuit, slice, { runner, signal }))),
  );
}

function patternsOf(modes: number, { photons, to }: PatternSlice): string[] {
  const pattern = patternAt(modes, photons, 0);
  return Array.from({ length: to }, (_, k) => {
    if (k > 0) advance(pattern);
    return pattern.join();
  });
}

export async function statevectorOf(circuit: PhotonicCircuit, command: Command, terminal: Terminal): Promise<Outcome> {
  const { modes } = circuit;
  const slices = orThrow(photonNumbers(circuit)).map((photons) => ({
    photons,
    from: 0,
    to: patternCount(modes, photons),
  }));
  const count = slices.reduce((sum, { to }) => sum + to, 0);
  if (count > MOST_PRINTED)
    usage(`the state has ${count} amplitudes, and --statevector prints at most ${MOST_PRINTED}: try --amplitude`);
  const columns = await columnsOf(circuit, slices, command, terminal);
  const patterns = slices.flatMap((slice) => patternsOf(modes, slice));
  const amplitudes = columns.flatMap(({ re, im }) => Array.from(re, (x, k) => [x, im[k]]));
  const line = ([re, im]: number[], k: number): string =>
    Math.hypot(re, im) < 1e-14 ? '' : `|${patterns[k]}⟩  ${complex({ re, im })}\n`;
  return {
    json: { method: 'permanent', patterns, amplitudes },
    text: command.getOptionValue('json') ? undefined : amplitudes.map(line).join(''),
    report: `method: permanent, ${counted(count, 'amplitude')}\n`,
  };
}
