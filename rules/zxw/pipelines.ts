import { exhaust, firstOf } from '../../src/rewrite/strategy.js';
import type { Strategy } from '../../src/rewrite/strategy.js';
import type { ZX } from '../../src/zx/view.js';
import { fusion } from '../zx/fusion.js';
import { identityRemoval } from '../zx/identity-removal.js';
import { parallelWires } from '../zx/parallel-wires.js';
import { scalarRemoval } from '../zx/scalar-removal.js';
import { selfLoop } from '../zx/self-loop.js';
import { hBoxSplit, hBoxToGadgets, loopSpider, wToHBoxes } from './expansion.js';
import * as H from './h-box.js';
import * as W from './w-node.js';

/** Applies the rules that remove an H-box, a W node or some of their legs, and fuses spiders. */
export const simplify: Strategy<ZX> = exhaust(
  firstOf(
    firstOf(fusion, parallelWires, selfLoop, identityRemoval, scalarRemoval),
    firstOf(
      H.hBoxRemoval,
      H.hBoxToWire,
      H.hBoxAbsorb,
      H.hBoxExplode,
      H.hBoxFusion,
      H.hBoxParallelWires,
      H.hBoxMultiply,
    ),
    firstOf(W.wFusion, W.wIdentity, W.wCounit, W.wUnit, W.wCopy, W.wSelect, W.wCancel, W.wHopf),
  ),
);

/** Leaves only spiders and boundaries, a bounded number for each leg of an H-box or a W node. */
export const toSpiders: Strategy<ZX> = exhaust(
  firstOf(loopSpider, W.wCounit, wToHBoxes, H.hBoxRemoval, H.hBoxToWire, hBoxSplit, hBoxToGadgets),
);
