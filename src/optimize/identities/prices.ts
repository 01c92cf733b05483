import * as E from 'fp-ts/lib/Either.js';
import type { Basis } from '../../../rules/decompose/bases/basis.js';
import { decompose } from '../../../rules/decompose/bases/decompose.js';
import { targetsOf } from '../../../rules/decompose/bases/derived.js';
import { circuit } from '../../circuit/circuit.js';
import { gates, phaseGates } from '../../circuit/gates.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Aim } from '../search/tactic.js';
import type { Prices } from './energy.js';

type GatePrices = Omit<Prices, 'layer' | 'tLayers'>;

const ANGLES = [...[0, 1, 2, 3, 4, 5, 6, 7].map(Angles.quarters), Angles.radians(1)];

/** A gate inside a packed run is free, but a short run leaves more identities within reach. */
const IN_RUN = 0.15;

const PACKED: GatePrices = { gates: [IN_RUN, IN_RUN, 0, 1, 1], phases: ANGLES.map(() => IN_RUN), run: 1 - IN_RUN };
const NAMED: GatePrices = { gates: [1, 1, 0, 1, 1], phases: ANGLES.map((each) => phaseGates(each, 0).length), run: 0 };

/** What a basis takes for each gate alone. Neighbours often share some of that, so no price is above 2. */
function pricesIn(basis: Basis): GatePrices {
  const count = (probe: Gate): number => {
    const result = decompose({ basis })(circuit(2, [probe]));
    return E.isRight(result) ? result.right.circuit.operations.length : Infinity;
  };
  const price = (probe: Gate): number => Math.min(count(probe), 2);
  const [cx, cz] = [count(gates.cx(0, 1)), count(gates.cz(0, 1))];
  const entanglers = cz < cx ? [2, 1] : [1, cz === cx ? 1 : Infinity];
  if (targetsOf(basis)[0].speller.continuous && count(gates.u3(1, 2, 3, 0)) === 1) {
    return { ...PACKED, gates: [IN_RUN, IN_RUN, 0, ...entanglers] };
  }
  const phases = ANGLES.map((angle) => price(gates.p(angle, 0)));
  return { gates: [price(gates.h(0)), price(gates.x(0)), 0, ...entanglers], phases, run: 0 };
}

/** Where gates only break ties, no number of one-qubit gates that a move can save is worth a two-qubit gate. */
const ENTANGLER_FIRST = 6;
/** Of two circuits with as many gates, the one with fewer two-qubit gates wins. */
const TIE = 2 ** -12;

/** Prices that follow how the search ranks circuits under this aim. */
export function pricesFor({ goal, basis, keepsNames }: Aim): Prices {
  const { gates: each, phases, run } = basis ? pricesIn(basis) : keepsNames ? NAMED : PACKED;
  const [h, x, phase, cx, cz] = each;
  const scaled = (entangler: number, factor: number, layer: number): Prices => ({
    gates: [h, x, phase, cx + entangler, cz + entangler].map((price) => price * factor),
    phases: phases.map((price) => price * factor),
    run: run * factor,
    layer,
    tLayers: goal === 't-depth',
  });
  if (goal === 'gates') return scaled(TIE, 1, 0);
  // Gates count for more than a tie here, or the walk fills every idle layer and can no longer move.
  if (goal === 'depth') return scaled(0.5, 0.5, 2.2);
  return goal === 't-depth' ? scaled(1, 0.5, 30) : scaled(ENTANGLER_FIRST, 1, 0);
}
