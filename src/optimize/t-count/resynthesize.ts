import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import { recut } from '../../pauli/regions/recut.js';
import { gatesOf, rotationFormOf } from './rotation-form.js';
import { improveStretches } from './stretches.js';

const LONGEST = 12_000;

/** Lowers the T-count at any price in two-qubit gates: a stretch that gains is synthesized anew from its rotations. */
export const recutRegions = (allowance: Allowance): CircuitStrategy =>
  circuitPass('recut-regions', (circuit) =>
    improveStretches(circuit, LONGEST, allowance, ({ qubits, gates }, share) => {
      const form = rotationFormOf(qubits, gates);
      const shorter = recut(form.axes, form.turns, portion(share, 0.85));
      if (!shorter) return undefined;
      const phase = Angles.add(shorter.phase, form.phase);
      return gatesOf(form.axes, { ...shorter, phase }, form.skeleton, portion(share, 0.15, 1));
    }),
  );
