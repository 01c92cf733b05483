/** Any operation that is a Clifford, as primitive steps with its global phase. */
import { circuit } from '../../circuit/circuit.js';
import { firstWires, onQubits } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import type { Composite, Operator, Unitary } from '../../circuit/operators/operator.js';
import { anglesOfOperator } from '../../circuit/operators/structure.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { CliffordSum } from '../../pauli/clifford-sum.js';
import { mergeRotations } from '../../pauli/merge-rotations.js';
import { Tableau } from '../../pauli/tableau.js';
import { FINEST_JUDGED, gatesOfImages, pauliImages, WIDEST_JUDGED } from '../../synthesize/clifford-matrix.js';
import { expandComposite, flattenComposite } from '../../synthesize/composite.js';
import { smallMatrix } from '../small-matrix.js';

export interface CliffordSink {
  h(qubit: number): void;
  x(qubit: number): void;
  s(qubit: number, power: number): void;
  cx(control: number, target: number): void;
  cz(a: number, b: number): void;
}

/** `a` is a place among the operation's qubits. So is `b`, except that for `s` it is the power. */
interface Step {
  readonly name: keyof CliffordSink;
  readonly a: number;
  readonly b: number;
}

/** The steps, times e^(i·radians). */
export interface Clifford {
  readonly steps: readonly Step[];
  readonly radians: number;
}

export function play({ steps }: Clifford, qubits: readonly number[], sink: CliffordSink): void {
  for (const { name, a, b } of steps) {
    if (name === 'cx') sink.cx(qubits[a], qubits[b]);
    else if (name === 'h') sink.h(qubits[a]);
    else if (name === 's') sink.s(qubits[a], b);
    else if (name === 'x') sink.x(qubits[a]);
    else sink.cz(qubits[a], qubits[b]);
  }
}

/** A stabilizer state with its global phase. */
export class PhasedState extends CliffordSum implements CliffordSink {
  s(qubit: number, power: number): void {
    this.p(qubit, Angles.quarters(2 * power));
  }
}

function byPrimitives(gates: readonly Gate[], phase = Angles.zero): Clifford | undefined {
  const steps: Step[] = [];
  for (const gate of gates) {
    emitPrimitives(gate, {
      h: (a) => steps.push({ name: 'h', a, b: 0 }),
      x: (a) => steps.push({ name: 'x', a, b: 0 }),
      p: (a, angle) => steps.push({ name: 's', a, b: Angles.isClifford(angle) ? Angles.octant(angle) / 2 : NaN }),
      cx: (a, b) => steps.push({ name: 'cx', a, b }),
      cz: (a, b) => steps.push({ name: 'cz', a, b }),
      globalPhase: (angle) => (phase = Angles.add(phase, angle)),
    });
  }
  return steps.some(({ b }) => Number.isNaN(b)) ? undefined : { steps, radians: Angles.toReducedRadians(phase) };
}

/** The Clifford that this unitary matrix is, if it is one. */
function cliffordOfMatrix(matrix: Matrix): Clifford | undefined {
  const width = Math.log2(matrix.rows);
  const images = width <= WIDEST_JUDGED ? pauliImages(matrix) : undefined;
  const found = images && byPrimitives(gatesOfImages(images));
  if (!found) return undefined;
  const column = new PhasedState(width);
  play(found, firstWires(width), column);
  for (let row = 0; row < matrix.rows; row++) {
    const own = column.amplitude((qubit) => (row >> qubit) & 1);
    if (own) return { ...found, radians: C.arg(M.entry(matrix, row)) - (own.eighths * Math.PI) / 4 };
  }
  return undefined;
}

/** For rotations that are Clifford only together, as in u3(π, a, a). */
function byMatrix(unitary: Unitary): Clifford | undefined {
  const angles = unitary.kind === 'gate' ? unitary.params : anglesOfOperator(unitary.operator);
  const judged = angles.every((angle) => !Angles.isSymbolic(angle) && angle.pi.den <= FINEST_JUDGED);
  return judged && unitary.qubits.length <= WIDEST_JUDGED ? cliffordOfMatrix(smallMatrix(unitary)) : undefined;
}

function byParts(whole: Composite): Clifford | undefined {
  if (whole.operator.kind === 'matrix') return undefined;
  const { operations, phase } = expandComposite(whole);
  const steps: Step[] = [];
  let radians = Angles.toReducedRadians(phase);
  for (const part of operations) {
    const [found, { qubits }] = [cliffordOf(part), part];
    if (!found) return undefined;
    for (const { name, a, b } of found.steps) steps.push({ name, a: qubits[a], b: name === 's' ? b : qubits[b] });
    radians = (radians + found.radians) % (2 * Math.PI);
  }
  return { steps, radians };
}

/** The rotations of a Clifford that is too wide for a matrix may cancel in pairs. */
function byMerging(whole: Composite): Clifford | undefined {
  if (whole.qubits.length <= WIDEST_JUDGED) return undefined;
  const { gates, phase } = flattenComposite(whole);
  const merged = mergeRotations(circuit({ qubits: whole.qubits.length, phase }, gates));
  const remaining = merged.operations.filter((part) => part.kind === 'gate');
  return byPrimitives(remaining, merged.phase);
}

const MOST_REMEMBERED = 4096;
const knownGates = new Map<string, Clifford | undefined>();
const knownOperators = new WeakMap<Operator, Clifford | undefined>();

/** The steps of an operation that has no symbols, or `undefined` if it is not a Clifford. Any condition is ignored. */
export function cliffordOf(unitary: Unitary): Clifford | undefined {
  if (unitary.kind === 'composite') {
    const { kind, operator, qubits } = unitary;
    if (!knownOperators.has(operator)) {
      const whole = { kind, operator, qubits: firstWires(qubits.length) };
      knownOperators.set(operator, byParts(whole) ?? byMatrix(whole) ?? byMerging(whole));
    }
    return knownOperators.get(operator);
  }
  let key: string = unitary.name;
  for (const angle of unitary.params) key += ` ${Angles.toQuarters(angle) ?? `(${Angles.format(angle)})`}`;
  const known = knownGates.get(key);
  if (known || knownGates.has(key)) return known;
  if (knownGates.size === MOST_REMEMBERED) knownGates.clear();
  const gate = onQubits(firstWires(unitary.qubits.length), unitary);
  knownGates.set(key, byPrimitives([gate]) ?? byMatrix(gate));
  return knownGates.get(key);
}

/** If the Clifford is a Pauli up to phase, its letters. */
export function pauliLettersOf(clifford: Clifford, width: number): string | undefined {
  const [tableau, { rows: plain }] = [new Tableau(width), new Tableau(width)];
  play(clifford, firstWires(width), tableau);
  const { rows } = tableau;
  if (firstWires(2 * width).some((row) => !rows.parallel(row, plain, row))) return undefined;
  return firstWires(width)
    .map((k) => 'IZXY'[rows.phases[2 * k] / 2 + rows.phases[2 * k + 1]])
    .join('');
}
