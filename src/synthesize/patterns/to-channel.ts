import { tryCircuit } from '../../circuit/circuit.js';
import type { Circuit, InvalidCircuit } from '../../circuit/circuit.js';
import { gate, reset } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import type { Either } from 'fp-ts/lib/Either.js';
import * as Angles from '../../math/angle.js';
import type { Basis } from '../../pattern/basis.js';
import { signalsOf } from '../../pattern/command.js';
import type { Signal } from '../../pattern/command.js';
import { gateNamesOf } from '../../pattern/local-clifford.js';
import type { Pattern } from '../../pattern/pattern.js';

/** Gates that take |0⟩ to the basis's state and |1⟩ to its opposite, or back. */
function basisChange({ plane, angle }: Basis, qubit: number, back: boolean): Operation[] {
  const turn = back === (plane === 'YZ') ? angle : Angles.negate(angle);
  if (plane !== 'XY') return [gate(plane === 'YZ' ? 'rx' : 'ry', [qubit], [turn])];
  const gates = [gate('h', [qubit]), gate('p', [qubit], [turn])];
  return back ? gates.reverse() : gates;
}

/**
 * The pattern as a channel, with all its branches: a measured node stays a qubit that controls its corrections, and is
 * reset once nothing more reads it. Inputs and outputs are the first qubits. Any other qubit's start is of no account,
 * and it ends in |0⟩.
 */
export function patternToChannel({ inputs, outputs, commands }: Pattern): Either<InvalidCircuit, Circuit> {
  const lastRead = new Map<number, number>();
  commands.forEach((command, index) => {
    if (command.kind === 'M') lastRead.set(command.node, index);
    for (const domain of signalsOf(command)) for (const node of domain) lastRead.set(node, index);
  });
  const operations: Operation[] = [];
  const qubits = new Map(inputs.map((node, qubit) => [node, qubit]));
  const free: number[] = [];
  let width = inputs.length;
  const at = (node: number): number => qubits.get(node) ?? -1;
  const correct = (name: 'cx' | 'cz', domain: Signal, node: number): void => {
    for (const source of domain) operations.push(gate(name, [at(source), at(node)]));
  };

  commands.forEach((command, index) => {
    if (command.kind === 'N') {
      if (free.length === 0) operations.push(reset(width));
      qubits.set(command.node, free.pop() ?? width++);
      operations.push(...basisChange(command.state, at(command.node), false));
    } else if (command.kind === 'E') operations.push(gate('cz', command.nodes.map(at)));
    else if (command.kind === 'C') {
      for (const name of gateNamesOf(command.clifford)) operations.push(gate(name, [at(command.node)]));
    } else if (command.kind === 'M') {
      correct('cx', command.s, command.node);
      correct('cz', command.t, command.node);
      operations.push(...basisChange(command.basis, at(command.node), true));
    } else correct(command.kind === 'X' ? 'cx' : 'cz', command.domain, command.node);
    for (const node of [...signalsOf(command).flat(), ...(command.kind === 'M' ? [command.node] : [])]) {
      if (lastRead.get(node) !== index) continue;
      lastRead.delete(node);
      operations.push(reset(at(node)));
      free.push(at(node));
    }
  });

  const holders = new Map(outputs.map((node) => [at(node), node]));
  outputs.forEach((node, wanted) => {
    const [from, displaced] = [at(node), holders.get(wanted)];
    if (from === wanted) return;
    operations.push(gate('swap', [from, wanted]));
    if (displaced === undefined) holders.delete(from);
    else {
      holders.set(from, displaced);
      qubits.set(displaced, from);
    }
  });
  return tryCircuit(width, operations);
}
