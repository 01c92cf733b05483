import fc from 'fast-check';
import { expect } from 'vitest';
import * as Angles from '../src/math/angle.js';
import * as Complex from '../src/math/complex.js';
import * as Matrices from '../src/math/matrix.js';
import { basis, planes, plus } from '../src/pattern/basis.js';
import { C, E, M, N, X, Z } from '../src/pattern/command.js';
import { localCliffords } from '../src/pattern/local-clifford.js';
import { pattern } from '../src/pattern/pattern.js';
import { patternBranch } from '../src/simulate/reference-pattern.js';
import { angle } from './arbitraries.js';

const pauliAngle = fc.integer({ min: 0, max: 3 }).map((k) => Angles.quarters(2 * k));

/** More than half of them are Pauli bases. */
export const bases = fc.tuple(fc.constantFrom(...planes), fc.oneof(pauliAngle, angle)).map(([p, a]) => basis(p, a));

const choice = fc.noBias(fc.nat(1023));

/** Patterns that can run, with every kind of command in any order. Few of them are deterministic. */
export const patternsOf = ({ nodes = 6, kinds = 'NNNEEEEEMMMXXZCC', steps = 26 } = {}) =>
  fc
    .record({
      numbers: fc.shuffledSubarray([...Array(nodes + 2).keys()], { minLength: nodes, maxLength: nodes }),
      width: fc.nat(2),
      moves: fc.array(fc.tuple(fc.noBias(fc.constantFrom(...kinds)), choice, choice, choice, bases), {
        maxLength: steps,
        size: 'max',
      }),
      reversed: fc.boolean(),
    })
    .map(({ numbers, width, moves, reversed }) => {
      const [inputs, unused] = [numbers.slice(0, width), numbers.slice(width)];
      const [live, measured, commands] = [[...inputs], [], []];
      const domain = (bits) => measured.filter((_, k) => (bits >> k) & 1);
      for (const [kind, a, b, c, direction] of moves) {
        const [node, other] = [live[a % live.length], live[(a + 1 + (b % (live.length - 1))) % live.length]];
        if (unused.length > 0 && (kind === 'N' || live.length < 2)) {
          live.push(unused.pop());
          commands.push(N(live.at(-1), c % 4 ? plus : direction));
        } else if (node === undefined) break;
        else if (kind === 'E' && other !== undefined) commands.push(E(node, other));
        else if (kind === 'X' || kind === 'Z') commands.push({ X, Z }[kind](node, domain(b)));
        else if (kind === 'C') commands.push(C(node, localCliffords[b % 24]));
        else if (kind === 'M') {
          commands.push(M(node, direction, domain(b), domain(c)));
          measured.push(...live.splice(live.indexOf(node), 1));
        }
      }
      return pattern({ inputs, outputs: reversed ? live.reverse() : live }, commands);
    });

export const patterns = patternsOf();

export const measuredNodes = ({ commands }) => commands.filter(({ kind }) => kind === 'M').map(({ node }) => node);

/** Every assignment of outcomes to the measured nodes, as a function from node to outcome. */
export function branchesOf(source) {
  const nodes = measuredNodes(source);
  return Array.from({ length: 2 ** nodes.length }, (_, bits) => (node) => (bits >> nodes.indexOf(node)) & 1);
}

export const parity = (signal, outcomeOf) => signal.reduce((sum, node) => sum ^ outcomeOf(node), 0);

/** That `actual` is `factor` times `expected`, up to a phase. */
export const expectMultiple = (actual, expected, factor = 1) =>
  expect(Matrices.distanceUpToPhase(actual, Matrices.scale(expected, Complex.of(factor)))).toBeLessThan(1e-9);

/** That `after` can run, and has the branches of `before` with these signals shifted. Extra measurements must be fair coins. */
export function expectSameBranches(after, before, signals = new Map()) {
  expect(pattern(after, after.commands)).toEqual(after);
  const coins = measuredNodes(after).length - measuredNodes(before).length;
  for (const outcomeOf of branchesOf(after)) {
    const old = (node) => outcomeOf(node) ^ parity(signals.get(node) ?? [], outcomeOf);
    expectMultiple(patternBranch(after, outcomeOf), patternBranch(before, old), Math.SQRT1_2 ** coins);
  }
}
