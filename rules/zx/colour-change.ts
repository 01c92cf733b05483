import * as O from 'fp-ts/lib/Option.js';
import { zxRule } from '../../src/zx/domain.js';
import { recolour } from '../../src/zx/edits.js';

/** An X spider is a Z spider with a Hadamard on every leg. */
export const colourChange = zxRule({
  name: 'colour-change',
  match: (g, spider) => (g.kind(spider) === 'x' ? O.some(spider) : O.none),
  rewrite: (_, spider) => [recolour(spider, 'z')],
});

/** A Z spider is an X spider with a Hadamard on every leg. */
export const reverseColourChange = zxRule({
  name: 'reverse-colour-change',
  match: (g, spider) => (g.kind(spider) === 'z' ? O.some(spider) : O.none),
  rewrite: (_, spider) => [recolour(spider, 'x')],
});
