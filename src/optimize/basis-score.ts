import * as E from 'fp-ts/lib/Either.js';
import type { Basis } from '../../rules/decompose/bases/basis.js';
import { nativeCosts } from '../../rules/decompose/bases/costs.js';
import { decompose } from '../../rules/decompose/bases/decompose.js';
import { targetsOf } from '../../rules/decompose/bases/derived.js';
import type { Style } from '../../rules/decompose/bases/respell.js';
import type { Circuit } from '../circuit/circuit.js';
import { ownCost, ranked } from './goal.js';
import type { Settings } from './options.js';

/** How the settings rank a circuit that is in its basis. */
export const rankAsWritten = (settings: Pick<Settings, 'goal' | 'cost'>, circuit: Circuit): number[] => [
  ...ownCost(settings, circuit),
  ...ranked(settings.goal, nativeCosts(circuit), circuit),
];

/** What a candidate will cost once it is written in the basis, and its one-qubit gates are shortened there. */
export function scoreIn(basis: Basis, settings: Pick<Settings, 'goal' | 'cost'>): (candidate: Circuit) => number[] {
  const [{ respeller }] = targetsOf(basis);
  const style: Style = { sweeps: 2, turning: true, rounding: true, sparing: settings.goal === 't', drifting: false };
  const scores = new WeakMap<Circuit, number[]>();
  return (candidate) => {
    let score = scores.get(candidate);
    if (score) return score;
    const result = decompose({ basis })(candidate);
    score = E.isLeft(result) ? [Infinity] : rankAsWritten(settings, respeller.respell(result.right.circuit, style));
    scores.set(candidate, score);
    return score;
  };
}
