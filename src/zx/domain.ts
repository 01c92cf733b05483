import type { Domain } from '../rewrite/domain.js';
import { passesFor, rulesFor } from '../rewrite/rule.js';
import { applyToDraft, viewOf } from './persistent.js';
import { DiagramStore } from './store.js';
import type { ZX } from './view.js';

export const zxDomain: Domain<ZX> = {
  name: 'zx',
  open: (diagram) => new DiagramStore(diagram),
  persistent: {
    load: (diagram) => diagram,
    save: (diagram) => diagram,
    view: viewOf,
    sites: ({ vertices }) => vertices.flatMap((found, v) => (found ? [v] : [])),
    apply: applyToDraft,
  },
};

/** A rule on diagrams. Its sites are vertices. */
export const zxRule = rulesFor(zxDomain);

/** Makes a strategy of a function on whole diagrams. */
export const zxPass = passesFor(zxDomain);
