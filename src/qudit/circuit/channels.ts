/** The channels. A probability is a number, or the name of a symbol. */
import { krausOf } from '../../noise/channel.js';
import type { Channel } from '../../noise/channel.js';
import { sealed } from './operation.js';
import type { ChannelOperation } from './operation.js';
import { rowsOf } from './rows.js';

/** With this probability, a shift. */
export const flip = (probability: number | string, wire: number): ChannelOperation =>
  sealed({ kind: 'channel', name: 'flip', wires: [wire], probability });

/** With this probability, a clock. */
export const phaseFlip = (probability: number | string, wire: number): ChannelOperation =>
  sealed({ kind: 'channel', name: 'phase-flip', wires: [wire], probability });

/** With this probability, the wires are replaced by the maximally mixed state. */
export const depolarizing = (probability: number | string, wires: number | readonly number[]): ChannelOperation =>
  sealed({ kind: 'channel', name: 'depolarizing', wires: [wires].flat(), probability });

/** With this probability, the wire is traced out and left in |level⟩. A spare level heralds the loss. */
export const erasure = (probability: number | string, wire: number, level = 0): ChannelOperation =>
  sealed({ kind: 'channel', name: 'erasure', wires: [wire], probability, level });

/** Any channel of `zxfold/noise` whose dimension is that of the wires together. */
export const on = (channel: Channel, wires: number | readonly number[]): ChannelOperation =>
  sealed({
    kind: 'channel',
    name: 'kraus',
    wires: [wires].flat(),
    operators: krausOf(channel).map(rowsOf),
    label: (channel.kind === 'kraus' ? channel.label : undefined) ?? 'K',
  });
