import type { PhotonicRule } from '../../src/photonic/rewrite/domain.js';
import * as collapses from './collapse.js';
import * as drops from './drop.js';
import * as losses from './loss.js';
import * as merges from './merge.js';
import { pushPhases } from './push-phases.js';

/** Every photonic rule. The soundness properties run over this list. */
export const registry: readonly PhotonicRule[] = Object.freeze([
  ...Object.values(drops),
  ...Object.values(merges),
  pushPhases,
  ...Object.values(losses),
  ...Object.values(collapses),
]);
