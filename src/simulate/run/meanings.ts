/** The ways that a measurement, a reset and a preparation can go. */
import { gate } from '../../circuit/operation.js';
import type { Effect } from '../../circuit/operation.js';
import { cannotSimulate } from '../../failure.js';
import * as D from '../../formats/json/decoder.js';
import { complex, indexed } from '../../formats/qobj/channels.js';
import * as M from '../../math/matrix.js';
import type { Alternative, Meaning, State } from './engine.js';
import { dataOf } from './effect-data.js';

function outcomesOf(state: State, qubit: number, then?: (state: State, outcome: 0 | 1) => void): Alternative[] {
  const one = state.probabilityOfOne(qubit);
  return ([0, 1] as const).map((outcome) => {
    const probability = outcome ? one : 1 - one;
    const apply = (own: State): void => {
      if (probability !== 1) own.collapse(qubit, outcome, probability);
      then?.(own, outcome);
    };
    return { probability, value: BigInt(outcome), apply };
  });
}

export const measuring =
  (qubit: number): Meaning =>
  (state) =>
    outcomesOf(state, qubit);

/** |0⟩⟨0| and |0⟩⟨1| */
const TO_ZERO = [0, 1].map((from) => M.tabulate(2, 2, (row, column) => Number(row === 0 && column === from)));

export function resetting(qubit: number): Meaning {
  const flip = Object.freeze([gate('x', [qubit])]);
  const asChannel = [{ probability: 1, apply: (state: State) => state.applyKraus?.(TO_ZERO, [qubit]) }];
  return (state) => (state.applyKraus ? asChannel : outcomesOf(state, qubit, (own, one) => one && own.run(flip)));
}

const WIDEST_PREPARATION = 10;

/** Qiskit's `initialize`, which resets its qubits and gives them these amplitudes. */
export function preparing(effect: Effect): Meaning | undefined {
  if (effect.name !== 'qobj:initialize') return undefined;
  const { qubits } = effect;
  if (qubits.length > WIDEST_PREPARATION)
    cannotSimulate(`initialize is simulated on at most ${WIDEST_PREPARATION} qubits: use the option initial`);
  const wanted = dataOf(effect, (data) => {
    const column = M.fromRows(D.field(data, 'params', indexed(qubits.length, complex)).map((entry) => [entry]));
    return Math.abs(M.norm(column) - 1) < 1e-6 ? column : D.refuse('the amplitudes are not normalized', '.params');
  });
  return (state) => {
    const chances = state.applyMatrix && state.marginal?.(qubits);
    if (!chances) return cannotSimulate('initialize needs the method statevector');
    return Array.from(chances, (probability, from) => ({
      probability,
      apply: (own: State) => {
        const factor = 1 / (Math.sqrt(probability) * M.norm(wanted));
        const bra = M.tabulate(1, wanted.rows, (_, column) => (column === from ? factor : 0));
        own.applyMatrix?.(M.multiply(wanted, bra), qubits);
      },
    }));
  };
}
