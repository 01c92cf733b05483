import type { PhotonicCircuit } from '../../src/photonic/circuit/operation.js';
import { priceOf } from '../../src/photonic/rewrite/costs.js';
import type { PhotonicStrategy } from '../../src/photonic/rewrite/domain.js';
import { bestOf, exhaust, firstOf, sequence } from '../../src/rewrite/strategy.js';
import { collapseGaussian, collapseGaussianWindow, collapsePassive, collapsePassiveWindow } from './collapse.js';
import { dropIdentity, dropIdle, dropUnseen } from './drop.js';
import { mergeLoss, pushLoss } from './loss.js';
import { mergeDisplacements, mergeKerr, mergePhases, mergeShears, mergeSplitters, mergeSqueezers } from './merge.js';
import { pushPhases } from './push-phases.js';

const shrink = firstOf(
  dropIdentity,
  dropUnseen,
  dropIdle,
  mergePhases,
  mergeSplitters,
  mergeSqueezers,
  mergeDisplacements,
  mergeShears,
  mergeKerr,
  mergeLoss,
);

/** Drops and merges gates, and moves none. */
export const tidy: PhotonicStrategy = exhaust(shrink);

/** Moves phases as late as they go, merging them on the way. */
export const phasesToEnd: PhotonicStrategy = exhaust(firstOf(shrink, pushPhases));

/** Moves loss as late as it goes, merging it on the way. */
export const collectLoss: PhotonicStrategy = exhaust(firstOf(shrink, pushLoss));

const collapse = sequence(
  exhaust(collapseGaussian),
  exhaust(collapsePassive),
  exhaust(collapsePassiveWindow),
  exhaust(collapseGaussianWindow),
  tidy,
);

const price = ({ operations }: PhotonicCircuit): number[] => priceOf(operations);

/** All the rules, for as long as the circuit gets cheaper. Moves that lead to no saving are not kept. */
export const simplify: PhotonicStrategy = exhaust(
  firstOf(
    bestOf(price, sequence(tidy, collapse)),
    bestOf(price, sequence(collectLoss, collapse), sequence(phasesToEnd, collapse)),
  ),
);
