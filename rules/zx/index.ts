import type { Rule } from '../../src/rewrite/rule.js';
import type { ZX } from '../../src/zx/view.js';
import { bialgebra } from './bialgebra.js';
import { boundaryPivot } from './boundary-pivot.js';
import { boundarySpider } from './boundary-spider.js';
import { colourChange, reverseColourChange } from './colour-change.js';
import { fusion } from './fusion.js';
import { gadgetFlip } from './gadget-flip.js';
import { gadgetFusion } from './gadget-fusion.js';
import { gadgetPivot } from './gadget-pivot.js';
import { identityInsertion } from './identity-insertion.js';
import { identityRemoval } from './identity-removal.js';
import { localComplement } from './local-complement.js';
import { parallelWires } from './parallel-wires.js';
import { piCommutation } from './pi-commutation.js';
import { pivot } from './pivot.js';
import { reverseBialgebra } from './reverse-bialgebra.js';
import { scalarRemoval } from './scalar-removal.js';
import { selfLoop } from './self-loop.js';
import { stateCopy } from './state-copy.js';
import { unfusion } from './unfusion.js';

/** Every rule on diagrams. */
export const zxRules: readonly Rule<ZX>[] = Object.freeze([
  fusion,
  colourChange,
  identityRemoval,
  selfLoop,
  parallelWires,
  scalarRemoval,
  boundarySpider,
  localComplement,
  pivot,
  boundaryPivot,
  gadgetPivot,
  gadgetFlip,
  gadgetFusion,
  unfusion,
  reverseColourChange,
  identityInsertion,
  piCommutation,
  stateCopy,
  bialgebra,
  reverseBialgebra,
]);
