import { loweredTemplate } from '../../circuit/decompose.js';
import type { Expansion } from '../../circuit/decompose.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import { phase, planOf } from './actions.js';
import type { Action, Plan } from './actions.js';
import { conjugated } from './conjugation.js';
import { conjunction, flipByBorrowing } from './ladders.js';
import type { Spare } from './ladders.js';
import { phaseOnOnes } from './phases.js';
import { controlledEuler, controlledRz, flipUpToPhase } from './rotations.js';

export type { Spare } from './ladders.js';

/** By number of controls. */
const FLIPS = ['x', 'cx', 'ccx', 'c3x', 'c4x'] as const;
const SIGNS = ['z', 'cz', 'ccz'] as const;

const isSign = (action: Action): boolean => action.kind === 'phase' && Angles.octant(action.angle) === 4;

function withoutCleanQubits(action: Action, dirty: readonly number[]): Gate[] {
  const { qubits } = action;
  const [controls, target] = [qubits.slice(0, -1), qubits[qubits.length - 1]];
  const hadamard = [gate('h', [target])];
  switch (action.kind) {
    case 'flip':
      if (controls.length > 2 && dirty.length > 0) return flipByBorrowing(controls, target, dirty);
      if (controls.length < FLIPS.length) return [gate(FLIPS[controls.length], qubits)];
      return conjugated(hadamard, phaseOnOnes(qubits, Angles.quarters(4), dirty));
    case 'phase':
      if (!isSign(action)) return phaseOnOnes(qubits, action.angle, dirty);
      if (controls.length < SIGNS.length) return [gate(SIGNS[controls.length], qubits)];
      if (dirty.length === 0) return phaseOnOnes(qubits, action.angle, dirty);
      return conjugated(hadamard, flipByBorrowing(controls, target, dirty));
    case 'rz':
      return controlledRz(controls, target, action.angle);
    case 'euler':
      return controlledEuler(controls, target, action.euler, dirty);
  }
}

function perform(action: Action, clean: readonly number[], dirty: readonly number[]): Gate[] {
  if (clean.length === 0) return withoutCleanQubits(action, dirty);
  // A phase has no target, so all of its qubits are controls. But ccz is cheaper than a further rung.
  const kept = action.kind === 'phase' && !isSign(action) ? 0 : 1;
  const split = action.qubits.length - kept;
  const { gates, controls } = conjunction(action.qubits.slice(0, split), clean, 2);
  return conjugated(gates, withoutCleanQubits({ ...action, qubits: [...controls, ...action.qubits.slice(split)] }, []));
}

/**
 * Adds up the phases that act on the new controls alone. Under two controls or more a phase costs more than a rotation,
 * so each one-qubit phase gate gives its determinant to that sum, unless it is all that there is to control.
 */
function withOnePhase(plan: Plan, controls: number): Plan {
  const splits = controls > 1 && plan.filter((step) => step.kind !== 'gate').length > 1;
  let sum = Angles.zero;
  const steps = plan.flatMap((step): Plan => {
    if (step.kind !== 'phase' || step.qubits.length > (splits && !isSign(step) ? 1 : 0)) return [step];
    sum = Angles.add(sum, step.qubits.length === 0 ? step.angle : Angles.half(step.angle));
    return step.qubits.length === 0 ? [] : [{ ...step, kind: 'rz' }];
  });
  return [...steps, ...phase([], sum)];
}

/** Controls each action on its own. It may borrow any of `idle` that it does not act on. */
function controlEach(
  controls: readonly number[],
  plan: Plan,
  clean: readonly number[],
  idle: readonly number[],
): Gate[] {
  return withOnePhase(plan, controls.length).flatMap((step) => {
    if (step.kind === 'gate') return [step];
    const qubits = [...controls, ...step.qubits];
    const taken = new Set(qubits);
    const dirty = idle.slice(0, 2 * qubits.length).filter((qubit) => !taken.has(qubit));
    return perform({ ...step, qubits }, clean, dirty);
  });
}

const entanglersOf = ({ name, qubits, params }: Gate): number =>
  qubits.length === 1 ? 0 : loweredTemplate(name, params).gates.filter((part) => part.qubits.length > 1).length;

const cost = (gates: readonly Gate[]): number => gates.reduce((sum, part) => sum + entanglersOf(part), 0);

/** Computes the AND of the controls once, for all actions. */
function controlTogether(
  controls: readonly number[],
  plan: Plan,
  clean: readonly number[],
  idle: readonly number[],
): Gate[] {
  const borrowable = [...idle, ...controls];
  const and = conjunction(controls, clean, 1);
  const byLadder = conjugated(and.gates, controlEach(and.controls, plan, and.clean, borrowable));
  if (and.controls.length === 1) return byLadder;
  // A ladder on a single clean qubit leaves two controls. A long body repays the dearer way down to one.
  const byFlag = conjugated(flipUpToPhase(controls, clean[0], idle), controlEach(clean, plan, [], borrowable));
  return cost(byFlag) < cost(byLadder) ? byFlag : byLadder;
}

/**
 * Table gates that apply the body, its phase included, exactly when all controls are 1. The controls, the spare qubits
 * and the body's qubits must all differ, and no gate may have a condition. Each gate costs a number of CNOTs that is
 * linear in the number of controls; with a clean qubit, that price is paid once for the whole body.
 */
export function controlledExpansion(controls: readonly number[], body: Expansion, spare: Spare = {}): Expansion {
  if (controls.length === 0) return body;
  const { clean = [], dirty = [] } = spare;
  const plan = planOf(body);
  const idle = [...new Set([...dirty, ...body.gates.flatMap(({ qubits }) => qubits)])];
  const shared = clean.length > 0 && controls.length > 1 && plan.filter((step) => step.kind !== 'gate').length > 1;
  return { gates: (shared ? controlTogether : controlEach)(controls, plan, clean, idle), phase: Angles.zero };
}
