/** Finds blocks of Hadamard gadgets by their shape. Whether one does what gadgets do is for `unitaryOfBlock` to prove. */
import { bitsOf, isPlainGate } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { isCnotPhase } from '../../circuit/cnot-phase.js';
import { both } from '../channels/channels.js';
import type { Deadline } from '../deadline.js';
import type { Question } from '../question.js';
import { unitaryOfBlock } from './peel.js';
import type { Readout } from './peel.js';

const isHadamard = (operation: Operation | undefined): operation is Gate =>
  operation !== undefined && isPlainGate(operation) && operation.name === 'h';

/** For each key, the places of the operations that have it. */
function placesBy(operations: readonly Operation[], keysOf: (one: Operation) => readonly number[]): number[][] {
  const places: number[][] = [];
  operations.forEach((one, place) => keysOf(one).forEach((key) => (places[key] ??= []).push(place)));
  return places;
}

/** One circuit with its blocks as unitaries. The ancillas of those go into `idle`. */
function undone(
  operations: readonly Operation[],
  isAncilla: (qubit: number) => boolean,
  discarded: ReadonlySet<number>,
  idle: Set<number>,
  deadline: Deadline,
): Operation[] {
  const [onQubit, onBit] = [placesBy(operations, ({ qubits }) => qubits), placesBy(operations, bitsOf)];

  /** An h, a measurement that ends its qubit's life, and all the gates that read its bit. */
  const readoutAt = (place: number): Readout | undefined => {
    const [turn, reading] = [operations.at(place), operations.at(place + 1)];
    if (!isHadamard(turn) || reading?.kind !== 'measure' || reading.condition) return undefined;
    const [[ancilla], { bit }] = [turn.qubits, reading];
    const [life, uses] = [onQubit[ancilla], onBit[bit]];
    const isOwn = reading.qubits[0] === ancilla && isAncilla(ancilla) && discarded.has(bit);
    if (!isOwn || life.length < 4 || life.at(-1) !== place + 1 || !isHadamard(operations[life[0]])) return undefined;
    if (!uses.every((use, k) => use === place + 1 + k)) return undefined;
    const readers = uses.slice(1).map((use) => operations[use]);
    const correction = readers.filter(
      (one): one is Gate => one.kind === 'gate' && one.condition?.bits.length === 1 && one.condition.value === 1n,
    );
    return correction.length === readers.length && correction.every(isCnotPhase) ? { ancilla, correction } : undefined;
  };

  const replaced = new Map<number, readonly Gate[]>();
  for (let place = 0; place < operations.length; place++) {
    const [end, readouts] = [place, new Array<Readout>()];
    for (let next = readoutAt(place); next; next = readoutAt(place)) {
      readouts.push(next);
      place += 2 + next.correction.length;
    }
    if (readouts.length === 0) continue;
    const preparations = new Set(readouts.map(({ ancilla }) => onQubit[ancilla][0]));
    const start = readouts.reduce((first, { ancilla }) => Math.min(first, onQubit[ancilla][1]), end);
    const between = operations.slice(start, end).filter((_, k) => !preparations.has(start + k));
    const body = between.filter(isPlainGate).filter(isCnotPhase);
    const isReady = [...preparations].every((preparation) => preparation < end);
    const unitary = isReady && body.length === between.length && unitaryOfBlock(body, readouts, deadline);
    if (!unitary) continue;
    for (const preparation of preparations) replaced.set(preparation, []);
    for (let k = start; k < place; k++) replaced.set(k, k === end ? unitary : []);
    for (const { ancilla } of readouts) idle.add(ancilla);
  }
  return operations.flatMap((one, place): readonly Operation[] => replaced.get(place) ?? [one]);
}

/** The same question, if the `discarded` bits are ignored, with the ancillas that neither circuit uses any more. */
export function withoutGadgets(
  question: Question,
  discarded: ReadonlySet<number>,
  deadline: Deadline,
): { question: Question; idle: ReadonlySet<number> } {
  const idle = new Set<number>();
  if (discarded.size === 0) return { question, idle };
  const [zeros, ignored] = [new Set(question.zeros), new Set(question.ignored)];
  const plain = both(question.operations, (side) => side.filter(({ kind }) => kind !== 'barrier'));
  const used = both(plain, (side) => new Set(side.flatMap(({ qubits }) => qubits)));
  const isAncilla = (qubit: number): boolean =>
    zeros.has(qubit) && ignored.has(qubit) && used[0].has(qubit) !== used[1].has(qubit);
  const operations = both(plain, (side) => undone(side, isAncilla, discarded, idle, deadline));
  return { question: { ...question, operations }, idle };
}
