import * as Angles from '../math/angle.js';
import type { AngleLike } from '../math/angle.js';
import { basis } from '../pattern/basis.js';
import type { KrausChannel } from '../simulate/reference-density.js';
import { devices, refuse } from './device.js';
import type { DeviceOptions } from './device.js';
import { randomFor } from './secrets.js';
import type { Server } from './server.js';

/** Where a server's device is noisy. */
export interface Noise {
  /** On each qubit as it arrives. */
  readonly preparation?: KrausChannel;
  /** After each CZ: on both of its qubits, or on each if the channel has one. */
  readonly entangling?: KrausChannel;
  /** On each qubit just before it is measured. */
  readonly measurement?: KrausChannel;
}

/** Follows the protocol on a faulty device. It applies each CZ when the first of its ends is to be measured. */
export function noisyServer(noise: Noise, options: DeviceOptions = {}): Server {
  const { preparation, entangling, measurement } = noise;
  for (const [name, channel] of Object.entries<KrausChannel | undefined>({ ...noise })) {
    if (!['preparation', 'entangling', 'measurement'].includes(name))
      refuse(`there is no ${name} noise: choose from preparation, entangling, measurement`);
    const sizes = name === 'entangling' ? [1, 2] : [1];
    if (channel !== undefined && !sizes.includes(channel.qubits))
      refuse(`${name} noise must be a Kraus channel on ${sizes.length === 1 ? '1 qubit' : '1 or 2 qubits'}`);
  }
  const emptyDevice = devices(options);
  return {
    round({ neighbours, qubits }) {
      const device = emptyDevice();
      const measured = new Set<number>();
      if (preparation) for (const qubit of qubits) device.apply(preparation, [qubit]);
      return (node, angle) => {
        for (const other of neighbours[node]) {
          if (measured.has(other)) continue;
          const pair = [qubits[node], qubits[other]];
          device.cz(pair[0], pair[1]);
          if (entangling?.qubits === 2) device.apply(entangling, pair);
          else if (entangling) for (const qubit of pair) device.apply(entangling, [qubit]);
        }
        if (measurement) device.apply(measurement, [qubits[node]]);
        measured.add(node);
        return device.measure(qubits[node], basis('XY', angle));
      };
    },
  };
}

/** Follows the protocol on a perfect device. */
export const honestServer = (options: DeviceOptions = {}): Server => noisyServer({}, options);

/** A way to depart from the protocol. */
export type Cheat =
  /** Reports the opposite of these nodes' outcomes. */
  | { readonly kind: 'flip'; readonly nodes: readonly number[] }
  /** Measures these nodes at an angle that is off by so much. */
  | { readonly kind: 'rotate'; readonly nodes: readonly number[]; readonly angle: AngleLike }
  /** Measures nothing, and tosses coins. */
  | { readonly kind: 'guess' };

/** The options of `cheatingServer`. */
export interface CheatingOptions extends DeviceOptions {
  /** The probability of cheating in a round. By default 1. */
  readonly rate?: number;
}

/** A server that departs from the protocol in the given way. */
export function cheatingServer(cheat: Cheat, options: CheatingOptions = {}): Server {
  const { rate = 1, seed } = options;
  if (!(rate >= 0 && rate <= 1)) refuse(`the rate ${rate} is not between 0 and 1`);
  if (!['flip', 'rotate', 'guess'].includes(cheat.kind)) refuse(`a cheat is flip, rotate or guess, not ${cheat.kind}`);
  const [honest, random] = [honestServer(options), randomFor('cheat', seed)];
  const targets = new Set(cheat.kind === 'guess' ? [] : cheat.nodes);
  return {
    round(delivery) {
      for (const node of targets) if (!(node in delivery.qubits)) refuse(`the graph has no node ${node} to cheat on`);
      const measure = honest.round(delivery);
      if (random.float() >= rate) return measure;
      return (node, angle) => {
        if (cheat.kind === 'guess') return random.below(2) ? 1 : 0;
        if (!targets.has(node)) return measure(node, angle);
        if (cheat.kind === 'rotate') return measure(node, Angles.add(angle, Angles.from(cheat.angle)));
        return measure(node, angle) ? 0 : 1;
      };
    },
  };
}
