import { dropIdleControl, dropUnobserved } from '../../../rules/circuit/measurements.js';
import { mergeTwoQubitBlocks, passDiagonal } from '../../../rules/circuit/two-qubit-blocks.js';
import type { Circuit } from '../../circuit/circuit.js';
import { lower } from '../../circuit/decompose.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { hasFloatAngle } from '../../circuit/operation.js';
import { portion } from '../../math/allowance.js';
import { seeded } from '../../math/random.js';
import { bestOf, exhaust, firstOf, sequence } from '../../rewrite/strategy.js';
import { resynthesizeCliffords, resynthesizeStretches, resynthesizeWindows } from '../continuous/networks.js';
import { gatherTwoQubitBlocks, resynthesizeUnitaries } from '../continuous/unitaries.js';
import { costsOnce } from '../goal.js';
import { cancelGates, mergePauliRotations } from '../peephole.js';
import type { Aim, Attempt, Tactic } from '../search/tactic.js';
import { andThen } from '../continuous/and-then.js';

/** Above this many gates, the rules that clean up afterwards would take more than a tactic's work. */
const MOST_GATES = { default: 12_000, max: 100_000 };

const fits = (circuit: Circuit, { effort }: Aim): boolean =>
  costsOnce(circuit).twoQubit > 1 && costsOnce(circuit).gates <= MOST_GATES[effort];

const countsRotations = ({ goal }: Aim): boolean => goal === 't' || goal === 't-depth';

const allowsFloats = (aim: Aim): boolean => !aim.keepsNames && !countsRotations(aim);

const isQuickToSimulate = (circuit: Circuit): boolean => 2 ** circuit.qubits * costsOnce(circuit).gates <= 1e7;

/**
 * Rebuilt networks are proved by their rotations, and rebuilt matrices by small blocks. A circuit with both may be left to
 * simulation, so a wide one takes new floats only for a large gain: where matrices gain much, networks gain little.
 */
function paysForFloats(before: Circuit, after: Circuit): boolean {
  const floatsIn = ({ operations }: Circuit): boolean => operations.some(hasFloatAngle);
  return (
    isQuickToSimulate(before) || !floatsIn(after) || costsOnce(after).twoQubit <= 0.97 * costsOnce(before).twoQubit
  );
}

/** The final form, with KAK where floats are allowed. */
function closing({ aim, cost, polish, finish }: Attempt): CircuitStrategy {
  return allowsFloats(aim)
    ? sequence(
        polish,
        bestOf(cost, andThen(exhaust(mergeTwoQubitBlocks), sequence(cancelGates, finish), paysForFloats)),
      )
    : polish;
}

/** It starts from the input, in which no product of floats hides which rotations commute. */
const wholeNetwork: Tactic = {
  name: 'pauli-network',
  from: 'input',
  share: (circuit, aim) =>
    !fits(circuit, aim) ? 0 : !aim.keepsNames ? (countsRotations(aim) ? 0.3 : 1) : countsRotations(aim) ? 0 : 0.15,
  strategy(attempt) {
    const longest = attempt.aim.effort === 'max' ? 100 << seeded(attempt.seed).below(7) : 5000;
    return sequence(
      cancelGates,
      circuitPass('lower', lower),
      mergePauliRotations,
      resynthesizeCliffords(portion(attempt, 0.2, 0)),
      resynthesizeStretches(longest, portion(attempt, 0.6, 1)),
      closing(attempt),
    );
  },
};

const networkWindows: Tactic = {
  name: 'pauli-windows',
  from: 'best',
  share: (circuit, aim) => (!fits(circuit, aim) ? 0 : countsRotations(aim) ? 0.1 : aim.keepsNames ? 0.3 : 1),
  strategy: (attempt) =>
    andThen(
      sequence(resynthesizeCliffords(portion(attempt, 0.1, 0)), resynthesizeWindows(8, portion(attempt, 0.8, 1))),
      closing(attempt),
    ),
};

const matrices: Tactic = {
  name: 'matrices',
  from: 'best',
  share: (circuit, aim) => (fits(circuit, aim) && allowsFloats(aim) ? 0.1 : 0),
  strategy(attempt) {
    const { aim, finish } = attempt;
    // Each pass is one sweep, which is worth finishing however small the share.
    const sweep = { ...attempt, work: Math.max(attempt.work, 150_000) };
    const blocks = exhaust(mergeTwoQubitBlocks);
    const all = aim.certificate
      ? blocks
      : sequence(gatherTwoQubitBlocks(sweep), exhaust(passDiagonal), resynthesizeUnitaries(sweep));
    return andThen(all, sequence(cancelGates, finish), paysForFloats);
  },
};

/** Whether it does more than measure at the end. If not, users may count on its gates being the same unitary. */
function isDynamic({ operations }: Circuit): boolean {
  const measured = new Set<number>();
  return operations.some(({ kind, qubits, condition }) => {
    if (kind === 'measure') measured.add(qubits[0]);
    return (
      kind === 'reset' || condition !== undefined || (kind === 'gate' && qubits.some((qubit) => measured.has(qubit)))
    );
  });
}

/** The result is the same only as a channel, and the verifier can be relied on to compare channels up to this width. */
const WIDEST_CHANNEL = 6;

const isComparable = ({ qubits, operations }: Circuit): boolean =>
  qubits <= WIDEST_CHANNEL && operations.every(({ kind }) => kind !== 'effect');

const acrossMeasurements: Tactic = {
  name: 'across-measurements',
  from: 'best',
  share: (circuit, { certificate }) => (!certificate && isComparable(circuit) && isDynamic(circuit) ? 0.02 : 0),
  strategy: ({ polish }) => andThen(exhaust(firstOf(dropUnobserved, dropIdleControl)), polish),
};

export const continuousTactics: readonly Tactic[] = [wholeNetwork, acrossMeasurements, matrices, networkWindows];
