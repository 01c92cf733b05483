/** Noise during a run. A density matrix takes a channel whole, and a pure state takes one branch: a trajectory. */
import { gate } from '../circuit/operation.js';
import type { Effect } from '../circuit/operation.js';
import { cannotSimulate } from '../failure.js';
import { total } from '../formats/noise-data.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import type { Alternative, Meaning, State } from '../simulate/run/engine.js';
import { gram, mixtureOf, trusted, weighted } from './channel.js';
import { DensityMatrix } from './density/state.js';
import { processOf } from './process.js';
import type { Outcome, PauliErrors } from './process.js';

/** A branch that is less likely than this is rounding noise, which renormalizing would blow up. */
const IMPOSSIBLE = 1e-15;

/** Stim's own simulators ignore these too. Its sweep bits are 0 unless they are given. */
const IDLE = new Set(['stim:I_ERROR', 'stim:II_ERROR', 'stim:SWEEP', 'stim:OBSERVABLE_INCLUDE']);

const PAULI_GATES = { X: 'x', Y: 'y', Z: 'z' } as const;

const isError = (letter: string): letter is keyof typeof PAULI_GATES => letter !== 'I';

function normalized(alternatives: readonly Alternative[], least = 0): Alternative[] {
  const possible = alternatives.filter(({ probability }) => probability > least);
  const sum = total(possible.map(({ probability }) => probability));
  return possible.map((alternative) => ({ ...alternative, probability: alternative.probability / sum }));
}

function ofErrors(outcomes: readonly Outcome<PauliErrors>[], qubits: readonly number[]): Meaning {
  const one = (letters: string): Pick<Alternative, 'apply'> => {
    const gates = [...letters].flatMap((letter, k) => (isError(letter) ? gate(PAULI_GATES[letter], [qubits[k]]) : []));
    return gates.length > 0 ? { apply: (state) => state.run(gates) } : {};
  };
  const whole = ({ value, branches }: Outcome<PauliErrors>): Alternative => {
    const probability = total(branches.map(([, p]) => p));
    const apply = (state: State): void => {
      if (!(state instanceof DensityMatrix)) return;
      state.applyErrors(branches, qubits);
      if (probability !== 1) state.scale(1 / probability);
    };
    return { probability, value, apply };
  };
  const each = ({ value, branches }: Outcome<PauliErrors>): Alternative[] =>
    branches.map(([letters, probability]) => ({ probability, value, ...one(letters) }));
  let [mixed, pure]: (Alternative[] | undefined)[] = [];
  return (state) =>
    state instanceof DensityMatrix
      ? (mixed ??= normalized(outcomes.map(whole)))
      : (pure ??= normalized(outcomes.flatMap(each)));
}

const needsAmplitudes = (): never =>
  cannotSimulate('this method can only run Pauli noise: use density, statevector or mps');

function ofOperators(outcomes: readonly Outcome<readonly Matrix[]>[], qubits: readonly number[]): Meaning {
  const branches = outcomes.flatMap(({ value, branches }) => branches.map((operator) => ({ value, operator })));
  const taken = (k: number, probability: number): Alternative => ({
    probability,
    value: branches[k].value,
    apply: (state) =>
      state.applyMatrix
        ? state.applyMatrix(weighted(1 / probability, branches[k].operator), qubits)
        : needsAmplitudes(),
  });
  const operators = branches.map(({ operator }) => operator);
  const whole: Alternative[] = [{ probability: 1, apply: (state) => state.applyKraus?.(outcomes[0].branches, qubits) }];
  const byState = (): Meaning => {
    // The chances of a mixture of unitaries do not depend on the state, which saves a pass over it.
    const mixture = mixtureOf(trusted(operators));
    if (mixture) {
      const alternatives = normalized(mixture.map(([p], k) => taken(k, p)));
      return () => alternatives;
    }
    const grams = operators.map(gram);
    return (state) => {
      const density = state.reduced?.(qubits) ?? needsAmplitudes();
      return normalized(
        grams.map((square, k) => taken(k, M.inner(square, density).re)),
        IMPOSSIBLE,
      );
    };
  };
  let branching: Meaning | undefined;
  return (state, value) =>
    state.applyKraus && outcomes[0].value === undefined ? whole : (branching ??= byState())(state, value);
}

export function meaningOf(effect: Effect): Meaning | undefined {
  if (IDLE.has(effect.name)) return () => [{ probability: 1 }];
  const process = processOf(effect);
  switch (process?.kind) {
    case undefined:
      return undefined;
    case 'pauli':
      return ofErrors(process.outcomes, effect.qubits);
    case 'kraus':
      return ofOperators(process.outcomes, effect.qubits);
    case 'readout': {
      const rows = process.rows.map((row) =>
        normalized(row.map((probability, k) => ({ probability, value: BigInt(k) }))),
      );
      return (_, value) => rows[Number(value)];
    }
  }
}
