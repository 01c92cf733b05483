/**
 * A proof for dynamic circuits by way of unitary ones. Once every outcome is fixed, a measurement, a reset, a
 * conditional gate, an opaque gate or an effect is just some operator on its qubits. Here each becomes rotations by fresh
 * symbols, enough of them to span every operator that it could be. A circuit is linear in each such operator, so two
 * circuits that agree for all values of the symbols agree in every branch. The converse fails: this never refutes.
 */
import { isPlainGate, axisOf, bitsWrittenBy, gate, nameOf, paramsOf } from '../circuit/operation.js';
import type { Gate, Operation } from '../circuit/operation.js';
import { lowerGate } from '../circuit/decompose.js';
import { keyOfData } from '../circuit/plain-data.js';
import * as Angles from '../math/angle.js';
import * as Q from '../math/rational.js';
import type { Deadline } from './deadline.js';
import type { Pair } from './structure.js';

const ROTATIONS = { x: 'rx', y: 'ry', z: 'rz' } as const;

/** Not its text, since a symbol may be called `a+b`. */
const partsOf = ({ pi, radians, terms }: Angles.Angle): unknown => [
  Q.format(pi),
  radians,
  terms.map(({ symbol, coefficient }) => [symbol, Q.format(coefficient)]),
];

/** Names walls so that two with one name do the same in either circuit: by what they are, and which writes they read. */
class WallNames {
  readonly seen = new Map<string, number>();
  private readonly writes = new Map<number, number>();

  private version(bit: number): string {
    return `${bit}#${this.writes.get(bit) ?? 0}`;
  }

  next(operation: Operation): string {
    const { condition, kind, qubits } = operation;
    const guard = condition && [condition.bits.map((bit) => this.version(bit)), `${condition.value}`];
    const angles = paramsOf(operation).map(partsOf);
    const written = bitsWrittenBy(operation);
    // Which qubits a measurement or an effect is on is for the unitary proof to compare.
    const place = kind === 'measure' || kind === 'effect' ? qubits.length : qubits;
    const data = kind === 'effect' ? keyOfData(operation.data) : '';
    const what = [nameOf(operation), angles, data, place, written.map((bit) => this.version(bit))];
    for (const bit of written) this.writes.set(bit, (this.writes.get(bit) ?? 0) + 1);
    const name = JSON.stringify([kind, what, guard]);
    const occurrence = this.seen.get(name) ?? 0;
    this.seen.set(name, occurrence + 1);
    return `${occurrence}${name}`;
  }
}

/** Gives each name a symbol that neither circuit has. */
export function freshSymbols(pair: Pair<readonly Operation[]>): (name: string) => Angles.Angle {
  const taken = new Set(pair.flatMap((side) => side.flatMap((one) => paramsOf(one).flatMap(Angles.symbols))));
  const symbols = new Map<string, Angles.Angle>();
  return (name) => {
    let fresh = `wall${symbols.size}`;
    while (taken.has(fresh)) fresh += "'";
    const symbol = symbols.get(name) ?? Angles.symbol(fresh);
    symbols.set(name, symbol);
    return symbol;
  };
}

/** Unitary circuits whose equivalence implies that of the pair, if the two have the same walls. */
export function wallsAsSymbols(pair: Pair<readonly Operation[]>, deadline: Deadline): Pair<Gate[]> | undefined {
  const symbolFor = freshSymbols(pair);
  const names = [new WallNames(), new WallNames()];
  const [a, b] = pair.map((operations, side) =>
    operations
      .flatMap((operation): readonly Operation[] =>
        operation.kind === 'gate' && operation.condition ? lowerGate(operation).gates : [operation],
      )
      .flatMap((operation): Gate[] => {
        if (isPlainGate(operation)) return [operation];
        if (operation.kind === 'barrier') return [];
        deadline.check();
        const name = names[side].next(operation);
        return operation.qubits.flatMap((qubit, position) => {
          const known = axisOf(operation, position);
          const axes = known ? [known] : (['z', 'x'] as const);
          return axes.map((axis) => gate(ROTATIONS[axis], [qubit], [symbolFor(`${position}${axis}${name}`)]));
        });
      }),
  );
  const [left, right] = names.map(({ seen }) => seen);
  return left.size === right.size && [...left].every(([name, count]) => right.get(name) === count) ? [a, b] : undefined;
}
