import type { QuditRule } from '../../src/qudit/circuit/domain.js';
import { cancelInverses, dropIdentity } from './cancel.js';
import { clockPastShift, commuteLater, fourierEarlier } from './commute.js';
import { mergeChannels, mergeGates, openBlock, reducePower, rzToClock } from './merge.js';

/** Every qudit rule. The soundness property runs over this list. */
export const registry: readonly QuditRule[] = Object.freeze([
  dropIdentity,
  cancelInverses,
  mergeGates,
  mergeChannels,
  reducePower,
  rzToClock,
  openBlock,
  commuteLater,
  clockPastShift,
  fourierEarlier,
]);
