import type { Deadline } from '../deadline.js';
import { join, legsOf, multiply, roundoff } from './block.js';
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

/** The entries that differ from the pivot only in the `mask` bits, times a number. */
function slice(data: Float64Array, pivot: number, mask: number, length: number, re: number, im: number): Float64Array {
  const part = new Float64Array(length);
  for (let k = 0, bits = 0; k < length; k += 2, bits = (bits - mask) & mask) {
    const at = bits | (pivot & ~mask);
    part[k] = data[at] * re - data[at + 1] * im;
    part[k + 1] = data[at] * im + data[at + 1] * re;
  }
  return part;
}

/** The index bits of the qubits whose places are the bits of `subset`. */
function maskOf(subset: number, legs: number): number {
  let mask = 0;
  for (let place = 0; subset >> place; place++) if ((subset >> place) & 1) mask |= (4 * legs - 2) << (legs * place);
  return mask;
}

/** The block as a factor on the subset, scaled as a unitary or a unit vector is, and a factor on the rest. */
function cut(block: Block, pivot: number, subset: number): Block[] {
  const { data } = block;
  const legs = legsOf(block);
  const inside: number[] = [];
  const outside: number[] = [];
  block.qubits.forEach((qubit, place) => ((subset >> place) & 1 ? inside : outside).push(qubit));
  const mask = maskOf(subset, legs);
  const first = slice(data, pivot, mask, 2 << (legs * inside.length), 1, 0);
  let weight = 0;
  for (let k = 0; k < first.length; k++) weight += first[k] * first[k];
  const norm = Math.sqrt(legs === 1 ? weight : weight / (1 << inside.length));
  for (let k = 0; k < first.length; k++) first[k] /= norm;
  const scale = norm / (data[pivot] * data[pivot] + data[pivot + 1] * data[pivot + 1]);
  const length = 2 << (legs * outside.length);
  const second = slice(data, pivot, (data.length - 2) & ~mask, length, scale * data[pivot], -scale * data[pivot + 1]);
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
      // The block's other factors have norm 1, to first order, so the distance carries over to the operator norm.
      error += distance + roundoff(block);
      pending.push(...cut(block, pivot, subset));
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
    error += factors.error + roundoff(joined, operator.qubits.length);
    for (const block of factors.blocks) for (const qubit of block.qubits) blockOf[qubit] = block;
  }
  return error;
}
