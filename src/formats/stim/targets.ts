/** Checks and groups the arguments and targets of an instruction. */
import { counted } from '../../failure.js';
import { SLACK, total } from '../noise-data.js';
import { fail, quote } from '../source.js';
import type { Instruction, Target } from './syntax.js';

export function argsOf(instruction: Instruction, least: number, most = least): readonly number[] {
  const { name, args } = instruction;
  if (args.length >= least && args.length <= most) return args;
  const wanted = `${least < most ? 'at most ' : ''}${counted(most, 'number')}`;
  return fail(instruction, `${name} takes ${wanted} in parentheses, not ${args.length}`);
}

export function probabilitiesOf(instruction: Instruction, least: number, most = least): readonly number[] {
  const args = argsOf(instruction, least, most);
  if (args.every((p) => p >= 0 && p <= 1) && total(args) <= 1 + SLACK) return args;
  return fail(instruction, `${instruction.name} takes probabilities, from 0 to 1 each and in all`);
}

/** A kind of target, or a mark that one may have. */
type Allowed = Target['kind'] | '!' | '*';

export function targetsOf({ name, targets }: Instruction, ...allowed: readonly Allowed[]): readonly Target[] {
  for (const target of targets) {
    if (!allowed.includes(target.kind) || (target.inverted && !allowed.includes('!')))
      fail(target, `${name} cannot take the target ${quote(target)}`);
    if (target.joined && !allowed.includes('*')) fail(target, `${name} takes no product`);
  }
  return targets;
}

export function groupsOf(instruction: Instruction, width: number, ...allowed: readonly Allowed[]): Target[][] {
  const targets = targetsOf(instruction, 'qubit', ...allowed);
  if (width === 1) return targets.map((target) => [target]);
  if (targets.length % 2 === 1)
    fail(targets[targets.length - 1], `${instruction.name} takes pairs of targets, and this one is left over`);
  return Array.from({ length: targets.length / 2 }, (_, k) => {
    const [a, b] = [targets[2 * k], targets[2 * k + 1]];
    if (a.kind === b.kind && a.index === b.index) fail(b, `${instruction.name} uses ${quote(b)} twice in a pair`);
    return [a, b];
  });
}

export const indicesOf = (targets: readonly Target[]): number[] => targets.map(({ index }) => index);

/** i^turns times a letter, other than I, on each qubit. */
export interface Product {
  readonly letters: string;
  readonly qubits: readonly number[];
  readonly turns: number;
}

export function productOf(factors: readonly Target[]): Product {
  const paulis = new Map<number, number>();
  let turns = 0;
  for (const { index, letter, inverted } of factors) {
    const [a, b] = [paulis.get(index) ?? 0, 'IXYZ'.indexOf(letter)];
    // XY = iZ, and so on round the cycle.
    if (a !== 0 && a !== b) turns += (a % 3) + 1 === b ? 1 : 3;
    if (inverted) turns += 2;
    paulis.set(index, a ^ b);
  }
  const kept = [...paulis].filter(([, pauli]) => pauli !== 0);
  return { letters: kept.map(([, pauli]) => 'IXYZ'[pauli]).join(''), qubits: kept.map(([q]) => q), turns: turns % 4 };
}

export function hermitianProductsOf(instruction: Instruction): Product[] {
  const groups: Target[][] = [];
  for (const target of targetsOf(instruction, 'pauli', '!', '*')) {
    if (target.joined) groups[groups.length - 1].push(target);
    else groups.push([target]);
  }
  return groups.map((factors) => {
    const product = productOf(factors);
    return product.turns % 2 === 0 ? product : fail(factors[0], 'this product is not Hermitian', 'X0*Z0 is -iY0');
  });
}
