import type { Either } from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { qubitsOf } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { asControl } from '../../circuit/operators/table-forms.js';
import { operatorOf } from '../../circuit/operators/structure.js';
import * as Angles from '../../math/angle.js';
import { refuse } from '../json/decoder.js';
import type { Angle } from '../../math/angle.js';
import { angleText } from '../qasm/angle-text.js';
import { EXACT_BITS } from '../qasm/value.js';
import type { WriteError } from '../qasm2/write.js';
import { writing } from '../refusal.js';
import { inToffoliPhase, isFence } from '../toffoli-phase.js';
import { wiresIn } from '../wire-roles.js';
import type { Wire } from '../wire-roles.js';
import { BARRIER } from './sections.js';

const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({ h: 'H', x: 'X', z: 'Z', cz: 'Z', ccz: 'Z', s: 'S', sdg: 'S*', t: 'T', tdg: 'T*' }),
);

/** PyZX looks for BEGIN and END anywhere in the file. */
const isLegal = (name: string): boolean => /^\w+$/.test(name) && !/BEGIN|END/.test(name);

/** An X under any number of controls. */
function isToffoli(operation: Operation): boolean {
  const base =
    operation.kind === 'gate' || operation.kind === 'composite' ? asControl(operatorOf(operation))?.base : undefined;
  return base?.kind === 'table' && base.name === 'x';
}

/** Feynman reads `3pi/2^4` and decimals, and no other expression. */
function phaseText(angle: Angle): string {
  const { num, den } = Angles.modulo(angle).pi;
  const power = den.toString(2).length - 1;
  if (Angles.isExact(angle) && BigInt(den) === 1n << BigInt(power) && power < EXACT_BITS / 2)
    return `${num}pi/2^${power}`;
  return angleText({ ...Angles.zero, radians: Angles.toReducedRadians(angle) });
}

function headOf(operation: Operation): string {
  if (isFence(operation)) return BARRIER;
  if (operation.condition) refuse('the format has no conditions');
  if (isToffoli(operation)) return 'tof';
  if (operation.kind !== 'gate') refuse('the format holds only gates with a known matrix');
  return SPELLINGS.get(operation.name) ?? `Rz(${phaseText(operation.params[0])})`;
}

function headerOf(wires: readonly Wire[], names: readonly string[]): string[] {
  const listing = (directive: string, wanted: (wire: Wire) => boolean): string =>
    [directive, ...names.filter((_, k) => wanted(wires[k]))].join(' ');
  const constants = wires.flatMap(({ start }) => (start ? [Number(start === 'one')] : []));
  return [
    listing('.v', () => true),
    listing('.i', ({ start }) => !start),
    listing('.o', ({ end }) => !end),
    ...(constants.includes(1) ? [`.c ${constants.join(' ')}`] : []),
  ];
}

/** A .qc file, in the names that Feynman and PyZX share. The format has no global phase, so that is left out. */
export function writeQc(circuit: Circuit): Either<WriteError, string> {
  const wires = wiresIn(circuit.quantumRegisters);
  const usable = new Set(wires.map(({ name }) => name).filter(isLegal)).size === wires.length;
  const names = wires.map(({ name }, k) => (usable ? name : `q${k}`));
  const lines = [...headerOf(wires, names), '', 'BEGIN'];
  return writing('.qc', circuit, (at) => {
    circuit.operations.forEach((operation, index) => {
      at(index);
      for (const part of isToffoli(operation) ? [operation] : inToffoliPhase(operation, circuit)) {
        lines.push([headOf(part), ...qubitsOf(part, circuit.qubits).map((qubit) => names[qubit])].join(' '));
      }
    });
    return `${lines.join('\n')}\nEND\n`;
  });
}
