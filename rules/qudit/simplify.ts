import { exhaust, firstOf, sequence, sweep } from '../../src/rewrite/strategy.js';
import { cancelInverses, dropIdentity } from './cancel.js';
import { clockPastShift, fourierEarlier } from './commute.js';
import { mergeChannels, mergeGates, openBlock, reducePower, rzToClock } from './merge.js';

const shrinking = firstOf(dropIdentity, cancelInverses, mergeGates, mergeChannels, reducePower, rzToClock);

/** Opens blocks, then cancels and merges. Cancelling goes first, since a merge may round and a cancellation need not. */
export const shrink = sequence(exhaust(openBlock), sweep(dropIdentity, cancelInverses), exhaust(shrinking));

/** As `shrink`, and moves gates so that more of them meet. It never adds a gate. */
export const simplify = sequence(shrink, exhaust(firstOf(shrinking, fourierEarlier, clockPastShift)));
