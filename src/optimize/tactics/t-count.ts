import { foldRotations } from '../../../rules/circuit/fold-nonlinear.js';
import type { Circuit } from '../../circuit/circuit.js';
import { lower } from '../../circuit/decompose.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { FEWEST_ROTATIONS } from '../../pauli/regions/recut.js';
import { run } from '../../rewrite/run.js';
import { sequence } from '../../rewrite/strategy.js';
import { costsOnce } from '../goal.js';
import { cancelGates, mergePauliRotations } from '../peephole.js';
import type { Aim, Attempt, Tactic } from '../search/tactic.js';
import { recutRegions } from '../t-count/resynthesize.js';

/** Work for each gate: to polish a circuit, and for each step of folding. */
const POLISH = 100;
const FOLDING_STEPS_PER_UNIT = 4;

/** The body, and only if that took a step, the polish. A circuit too large for the work gets just its final form. */
const polished = (name: string, body: CircuitStrategy, attempt: Attempt): CircuitStrategy =>
  circuitPass(name, (circuit) => {
    const { value } = run(body, { steps: Infinity })(circuit);
    if (value === circuit) return circuit;
    const affordable = POLISH * value.operations.length < 10 * attempt.work + 1_000_000 && !attempt.expired();
    return run(affordable ? attempt.polish : attempt.finish, { steps: Infinity })(value).value;
  });

const folding = ({ work, expired }: Attempt): CircuitStrategy =>
  circuitPass('fold-nonlinear', (circuit) =>
    foldRotations(circuit, (steps) => steps > FOLDING_STEPS_PER_UNIT * work || expired()),
  );

function afresh(attempt: Attempt): CircuitStrategy {
  const start = sequence(cancelGates, circuitPass('lower', lower), mergePauliRotations, folding(attempt));
  return sequence(start, recutRegions(attempt), attempt.polish);
}

/** The certificate checker follows none of these steps, and a gain takes several rotations. */
const mayGain = (circuit: Circuit, aim: Aim): boolean => !aim.certificate && costsOnce(circuit).t >= FEWEST_ROTATIONS;

const weightOf = ({ goal }: Aim): number => (goal === 't' ? 1 : goal === 't-depth' ? 0.2 : 0);

export const tCountTactics: readonly Tactic[] = [
  {
    name: 'fold-nonlinear',
    from: 'best',
    share: (circuit, aim) => (mayGain(circuit, aim) ? (aim.effort === 'max' ? 0.02 : 0.1) : 0),
    strategy: (attempt) => polished('fold-nonlinear', folding(attempt), attempt),
  },
  {
    name: 'recut-regions',
    from: 'best',
    share: (circuit, aim) => (mayGain(circuit, aim) ? 2 * weightOf(aim) : 0),
    strategy: (attempt) => polished('recut-regions', recutRegions(attempt, attempt.aim.mostTwoQubit), attempt),
  },
  {
    name: 'recut-input',
    from: 'input',
    share: (circuit, aim) =>
      mayGain(circuit, aim) && aim.effort === 'max' && costsOnce(circuit).gates < 6000 ? weightOf(aim) : 0,
    strategy: afresh,
  },
];
