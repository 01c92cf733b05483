import { orThrow } from '../../failure.js';
import type { Program } from '../../formats/program.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { stateOf, unitaryOf } from '../../simulate/reference.js';
import { tensorOf } from '../../simulate/tensor.js';
import { flatUnitary } from '../../synthesize/flatten.js';
import { programOf, undecided } from './outcome.js';
import type { Outcome } from './outcome.js';
import { exhibit } from './report.js';

export type Amplitudes = readonly (Complex | number)[];

/** How closely a matcher compares amplitudes. */
export interface AmplitudeOptions {
  /** Ignores the global phase. Default: false. */
  readonly upToPhase?: boolean;
  /** The most by which an entry may be off. Default: 1e-9. */
  readonly tolerance?: number;
}

function label({ re, im }: Complex): string {
  const [real, imaginary] = [re, im].map((part) => Number(part.toFixed(10)));
  return imaginary === 0 ? `${real}` : `${real} ${imaginary < 0 ? '-' : '+'} ${Math.abs(imaginary)}i`;
}

/** From every input, or only from |0…0⟩. */
function amplitudesOf(program: Program, what: 'matrix' | 'state'): Matrix {
  if (program.kind === 'pattern') return undecided(`A pattern has a ${what} for each branch: use toBeEquivalentTo`);
  if (program.kind === 'circuit') return (what === 'state' ? stateOf : unitaryOf)(orThrow(flatUnitary(program, what)));
  const tensor = tensorOf(program);
  return what === 'state' ? M.tabulate(tensor.rows, 1, (row) => M.entry(tensor, row)) : tensor;
}

function compare(received: unknown, expected: Matrix, what: 'matrix' | 'state', options: AmplitudeOptions): Outcome {
  const { upToPhase = false, tolerance = 1e-9 } = options;
  if (!(tolerance >= 0)) undecided(`tolerance must be a number from 0 up, not ${tolerance}`);
  if (![expected.re, expected.im].every((parts) => parts.every(Number.isFinite))) {
    undecided(`The expected ${what} has an entry that is not a finite number`);
  }
  const program = programOf(received, 'received');
  const own = amplitudesOf(program, what);
  const outcome = (pass: boolean, finding: string): Outcome => ({
    pass,
    message: () => `Expected ${pass ? 'another' : 'this'} ${what}, but ${finding}.\n\n${exhibit('Received', program)}`,
  });
  const [shape, wanted] = [own, expected].map(({ rows, columns }) => `${rows}×${columns}`);
  if (shape !== wanted) return outcome(false, `the received one is ${shape}, not ${wanted}`);

  const misfit = (found: Matrix): number =>
    found.re.findIndex((re, k) => !(Math.hypot(re - expected.re[k], found.im[k] - expected.im[k]) <= tolerance));
  const aligned = M.scale(own, C.polar(C.arg(M.inner(own, expected))));
  const found = upToPhase ? aligned : own;
  const index = misfit(found);
  if (index < 0) return outcome(true, `every entry is within ${tolerance}`);
  const [row, column] = [Math.floor(index / own.columns), index % own.columns];
  const place = what === 'state' ? `amplitude ${row}` : `row ${row}, column ${column}`;
  const [is, should] = [found, expected].map((matrix) => label(M.entry(matrix, row, column)));
  const hint = misfit(aligned) < 0 ? '. Only the global phase differs, which { upToPhase: true } ignores' : '';
  return outcome(false, `${place} is ${is}, not ${should}${hint}`);
}

export function toHaveMatrix(
  received: unknown,
  expected: Matrix | readonly Amplitudes[],
  options: AmplitudeOptions = {},
): Outcome {
  if ('rows' in expected) return compare(received, expected, 'matrix', options);
  if (!expected.every((row) => Array.isArray(row) && row.length === expected[0].length) || expected.length === 0) {
    undecided('The expected matrix must be a list of rows of one length');
  }
  return compare(received, M.fromRows(expected), 'matrix', options);
}

export function toPrepareState(
  received: unknown,
  expected: Matrix | Amplitudes,
  options: AmplitudeOptions = {},
): Outcome {
  const state = 'rows' in expected ? expected : M.tabulate(expected.length, 1, (row) => expected[row]);
  return compare(received, state, 'state', options);
}
