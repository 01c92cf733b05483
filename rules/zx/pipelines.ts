import * as O from 'fp-ts/lib/Option.js';
import type { Rule } from '../../src/rewrite/rule.js';
import { exhaust, firstOf, sequence, sweep } from '../../src/rewrite/strategy.js';
import type { Strategy } from '../../src/rewrite/strategy.js';
import { zxRule } from '../../src/zx/domain.js';
import {
  AT_MOST_TWO_WIRES,
  BARE,
  HAS_PLAIN_WIRE,
  HUB,
  PAULI,
  PI_PHASE,
  QUARTER_TURN,
  TANGLED,
} from '../../src/zx/traits.js';
import type { ZX } from '../../src/zx/view.js';
import { boundaryPivot } from './boundary-pivot.js';
import { boundarySpider } from './boundary-spider.js';
import { colourChange } from './colour-change.js';
import { fusion } from './fusion.js';
import { gadgetFlip } from './gadget-flip.js';
import { gadgetFusion } from './gadget-fusion.js';
import { gadgetPivot } from './gadget-pivot.js';
import { identityRemoval } from './identity-removal.js';
import { localComplement } from './local-complement.js';
import { parallelWires } from './parallel-wires.js';
import { pivot } from './pivot.js';
import { scalarRemoval } from './scalar-removal.js';
import { selfLoop } from './self-loop.js';

/** The pipelines take no step that could leave more wires than this, which keeps a run within about a gigabyte. */
const WIRE_LIMIT = 12_000_000;

type Removal = Rule<ZX, { readonly spider: number; readonly partner?: number }>;

/** The rule, only where it toggles at most `pairs` pairs of spiders. */
const sparing = (rule: Removal, pairs: number): Rule<ZX> =>
  zxRule({
    ...rule,
    match: (g, site) => {
      const match = rule.match(g, site);
      if (match._tag === 'None') return match;
      const { spider, partner } = match.value;
      const toggled = (g.degree(spider) - 1) * (partner === undefined ? g.degree(spider) / 2 : g.degree(partner) - 1);
      return toggled <= pairs && toggled + g.wireCount() <= WIRE_LIMIT ? match : O.none;
    },
  });

/** The rule, which is asked only about vertices with these traits. */
const at = (needs: number, rule: Rule<ZX>): Rule<ZX> => Object.freeze({ ...rule, needs });

/** Neither rule looks further than an edit touches, so one sweep leaves no match. */
const fuseAll = sequence(sweep(colourChange), sweep(at(HAS_PLAIN_WIRE, fusion)));

/** Only Z spiders, joined by single Hadamard wires. Boundary wires stay as they are. */
export const fuseSpiders: Strategy<ZX> = sequence(fuseAll, exhaust(firstOf(parallelWires, selfLoop)));

/** As `fuseSpiders`, and each boundary has a plain wire to a spider of its own: the graph-like form of arXiv 1902.03178. */
export const graphLike: Strategy<ZX> = sequence(fuseSpiders, exhaust(boundarySpider));

const interior = (pairs: number): [Rule<ZX>, ...Rule<ZX>[]] => [
  at(HAS_PLAIN_WIRE, fusion),
  at(TANGLED, parallelWires),
  at(TANGLED, selfLoop),
  at(PAULI | AT_MOST_TWO_WIRES, identityRemoval),
  at(PAULI, sparing(pivot, pairs)),
  at(QUARTER_TURN, sparing(localComplement, pairs)),
];

const gadgets = (pairs: number): Rule<ZX>[] => [
  at(BARE, sparing(gadgetPivot, pairs)),
  at(HUB | PI_PHASE, gadgetFlip),
  at(HUB, gadgetFusion),
];

const boundaries = [at(AT_MOST_TWO_WIRES, scalarRemoval), at(BARE, sparing(boundaryPivot, Infinity))];

/** Cheap steps go first: they often thin out the neighbourhoods that dearer ones would have to toggle. */
const [CHEAP, DEARER, DEAREST] = [128, 2048, 32_768];

/** Removes every interior Clifford spider that is not the hub of a gadget (arXiv 1902.03178). */
export const cliffordSimplify: Strategy<ZX> = sequence(
  fuseAll,
  sweep(...interior(CHEAP)),
  exhaust(firstOf(...interior(Infinity), ...boundaries)),
);

/** Clifford simplification, with non-Clifford phases moved into gadgets and fused (arXiv 1903.10477). */
export const fullReduce: Strategy<ZX> = sequence(
  fuseAll,
  sweep(...interior(CHEAP)),
  ...[CHEAP, DEARER, DEAREST].map((pairs) => sweep(...interior(pairs), ...gadgets(pairs))),
  exhaust(firstOf(...interior(Infinity), ...gadgets(Infinity), ...boundaries)),
);
