/** A list of gates as the few things that need a control, among gates that need none. */
import { undone } from '../../circuit/decompose.js';
import type { Expansion } from '../../circuit/decompose.js';
import { definitionOf } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { conjugatingPairs } from './conjugation.js';
import type { Euler } from './rotations.js';

/** Something done to the last of `qubits` when all the others are 1. A phase needs no qubit at all. */
export type Action = { readonly qubits: readonly number[] } & (
  | { readonly kind: 'flip' }
  | { readonly kind: 'phase' | 'rz'; readonly angle: Angle }
  | { readonly kind: 'euler'; readonly euler: Euler }
);

/** The gates multiply to the identity when the actions are left out. */
export type Plan = (Action | Gate)[];

const { add, half, negate, octant, quarters } = Angles;

const flip = (qubits: readonly number[]): Action => ({ kind: 'flip', qubits });

export const phase = (qubits: readonly number[], angle: Angle): Action[] =>
  octant(angle) === 0 ? [] : [{ kind: 'phase', qubits, angle }];

const rz = (qubits: readonly number[], angle: Angle): Action[] =>
  octant(angle) === 0 ? phase(qubits.slice(0, -1), half(angle)) : [{ kind: 'rz', qubits, angle }];

/** The actions, with the target in another basis. */
function inBasis(change: readonly (readonly [GateName, ...Angle[]])[], qubits: readonly number[], inner: Plan): Plan {
  const outer = change.map(([name, ...params]) => gate(name, qubits.slice(-1), params));
  return [...outer, ...inner, ...undone(outer)];
}

function u3(qubits: readonly number[], theta: Angle, phi: Angle, lambda: Angle, gamma: Angle): Plan {
  const [controls, sum] = [qubits.slice(0, -1), add(phi, lambda)];
  if (octant(theta) === 0) return [...phase(qubits, sum), ...phase(controls, add(gamma, half(theta)))];
  if (octant(sum) === 0) {
    return [...inBasis([['p', lambda], ['sx']], qubits, rz(qubits, theta)), ...phase(controls, gamma)];
  }
  if (octant(sum) === 4) {
    const toAxis = ['u3', add(quarters(2), negate(half(theta))), Angles.zero, negate(phi)] as const;
    return [...inBasis([toAxis], qubits, [flip(qubits)]), ...phase(controls, gamma)];
  }
  return [{ kind: 'euler', qubits, euler: [theta, phi, lambda] }, ...phase(controls, add(gamma, half(sum)))];
}

function planOfGate({ name, qubits, params }: Gate): Plan {
  switch (name) {
    case 'x':
    case 'cx':
    case 'ccx':
    case 'c3x':
    case 'c4x':
      return [flip(qubits)];
    case 'y':
      return inBasis([['sdg']], qubits, [flip(qubits)]);
    case 'h':
      return inBasis([['s'], ['h'], ['t']], qubits, [flip(qubits)]);
    case 'cz':
    case 'ccz':
      return phase(qubits, quarters(4));
    case 'c3sqrtx':
      return inBasis([['h']], qubits, phase(qubits, quarters(2)));
    case 'p':
    case 'cp':
    case 'ccp':
      return phase(qubits, params[0]);
    case 'rz':
    case 'crz':
      return rz(qubits, params[0]);
    case 'cry':
      return inBasis([['sdg'], ['h']], qubits, rz(qubits, params[0]));
    case 'u2':
      return u3(qubits, quarters(2), params[0], params[1], Angles.zero);
    case 'u':
    case 'u3':
    case 'cu':
      return u3(qubits, params[0], params[1], params[2], name === 'cu' ? params[3] : Angles.zero);
    default: {
      // The primitives, which alone have no decomposition, are all above.
      const { steps = [], phase = Angles.zero } = definitionOf(name).decompose?.(...params) ?? {};
      const placed = steps.map(([part, wires, ...angles]) =>
        gate(
          part,
          wires.map((wire) => qubits[wire]),
          angles,
        ),
      );
      return planOf({ gates: placed, phase });
    }
  }
}

export function planOf(body: Expansion): Plan {
  const paired = conjugatingPairs(body.gates);
  return [...body.gates.flatMap((part, k) => (paired[k] ? [part] : planOfGate(part))), ...phase([], body.phase)];
}
