/** Opens blocks and composites until each piece is something that Stim has a line for, or plainly has not. */
import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { placedBody } from '../../circuit/inline.js';
import { nameOf, paramsOf, sameOperation, when } from '../../circuit/operation.js';
import type { Block, Operation } from '../../circuit/operation.js';
import type { Composite, Unitary } from '../../circuit/operators/operator.js';
import { anglesOfOperator } from '../../circuit/operators/structure.js';
import * as Angles from '../../math/angle.js';
import { mergeRotations } from '../../pauli/merge-rotations.js';
import { FINEST_JUDGED, WIDEST_JUDGED } from '../../synthesize/clifford-matrix.js';
import { flattenComposite } from '../../synthesize/composite.js';
import { flattenInPlace } from '../../synthesize/flatten.js';
import { refuse } from '../json/decoder.js';
import { measuredLetters } from '../pauli-measurement.js';
import { tagOf } from '../tags.js';
import { clipped } from '../text.js';
import { cliffordSteps } from './clifford.js';
import type { Step } from './clifford.js';
import { MEASUREMENTS, RESETS, UNITARIES, unitary } from './gates.js';

export interface Piece {
  readonly operation: Operation;
  /** The index of the operation that it comes from. */
  readonly origin: number;
  readonly tag: string;
  /** Stim's name for it, if it is a gate, a measurement or a reset. */
  readonly name?: string;
  readonly qubits: readonly number[];
  /** The Paulis on the qubits of an MPP or SPP. */
  readonly letters?: string;
}

type Spelling = Pick<Piece, 'name' | 'letters'>;

const BLOCK_NAMES = new Map([...MEASUREMENTS, ...RESETS].map(([name, build]) => [nameOf(build(0, 0)), name]));

/** A block is known by its body, since anybody may use its name. */
function spellingOf(operation: Block): Spelling | undefined {
  const { qubits, bits } = operation;
  const is = (other: Operation | undefined): boolean => other !== undefined && sameOperation(operation, other);
  const steps = UNITARIES.get(operation.name);
  if (steps)
    return steps.length > 1 && is(unitary(operation.name, steps, qubits)) ? { name: operation.name } : undefined;
  const name = BLOCK_NAMES.get(operation.name);
  if (name) return is((MEASUREMENTS.get(name) ?? RESETS.get(name))?.(qubits[0], bits[0])) ? { name } : undefined;
  const letters = measuredLetters(operation);
  if (!letters) return undefined;
  return /^(.)\1$/.test(letters) ? { name: `M${letters}` } : { name: 'MPP', letters };
}

function phasingOf({ operator, condition }: Composite): Spelling | undefined {
  if (operator.kind !== 'pauli-rotation' || condition || !/[XYZ]/.test(operator.letters)) return undefined;
  const octant = Angles.octant(operator.angle);
  return octant === 2 || octant === 6
    ? { name: octant === 2 ? 'SPP' : 'SPP_DAG', letters: operator.letters }
    : undefined;
}

function judge(): (operation: Unitary) => Step[] | undefined {
  const known = new Map<string, Step[] | undefined>();
  return ({ condition: _, ...operation }) => {
    const angles = operation.kind === 'gate' ? paramsOf(operation) : anglesOfOperator(operation.operator);
    const symbolic = angles.find(Angles.isSymbolic);
    if (symbolic) refuse(`the format has no symbols, so bind ${clipped(Angles.symbols(symbolic).join(', '))} first`);
    if (operation.qubits.length > WIDEST_JUDGED || angles.some(({ pi }) => pi.den > FINEST_JUDGED)) return undefined;
    if (operation.kind !== 'gate') return cliffordSteps(operation);
    const key = angles.reduce<string>((text, angle) => `${text} ${Angles.format(angle)}`, operation.name);
    if (!known.has(key)) known.set(key, cliffordSteps(operation));
    return known.get(key);
  };
}

export function piecesOf(whole: Circuit, at: (origin: number) => void): Piece[] {
  const pieces: Piece[] = [];
  const stepsOf = judge();

  const partsOf = (operation: Composite): readonly Operation[] => {
    const { condition, ...always } = operation;
    const { gates } = flattenComposite(always);
    // The rotations of a wide Clifford may cancel only in pairs.
    const parts = gates.every(stepsOf) ? gates : mergeRotations(circuit(whole.qubits, gates)).operations;
    return parts.map((part) => when(condition, part));
  };

  const open = (operation: Operation, origin: number, tag: string): void => {
    const { kind, qubits, condition } = operation;
    const keep = (spelling?: Spelling): void => void pieces.push({ operation, origin, tag, qubits, ...spelling });
    if (kind === 'block') {
      const spelling = spellingOf(operation);
      if (spelling) return keep(spelling);
      const parts = condition ? flattenInPlace(withOperations(whole, [operation])).operations : placedBody(operation);
      if (condition && parts.some((part) => part.kind === 'block')) refuse('a measurement cannot have a condition');
      for (const part of parts) open(part, origin, tagOf(operation) ?? tag);
    } else if (kind === 'gate' || kind === 'composite') {
      const phasing = kind === 'composite' ? phasingOf(operation) : undefined;
      if (phasing) return keep(phasing);
      const steps = stepsOf(operation);
      if (steps)
        for (const [name, places] of steps)
          pieces.push({ operation, origin, tag, name, qubits: places.map((k) => qubits[k]) });
      else if (kind === 'composite') for (const part of partsOf(operation)) open(part, origin, tag);
      else
        refuse(
          `${operation === whole.operations[origin] ? 'it' : `its part ${operation.name}`} is not a Clifford gate`,
        );
    } else keep(kind === 'measure' ? { name: 'M' } : kind === 'reset' ? { name: 'R' } : undefined);
  };

  whole.operations.forEach((operation, origin) => {
    at(origin);
    open(operation, origin, '');
  });
  return pieces;
}
