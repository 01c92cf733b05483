import { circuitRules } from './circuit/index.js';
import { patternRules } from './pattern/index.js';
import { zwRules } from './zw/index.js';
import { zxRules } from './zx/index.js';
import { zxwRules } from './zxw/index.js';

/** Every rule, by the kind of value that it rewrites. The soundness properties run over these lists. */
export const registry = Object.freeze({
  circuit: circuitRules,
  pattern: patternRules,
  zx: zxRules,
  zxw: zxwRules,
  zw: zwRules,
});
