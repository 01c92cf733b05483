import { twoQubitIn } from '../../circuit/costs.js';
import type { Expansion } from '../../circuit/decompose.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { never, portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import { recut } from '../../pauli/regions/recut.js';
import { costsOnce } from '../goal.js';
import { gatesOf, rotationFormOf } from './rotation-form.js';
import { improveStretches } from './stretches.js';
import type { Stretch } from './stretches.js';

/** Gates in a stretch. Synthesis strays further from a good circuit the longer it runs, which a limit cannot afford. */
const LONGEST = { free: 12_000, limited: 3000 };

/** How much of the way to the lowest T-count each try at synthesis goes. */
const RETREAT = [1, 0.6, 0.3, 0.1];

/** The stretch with fewer rotations and at most `most` two-qubit gates. */
function recutStretch({ qubits, gates }: Stretch, allowance: Allowance, most: number): Expansion | undefined {
  const form = rotationFormOf(qubits, gates);
  const [searching, building] = most === Infinity ? [0.85, 0.15] : [0.6, 0.2];
  const gains = recut(form.axes, form.turns, portion(allowance, searching), most === Infinity);
  if (gains.length === 0) return undefined;
  // Synthesis is bounded by its work. Cut short by the clock, it would give ten times the two-qubit gates.
  const synthesis = { ...portion(allowance, building, 1), expired: never };
  for (const index of new Set(RETREAT.map((part) => Math.ceil(part * gains.length) - 1))) {
    const phase = Angles.add(gains[index].phase, form.phase);
    const built = gatesOf(form.axes, { ...gains[index], phase }, form.skeleton, synthesis);
    if (twoQubitIn(built.gates) <= most) return built;
    if (allowance.expired()) break;
  }
  return undefined;
}

/** Lowers the T-count of a lowered circuit. A stretch that gains is synthesized anew from its rotations. */
export const recutRegions = (allowance: Allowance, mostTwoQubit = Infinity): CircuitStrategy =>
  circuitPass('recut-regions', (circuit) => {
    let spare = Math.max(0, mostTwoQubit - costsOnce(circuit).twoQubit);
    const longest = mostTwoQubit === Infinity ? LONGEST.free : LONGEST.limited;
    return improveStretches(circuit, longest, allowance, (stretch, share) => {
      const most = spare + twoQubitIn(stretch.gates);
      const better = recutStretch(stretch, share, most);
      if (better) spare = most - twoQubitIn(better.gates);
      return better;
    });
  });
