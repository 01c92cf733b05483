/** Noise that a rule adds says on which side of its gate it is. That is how a rule knows where it is done, and stops. */
import { effect, onQubits } from '../../circuit/operation.js';
import type { Effect, Operation } from '../../circuit/operation.js';
import type { PlainRecord } from '../../circuit/plain-data.js';
import { ZxfoldError } from '../../failure.js';
import { widthOf } from '../channel.js';
import type { Channel } from '../channel.js';
import { channelOn } from '../effects.js';

export type Side = 'before' | 'instead' | 'after' | 'idle';

export function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-noise-model', message });
}

/** The data of a channel or a readout error is always a record. */
export const marked = (placed: Side, { name, qubits, bits, data }: Effect): Effect =>
  effect(name, qubits, bits, { ...(data as PlainRecord), placed });

export const sideOf = (operation: Operation): unknown =>
  operation.kind === 'effect' ? (operation.data as PlainRecord | null)?.placed : undefined;

export function widthOfChannel(channel: Channel): number {
  if (channel?.kind !== 'kraus' && channel?.kind !== 'pauli')
    refuse('expected a channel, such as channels.depolarizing(0.01)');
  return widthOf(channel);
}

const templates = new WeakMap<Channel, Partial<Record<Side, Effect>>>();

/** All the places of one channel share its data, which is large beside a gate. */
export function markedOn(side: Side, channel: Channel, qubits: readonly number[]): Effect {
  const known = templates.get(channel) ?? {};
  templates.set(channel, known);
  return onQubits(qubits, (known[side] ??= marked(side, channelOn(channel, qubits))));
}
