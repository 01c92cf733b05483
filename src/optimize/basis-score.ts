import * as E from 'fp-ts/lib/Either.js';
import type { Basis } from '../../rules/decompose/bases/basis.js';
import { nativeCosts } from '../../rules/decompose/bases/costs.js';
import { decompose } from '../../rules/decompose/bases/decompose.js';
import { targetsOf } from '../../rules/decompose/bases/derived.js';
import type { Style } from '../../rules/decompose/bases/respell.js';
import type { Circuit } from '../circuit/circuit.js';
import { ranked } from './goal.js';
import type { Goal } from './options.js';

/** What a candidate will cost once it is written in the basis, and its one-qubit gates are shortened there. */
export function scoreIn(basis: Basis, goal: Goal): (candidate: Circuit) => number[] {
  const [{ respeller }] = targetsOf(basis);
  const style: Style = { sweeps: 2, turning: true, rounding: true, sparing: goal === 't', drifting: false };
  const scores = new WeakMap<Circuit, number[]>();
  return (candidate) => {
    let score = scores.get(candidate);
    if (score) return score;
    const result = decompose({ basis })(candidate);
    score = E.isLeft(result) ? [Infinity] : ranked(goal, nativeCosts(respeller.respell(result.right.circuit, style)));
    scores.set(candidate, score);
    return score;
  };
}
