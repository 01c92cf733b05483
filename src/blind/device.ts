import { counted, ZxfoldError } from '../failure.js';
import type { Basis } from '../pattern/basis.js';
import type { KrausChannel } from '../simulate/reference-density.js';
import { receive } from './qubit.js';
import type { Qubit } from './qubit.js';
import { densityMatrices, stateVectors } from './registers.js';
import { randomFor } from './secrets.js';

/** All that physics lets a server do with the qubits that it is sent. */
export interface Device {
  cz(a: Qubit, b: Qubit): void;
  /** The first listed qubit is the channel's low bit. A unitary is a channel with one operator. */
  apply(channel: KrausChannel, qubits: readonly Qubit[]): void;
  /** Uses the qubit up. */
  measure(qubit: Qubit, basis: Basis): 0 | 1;
}

/** How a server's qubits are simulated. */
export interface DeviceOptions {
  /** By default `state-vector`. Both give the same distribution of outcomes, with or without noise. */
  readonly backend?: 'state-vector' | 'density-matrix';
  /** For the outcomes of measurements, which are otherwise unpredictable. */
  readonly seed?: number;
}

const BACKENDS = new Map([
  ['state-vector', stateVectors],
  ['density-matrix', densityMatrices],
]);

export function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-option', message });
}

/** Makes empty devices that draw from one stream, so that nothing which a round leaves behind is kept. */
export function devices({ backend = 'state-vector', seed }: DeviceOptions): () => Device {
  const create = BACKENDS.get(backend) ?? refuse(`the backend is ${[...BACKENDS.keys()].join(' or ')}, not ${backend}`);
  const random = randomFor('device', seed);
  return () => {
    const register = create(random);
    const held = new Map<Qubit, number>();
    let received = 0;
    const numberOf = (qubit: Qubit): number => {
      const known = held.get(qubit);
      if (known !== undefined) return known;
      register.prepare(received, receive(qubit));
      held.set(qubit, received);
      return received++;
    };
    return {
      cz(a, b) {
        if (a === b) refuse('a CZ needs two different qubits');
        register.cz(numberOf(a), numberOf(b));
      },
      apply(channel, qubits) {
        if (qubits.length !== channel.qubits || new Set(qubits).size !== qubits.length)
          refuse(`the channel needs ${counted(channel.qubits, 'qubit')}, none of them twice`);
        register.apply(channel, qubits.map(numberOf));
      },
      measure(qubit, basis) {
        const outcome = register.measure(numberOf(qubit), basis);
        held.delete(qubit);
        return outcome;
      },
    };
  };
}

/** A simulated quantum computer, for servers of your own. */
export const device = (options: DeviceOptions = {}): Device => devices(options)();
