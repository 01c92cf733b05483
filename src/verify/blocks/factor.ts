import type { Deadline } from '../deadline.js';
import { join, legsOf, multiply, roundoff, zeros } from './block.js';
import type { Block } from './block.js';

interface Factors {
  readonly blocks: Block[];
  /** How far their tensor product may be from the block. */
  readonly error: number;
}

function largestEntry(data: Float64Array): number {
  let largest = 0;
  let at = 0;
  for (let k = 0; k < data.length; k += 2) {
    const weight = data[k] * data[k] + data[k + 1] * data[k + 1];
    if (weight <= largest) continue;
    largest = weight;
    at = k;
  }
  return at;
}

/**
 * The distance from the product of the two slices through the pivot, one along the `mask` bits of the index and one
 * along the others. It is Infinity once it is beyond `slack`.
 */
function distanceFromProduct(data: Float64Array, pivot: number, mask: number, slack: number): number {
  const pr = data[pivot];
  const pi = data[pivot + 1];
  const weight = pr * pr + pi * pi;
  const most = slack * slack * weight;
  let sum = 0;
  // An odd stride meets an entry that tells far sooner than counting does, which starts along one slice.
  const stride = 2 * (Math.floor(0.309 * data.length) | 1);
  for (let left = data.length, k = 0; left > 0; left -= 2, k = (k + stride) & (data.length - 1)) {
    const u = (k & mask) | (pivot & ~mask);
    const v = (k & ~mask) | (pivot & mask);
    const re = data[k] * pr - data[k + 1] * pi - data[u] * data[v] + data[u + 1] * data[v + 1];
    const im = data[k] * pi + data[k + 1] * pr - data[u] * data[v + 1] - data[u + 1] * data[v];
    sum += re * re + im * im;
    if (!(sum <= most)) return Infinity;
  }
  return Math.sqrt(sum / weight);
}

/** The entries that differ from the pivot only in the `mask` bits. */
function slice(data: Float64Array, pivot: number, mask: number, length: number): Float64Array {
  const part = zeros(length);
  for (let k = 0, bits = 0; k < length; k += 2, bits = (bits - mask) & mask) {
    part[k] = data[bits | (pivot & ~mask)];
    part[k + 1] = data[bits | (pivot & ~mask) | 1];
  }
  return part;
}

function weightOf(data: Float64Array): number {
  let weight = 0;
  for (let k = 0; k < data.length; k++) weight += data[k] * data[k];
  return weight;
}

/** Writes to `partner` the factor whose product with `given`, which is along the `mask` bits, is nearest to the data. */
function fit(data: Float64Array, given: Float64Array, mask: number, partner: Float64Array): void {
  const others = (data.length - 2) & ~mask;
  const weight = weightOf(given);
  for (let k = 0, rest = 0; k < partner.length; k += 2, rest = (rest - others) & others) {
    let re = 0;
    let im = 0;
    for (let j = 0, bits = 0; j < given.length; j += 2, bits = (bits - mask) & mask) {
      const at = bits | rest;
      re += given[j] * data[at] + given[j + 1] * data[at + 1];
      im += given[j] * data[at + 1] - given[j + 1] * data[at];
    }
    partner[k] = re / weight;
    partner[k + 1] = im / weight;
  }
}

/** The index bits of the qubits whose places are the bits of `subset`. */
function maskOf(subset: number, legs: number): number {
  let mask = 0;
  for (let place = 0; subset >> place; place++) if ((subset >> place) & 1) mask |= (4 * legs - 2) << (legs * place);
  return mask;
}

/**
 * The block as a factor on the subset and one on the rest, each scaled as a unitary or a unit vector is. Fitting each
 * to the other only brings them nearer than the slices were. The slices themselves would amplify noise at every split.
 */
function cut(block: Block, pivot: number, subset: number): Block[] {
  const { data } = block;
  const legs = legsOf(block);
  const inside: number[] = [];
  const outside: number[] = [];
  block.qubits.forEach((qubit, place) => ((subset >> place) & 1 ? inside : outside).push(qubit));
  const mask = maskOf(subset, legs);
  const first = slice(data, pivot, mask, 2 << (legs * inside.length));
  const second = zeros(2 << (legs * outside.length));
  fit(data, first, mask, second);
  const norm = Math.sqrt(weightOf(second) / (legs === 1 ? 1 : 1 << outside.length));
  for (let k = 0; k < second.length; k++) second[k] /= norm;
  fit(data, second, (data.length - 2) & ~mask, first);
  return [
    { qubits: inside, data: first },
    { qubits: outside, data: second },
  ];
}

/** Every way of parting a block is tried up to this many qubits. Beyond, only single qubits are taken out. */
const WIDEST_SEARCHED = 9;

/** Splits a block into as many tensor factors as it can, moving it by at most `slack` for each split. */
export function factor(whole: Block, slack: number): Factors {
  const legs = legsOf(whole);
  const blocks: Block[] = [];
  const pending = [whole];
  let error = 0;
  next: for (let block = pending.pop(); block; block = pending.pop()) {
    const width = block.qubits.length;
    const pivot = width > 1 ? largestEntry(block.data) : 0;
    const end = 1 << (width - 1);
    const searched = width <= WIDEST_SEARCHED;
    for (let subset = 1; searched ? subset < end : subset <= end; subset += searched ? 1 : subset) {
      const distance = distanceFromProduct(block.data, pivot, maskOf(subset, legs), slack);
      if (distance === Infinity) continue;
      const [first, second] = cut(block, pivot, subset);
      // The block's other factors have norm 1, to first order, so the distance carries over to the operator norm.
      error += distance + roundoff(block, (first.data.length + second.data.length) / 2);
      pending.push(first, second);
      continue next;
    }
    blocks.push(block);
  }
  return { blocks, error };
}

/**
 * Multiplies a tensor product, given as the block of each qubit, by each operator in turn, and keeps it factored.
 * Returns the error, or undefined if that takes a block of more than `widest` qubits. The blocks are overwritten.
 */
export function applyAll(
  blockOf: Block[],
  operators: readonly Block[],
  widest: number,
  slack: number,
  deadline: Deadline,
): number | undefined {
  let error = 0;
  for (let k = 0; k < operators.length; k++) {
    const operator = operators[k];
    const under: Block[] = [];
    let width = 0;
    for (const qubit of operator.qubits) {
      if (under.includes(blockOf[qubit])) continue;
      under.push(blockOf[qubit]);
      width += blockOf[qubit].qubits.length;
    }
    if (width > widest) return undefined;
    if (width > 4 || k % 64 === 0) deadline.check();
    const joined = under.length === 1 ? under[0] : join(under);
    multiply(joined, operator, 'after');
    const factors = factor(joined, slack);
    error += factors.error + roundoff(joined, 2 ** (1.5 * operator.qubits.length));
    for (const block of factors.blocks) for (const qubit of block.qubits) blockOf[qubit] = block;
  }
  return error;
}
