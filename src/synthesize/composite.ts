/** Composites into table gates, with exactly their matrix. Under a condition no phase is observable, and none is given. */
import { invertGate } from '../circuit/decompose.js';
import type { Expansion } from '../circuit/decompose.js';
import { limits } from '../circuit/limits.js';
import { gate, onQubits, when } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import { applied, composite } from '../circuit/operators/apply.js';
import { isWhole } from '../circuit/operators/branch.js';
import { canonical, controlOf, inverseOf } from '../circuit/operators/canonical.js';
import { labelOfOperator } from '../circuit/operators/label.js';
import type { Composite, Operator, Unitary } from '../circuit/operators/operator.js';
import { isSpectral } from '../circuit/operators/size.js';
import { anglesOfOperator, innermost, mapOperatorAngles, operatorOf } from '../circuit/operators/structure.js';
import { isIdentity, table } from '../circuit/operators/table-forms.js';
import { ZxfoldError } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import * as Q from '../math/rational.js';
import { pauliStep, rotationStep } from './composites/paulis.js';
import { rootStep } from './composites/roots.js';
import { matrixOfExpansion, spectralStep } from './composites/spectral.js';
import { bare, fromExpansion, withFrames } from './composites/step.js';
import type { FramedStep, Step } from './composites/step.js';
import { controlledExpansion } from './controlled/controlled.js';
import type { Spare } from './controlled/controlled.js';
import { synthesizeUnitary } from './unitary/synthesize.js';

export type { Step };

type Of<Kind extends Operator['kind']> = Extract<Operator, { kind: Kind }>;

function refuseSize(operator: Operator): never {
  const message = `${labelOfOperator(operator)} expands to more than the limit of ${limits.operations} gates`;
  throw new ZxfoldError({ kind: 'too-large', message });
}

function callStep({ declaration, params }: Of<'call'>, qubits: readonly number[]): Step {
  const values = Object.fromEntries(declaration.parameters.map((name, k) => [name, params[k]]));
  const bound = (angle: Angle): Angle => Angles.bind(angle, values);
  const operations = declaration.body.map((part) =>
    applied(
      mapOperatorAngles(operatorOf(part), bound),
      part.qubits.map((wire) => qubits[wire]),
    ),
  );
  return { operations, phase: bound(declaration.phase) };
}

function matrixOf(operator: Operator, width: number, rounding?: number): Matrix {
  if (operator.kind === 'matrix') return M.fromRows(operator.rows);
  if (operator.kind === 'inverse') return M.adjoint(matrixOf(operator.base, width, rounding));
  return matrixOfExpansion(flattenComposite(composite(operator, [...Array(width).keys()]), {}, rounding), width);
}

/** A matrix is often placed many times, and synthesized only once. */
const synthesized = new WeakMap<object, Expansion>();

function matrixStep(
  { rows }: Of<'matrix'>,
  qubits: readonly number[],
  controlled: boolean,
  rounding?: number,
): FramedStep {
  if (controlled) return spectralStep(M.fromRows(rows), 1, qubits, controlled, rounding);
  if (rounding !== undefined) return fromExpansion(synthesizeUnitary(M.fromRows(rows), qubits, rounding));
  const template = synthesized.get(rows) ?? synthesizeUnitary(M.fromRows(rows), [...qubits.keys()]);
  synthesized.set(rows, template);
  const moved = (part: Gate): Gate =>
    onQubits(
      part.qubits.map((wire) => qubits[wire]),
      part,
    );
  return bare(template.gates.map(moved), template.phase);
}

function inverseStep(base: Operator, qubits: readonly number[], controlled: boolean, rounding?: number): FramedStep {
  if (base.kind === 'table') return fromExpansion(invertGate(gate(base.name, qubits, base.params)));
  if (base.kind !== 'call')
    return spectralStep(M.adjoint(matrixOf(base, qubits.length, rounding)), 1, qubits, controlled, rounding);
  const { operations, phase } = callStep(base, qubits);
  const undone = operations.map((part) => applied(inverseOf(canonical(operatorOf(part))), part.qubits));
  return bare(undone.reverse(), Angles.negate(phase));
}

function powerStep(
  operator: Of<'power'>,
  qubits: readonly number[],
  controlled: boolean,
  rounding?: number,
): FramedStep {
  const { exponent, base } = operator;
  if (isWhole(exponent) && !isSpectral(operator)) {
    if (exponent.num > limits.operations) refuseSize(operator);
    return bare(Array<Unitary>(Q.toNumber(exponent)).fill(applied(base, qubits)));
  }
  const symbols = [...new Set(anglesOfOperator(base).flatMap(Angles.symbols))];
  if (symbols.length > 0) {
    const cause = 'a fractional power depends on the turn that an angle lies in';
    const message = `${labelOfOperator(operator)} cannot be expanded, since ${cause}: bind ${symbols.join(', ')} first`;
    throw new ZxfoldError({ kind: 'unbound-symbol', message });
  }
  return (
    rootStep(exponent, base, qubits) ??
    spectralStep(matrixOf(base, qubits.length, rounding), Q.toNumber(exponent), qubits, controlled, rounding)
  );
}

/** For a canonical operator without controls. `controlled` says that its caller will add some. */
function framedStep(
  operator: Exclude<Operator, Of<'control'>>,
  qubits: readonly number[],
  controlled: boolean,
  rounding?: number,
): FramedStep {
  switch (operator.kind) {
    case 'table':
      return bare(isIdentity(operator) ? [] : [applied(operator, qubits)]);
    case 'matrix':
      return matrixStep(operator, qubits, controlled, rounding);
    case 'pauli':
      return pauliStep(operator.letters, qubits);
    case 'pauli-rotation':
      return rotationStep(operator.letters, operator.angle, qubits);
    case 'call': {
      const { operations, phase } = callStep(operator, qubits);
      return bare(operations, phase);
    }
    case 'inverse':
      return inverseStep(operator.base, qubits, controlled, rounding);
    case 'power':
      return powerStep(operator, qubits, controlled, rounding);
    case 'parallel': {
      const width = qubits.length / operator.count;
      const copy = (k: number): Unitary => applied(operator.base, qubits.slice(k * width, (k + 1) * width));
      return bare(Array.from({ length: operator.count }, (_, k) => copy(k)));
    }
  }
}

/** The spare qubits, and as dirty ones those of `around` that are not in `used`. More than twice `used` are no help. */
function borrowing(spare: Spare, around: readonly number[], used: readonly number[]): Spare {
  const taken = new Set(used);
  const idle = around.slice(0, 3 * used.length).filter((qubit) => !taken.has(qubit));
  return { clean: spare.clean, dirty: [...idle, ...(spare.dirty ?? [])] };
}

function step(operator: Operator, qubits: readonly number[], spare: () => Spare, rounding?: number): Step {
  if (operator.kind !== 'control') {
    const { parts, phase } = framedStep(operator, qubits, false, rounding);
    return { operations: parts.map((part) => (part.kind === 'frame' ? part.gate : part)), phase };
  }
  const { count, base } = operator;
  const [controls, targets] = [qubits.slice(0, count), qubits.slice(count)];
  if (base.kind === 'control') return step(controlOf(count, base), qubits, spare, rounding);
  if (base.kind === 'table') {
    const body = { gates: [gate(base.name, targets, base.params)], phase: Angles.zero };
    const { gates, phase } = controlledExpansion(controls, body, spare());
    return { operations: gates, phase };
  }
  const { parts, phase } = withFrames(framedStep(base, targets, true, rounding));
  const operations = parts.map((part) =>
    part.kind === 'frame'
      ? part.gate
      : applied(controlOf(count, canonical(operatorOf(part))), [...controls, ...part.qubits]),
  );
  const shift = canonical(table('p', phase));
  if (!isIdentity(shift)) operations.push(applied(controlOf(count - 1, shift), controls));
  return { operations, phase: Angles.zero };
}

/**
 * One step: the body of a call, the copies of a parallel, a control moved onto each part. Repeating it ends in table
 * gates. It throws if a fractional power has a symbol in its base. `rounding` is how far a matrix may move to save CNOTs.
 */
export function expandComposite(
  { operator, qubits, condition }: Composite,
  spare: Spare = {},
  rounding?: number,
): Step {
  const { operations, phase } = step(canonical(operator), qubits, () => spare, rounding);
  return condition
    ? { operations: operations.map((part) => when(condition, part)), phase: Angles.zero }
    : { operations, phase };
}

/** With a clean qubit, the controls of a whole call are gathered once rather than for each of its gates. */
function controlledAtOnce(operator: Operator, qubits: readonly number[], spare: () => Spare): Step | undefined {
  if (operator.kind !== 'control' || operator.count < 2 || innermost(operator).kind !== 'call') return undefined;
  const body = flattenComposite(composite(operator.base, qubits.slice(operator.count)));
  const { gates, phase } = controlledExpansion(qubits.slice(0, operator.count), body, spare());
  return { operations: gates, phase };
}

/** All steps. Controlled gates borrow the qubits of the composite that they do not act on, and any that are `spare`. */
export function flattenComposite(whole: Composite, spare: Spare = {}, rounding?: number): Expansion {
  const gates: Gate[] = [];
  const pending: Unitary[] = [composite(whole.operator, whole.qubits)];
  let phase = Angles.zero;
  let last: { readonly part: Composite; readonly step: Step } | undefined;
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'gate') {
      if (gates.push(when(whole.condition, next)) <= limits.operations) continue;
      refuseSize(whole.operator);
    }
    // A whole power repeats one and the same part.
    if (last?.part !== next) {
      const [operator, qubits] = [canonical(next.operator), next.qubits];
      const idle = (): Spare => borrowing(spare, whole.qubits, qubits);
      const atOnce = spare.clean?.length ? controlledAtOnce(operator, qubits, idle) : undefined;
      last = { part: next, step: atOnce ?? step(operator, qubits, idle, rounding) };
    }
    for (let k = last.step.operations.length - 1; k >= 0; k--) pending.push(last.step.operations[k]);
    phase = Angles.add(phase, last.step.phase);
  }
  return { gates, phase: whole.condition ? Angles.zero : Angles.modulo(phase) };
}
