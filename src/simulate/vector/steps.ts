/** What the kernels can do, and the cheapest way to say a matrix in those terms. Sets of qubits are bit masks. */
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { rotationOf } from './rotations.js';

/** It acts where all of `controls` are 1, and mixes only amplitudes whose indices differ within `mixed`. */
export type Step = { readonly controls: number; readonly mixed: number } & (
  | { readonly kind: 'phase'; readonly re: number; readonly im: number }
  /** X on one qubit, or a swap of two. */
  | { readonly kind: 'exchange' }
  | { readonly kind: 'matrix'; readonly targets: readonly number[]; readonly matrix: Matrix }
);

export type Phase = Extract<Step, { kind: 'phase' }>;

/** A difference that one rounding could have made. */
export const ROUNDING = 2 * Number.EPSILON;

export const maskOf = (qubits: readonly number[]): number => qubits.reduce((mask, qubit) => mask | (1 << qubit), 0);

export function sizeOf(mask: number): number {
  let size = 0;
  for (let rest = mask; rest; rest &= rest - 1) size++;
  return size;
}

/** Moves bit k of `value` to bit `qubits[k]`. */
export function spread(value: number, qubits: readonly number[]): number {
  let index = 0;
  for (let k = 0; k < qubits.length; k++) index |= ((value >> k) & 1) << qubits[k];
  return index;
}

const isOne = (re: number, im: number): boolean => Math.abs(re - 1) <= ROUNDING && Math.abs(im) <= ROUNDING;

export const isReal = ({ im }: Matrix): boolean => im.every((part) => part === 0);

export function countEntries({ re, im }: Matrix): number {
  let count = 0;
  for (let k = 0; k < re.length; k++) if (re[k] !== 0 || im[k] !== 0) count++;
  return count;
}

const isSwap = (matrix: Matrix): boolean =>
  matrix.rows === 4 && [0, 6, 9, 15].every((k) => isOne(matrix.re[k], matrix.im[k])) && countEntries(matrix) === 4;

const isFlip = (matrix: Matrix): boolean =>
  matrix.rows === 2 && [1, 2].every((k) => isOne(matrix.re[k], matrix.im[k])) && countEntries(matrix) === 2;

function isUnitaryDiagonal(matrix: Matrix): boolean {
  const { rows, re, im } = matrix;
  for (let k = 0; k < re.length; k += rows + 1) if (!(Math.abs(re[k] ** 2 + im[k] ** 2 - 1) < 1e-6)) return false;
  return countEntries(matrix) === rows;
}

/** The positions at which a 0 makes the matrix the identity. */
function controlsOf({ rows, re, im }: Matrix): number {
  let controls = rows - 1;
  for (let row = 0, k = 0; row < rows && controls; row++)
    for (let column = 0; column < rows; column++, k++)
      if (row === column ? !isOne(re[k], im[k]) : re[k] !== 0 || im[k] !== 0) controls &= row & column;
  return controls;
}

/** A diagonal as a product of controlled phases, by Möbius inversion. */
function phasesOf(matrix: Matrix, qubits: readonly number[], controls: number): Phase[] {
  const re: number[] = [];
  const im: number[] = [];
  for (let k = 0; k < matrix.rows; k++) {
    re.push(matrix.re[k * (matrix.rows + 1)]);
    im.push(matrix.im[k * (matrix.rows + 1)]);
  }
  for (let bit = 1; bit < matrix.rows; bit *= 2) {
    for (let k = bit; k < matrix.rows; k = (k + 1) | bit) {
      const [a, b, c, d] = [re[k], im[k], re[k - bit], im[k - bit]];
      re[k] = (a * c + b * d) / (c * c + d * d);
      im[k] = (b * c - a * d) / (c * c + d * d);
    }
  }
  const phases: Phase[] = [];
  for (let k = 0; k < matrix.rows; k++)
    if (!isOne(re[k], im[k]))
      phases.push({ kind: 'phase', controls: controls | spread(k, qubits), mixed: 0, re: re[k], im: im[k] });
  return phases;
}

/** A wider diagonal would become more phases than its entries are worth. */
const WIDEST_PHASES = 4;

export function stepsOf(matrix: Matrix, qubits: readonly number[], controls = 0): Step[] {
  const own = controlsOf(matrix);
  if (own) {
    const kept = qubits.map((_, position) => position).filter((position) => !((own >> position) & 1));
    const block = M.zeros(2 ** kept.length);
    for (let k = 0; k < block.re.length; k++) {
      const from = (own | spread(k >> kept.length, kept)) * matrix.rows + (own | spread(k, kept));
      block.re[k] = matrix.re[from];
      block.im[k] = matrix.im[from];
    }
    const targets = kept.map((position) => qubits[position]);
    return stepsOf(block, targets, controls | spread(own, qubits));
  }
  if (qubits.length <= WIDEST_PHASES && isUnitaryDiagonal(matrix)) return phasesOf(matrix, qubits, controls);
  if (qubits.length === 0) return [{ kind: 'phase', controls, mixed: 0, re: matrix.re[0], im: matrix.im[0] }];
  const mixed = maskOf(qubits);
  if (isFlip(matrix) || isSwap(matrix)) return [{ kind: 'exchange', controls, mixed }];
  return [{ kind: 'matrix', controls, mixed, targets: qubits, matrix }];
}

/** Processor cycles for each amplitude, roughly as measured. Phases are cheap because they share sweeps. */
export function costOf(step: Step): number {
  if (step.kind === 'phase') return step.controls ? 0.25 : 0;
  const share = 2 ** -sizeOf(step.controls);
  if (step.kind === 'exchange') return share;
  const { matrix } = step;
  if (!step.controls && rotationOf(matrix)) return 1.5;
  if (matrix.rows === 2) return share * (isReal(matrix) ? 1.2 : 2.3);
  return share * (matrix.rows === 4 ? 6.5 : 3 + (2.2 * countEntries(matrix)) / matrix.rows);
}
