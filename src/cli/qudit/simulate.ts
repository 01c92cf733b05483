import { orThrow } from '../../failure.js';
import { printable } from '../../formats/text.js';
import { productOf } from '../../math/sizes.js';
import { levelsAt } from '../../qudit/circuit/levels.js';
import { dimensionsOf } from '../../qudit/circuit/operation.js';
import { symbolsOf } from '../../qudit/circuit/symbols.js';
import { gradients } from '../../qudit/simulate/gradients.js';
import { outcomes, sample, simulate } from '../../qudit/simulate/simulate.js';
import { histogram } from '../simulate/histogram.js';
import { memoryForStates } from '../simulate/options.js';
import type { Flags } from '../simulate/options.js';
import { usage } from '../../jobs/subject.js';
import type { SubjectCommand } from '../subject-command.js';
import { table } from '../table.js';
import { circuitIn } from '../../jobs/qudit/files.js';

/** More numbers than this are more text than is of use. */
const MOST_LISTED = 2 ** 20;

const fixed = (value: number): string => (Math.abs(value) < 5e-7 ? 0 : value).toFixed(6);

function levelsIn(initial: Flags['initial']): number[] | undefined {
  if (initial === undefined) return undefined;
  if (typeof initial === 'string' && /^\d+(,\d+)*$/.test(initial)) return initial.split(',').map(Number);
  return usage('--initial takes a level for each wire, wire 0 first, as in 2,0,1');
}

export const simulateCommand: SubjectCommand = {
  options: ['shots', 'seed', 'statevector', 'set', 'gradient', 'initial'],
  run: ([input], command, { columns }) => {
    const { shots, seed, statevector, set = [], gradient, initial } = command.opts<Flags>();
    const circuit = circuitIn(input);
    const [names, dimensions] = [symbolsOf(circuit), dimensionsOf(circuit.wires)];
    const stray = set.find(([name]) => !names.includes(name));
    if (stray) usage(`--set: ${input.file} has no symbol ${printable(stray[0])}`);
    const options = { values: Object.fromEntries(set), initial: levelsIn(initial), maxBytes: memoryForStates() };
    const result = orThrow(simulate(circuit, options));
    if (statevector && result.mixed) usage('--statevector needs a pure state, and this circuit holds a channel');
    const size = productOf(dimensions);
    const likely = shots === undefined ? result.probabilities.reduce((count, p) => count + Number(p > 1e-20), 0) : 0;
    if (Math.max(likely, statevector ? size : 0, gradient ? size * names.length : 0) > MOST_LISTED)
      usage(`that is more than ${MOST_LISTED} numbers to list; ask for --shots alone`);

    const keyOf = (index: number): string => levelsAt(index, dimensions).join();
    const totals = shots === undefined ? outcomes(result) : sample(result, shots, seed);
    const amplitudes = statevector ? Array.from(result.state.re, (re, k) => [re, result.state.im[k]]) : undefined;
    const slopes = Object.entries(gradient ? orThrow(gradients(circuit, options)) : {}).map(([name, slope]) => {
      const moving = [...slope].flatMap((value, k) => (Math.abs(value) > 1e-15 ? [[keyOf(k), value] as const] : []));
      return [name, moving] as const;
    });
    const lists = [
      (amplitudes ?? []).flatMap((z, k) => (Math.hypot(...z) > 1e-10 ? [[`|${keyOf(k)}⟩`, ...z.map(fixed)]] : [])),
      slopes.flatMap(([name, moving]) =>
        moving.map(([key, value]) => [`dP(${key})/d${printable(name)}`, fixed(value)]),
      ),
    ];
    const tables = lists.filter((rows) => rows.length > 0).map((rows) => table(rows));
    return {
      json: {
        dimensions,
        [shots === undefined ? 'probabilities' : 'counts']: totals,
        amplitudes,
        gradients: gradient && Object.fromEntries(slopes.map(([name, moving]) => [name, Object.fromEntries(moving)])),
      },
      text: [histogram(totals, shots === undefined ? fixed : String, columns), ...tables].join('\n'),
    };
  },
};
