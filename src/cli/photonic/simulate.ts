/** `zxfold simulate` on a photonic circuit. */
import { counted, orThrow } from '../../failure.js';
import { printable } from '../../formats/text.js';
import { flagOf } from '../../jobs/subject.js';
import type { PhotonicSimulateOptions, PhotonicSimulation } from '../../photonic/run/options.js';
import { simulate } from '../../photonic/simulate.js';
import { hasQueue } from '../queue-option.js';
import { histogram } from '../simulate/histogram.js';
import { memoryForStates } from '../simulate/options.js';
import type { Flags } from '../simulate/options.js';
import { complex, probability, real } from '../simulate/report.js';
import { usage } from '../../jobs/subject.js';
import type { SubjectCommand } from '../subject-command.js';
import { table } from '../table.js';
import { circuitIn } from './files.js';
import { statevectorOf } from './statevector.js';

type PhotonicFlags = Omit<PhotonicSimulateOptions, 'patterns'> &
  Pick<Flags, 'set' | 'gradient' | 'amplitude' | 'statevector'>;

const WITH_STATEVECTOR = ['statevector', 'queue', 'set', 'json', 'output'];

function textOf(
  { probabilities, counts = {}, amplitudes = {}, gradients = {}, samples }: PhotonicSimulation,
  columns?: number,
): string {
  const values = [
    ...Object.entries(amplitudes).map(([key, z]) => [`|${key}⟩`, complex(z)]),
    ...Object.entries(gradients).flatMap(([symbol, slopes]) =>
      Object.entries(slopes).map(([key, slope]) => [`∂P(${key})/∂${printable(symbol)}`, real(slope)]),
    ),
  ];
  const totals = probabilities ?? counts;
  const parts = [
    Object.values(totals).some((total) => total > 0) &&
      histogram(totals, probabilities ? probability : String, columns),
    table(values, 'left'),
    samples?.map((outcomes) => `${outcomes.join()}\n`).join(''),
  ];
  return parts.filter(Boolean).join('\n');
}

function reportOf({ method, reason, shots, modes, cutoff, leftOut, normLost, acceptance }: PhotonicSimulation): string {
  const brief = (x: number): number => (x < 1e-14 ? 0 : Number(x.toPrecision(3)));
  const lines = [
    `method: ${method} (${reason})${shots ? `, ${counted(shots, 'shot')}` : ''}`,
    modes.length > 0 && `modes: ${modes.join()}`,
    leftOut !== undefined &&
      `cutoff: ${cutoff} (0 to ${cutoff - 1} photons a mode); probability left out: ${brief(leftOut)}`,
    brief(normLost) > 0 && `norm lost to truncation: ${brief(normLost)}`,
    acceptance !== undefined && `the selected outcomes have probability ${brief(acceptance)}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

/** `--amplitude` gathers its numbers in one list, so they are cut into patterns again. */
function patternsIn(numbers: readonly string[], modes: number): number[][] {
  if (numbers.length % modes !== 0 || numbers.some((text) => !/^\s*\d+\s*$/.test(text)))
    usage(`--amplitude needs ${counted(modes, 'photon number')}, with commas between`);
  return Array.from({ length: numbers.length / modes }, (_, k) =>
    numbers.slice(k * modes, (k + 1) * modes).map(Number),
  );
}

export const simulateCommand: SubjectCommand = {
  options: [
    'cutoff',
    'shots',
    'seed',
    'memory',
    'sampler',
    'set',
    'gradient',
    'amplitude',
    'method',
    'maxBond',
    'bondCutoff',
    'statevector',
    'queue',
  ],
  run([input], command, terminal) {
    const { set = [], gradient: gradients, amplitude, ...flags } = command.opts<PhotonicFlags>();
    const values = Object.fromEntries(set);
    // A gradient needs the parameters as symbols. Otherwise they are given to the reader, so that any formula can use them.
    const circuit = circuitIn(input, gradients ? {} : values);
    if (flags.statevector) {
      const stray = Object.keys(command.opts()).find((name) => !WITH_STATEVECTOR.includes(name));
      if (stray) usage(`${flagOf(stray)} does not go with --statevector in a photonic circuit`);
      return statevectorOf(circuit, command, terminal);
    }
    if (hasQueue(command)) usage('of a photonic circuit, --queue spreads only the amplitudes: add --statevector');
    const patterns = amplitude && patternsIn(amplitude, circuit.modes);
    const result = orThrow(simulate(circuit, { ...flags, values, gradients, patterns, maxBytes: memoryForStates() }));
    const amplitudes =
      result.amplitudes && Object.entries(result.amplitudes).map(([key, { re, im }]) => [key, [re, im]] as const);
    return {
      json: { ...result, amplitudes: undefined, chosenAmplitudes: amplitudes && Object.fromEntries(amplitudes) },
      text: textOf(result, terminal.columns),
      report: reportOf(result),
    };
  },
};
