import type { Rule } from '../../src/rewrite/rule.js';
import type { ZX } from '../../src/zx/view.js';
import * as expansion from './expansion.js';
import * as hBox from './h-box.js';
import * as wNode from './w-node.js';

/** Every rule for H-boxes and W nodes. */
export const zxwRules: readonly Rule<ZX>[] = Object.freeze(Object.values({ ...hBox, ...wNode, ...expansion }));
