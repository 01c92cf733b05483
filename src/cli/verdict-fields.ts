import type { Verdict } from '../verify/verdict.js';

/** A verdict's part of a `--json` object. `verdict` and `method` are always there, as null where there is none. */
export const verdictFields = (verdict: Verdict | undefined): object => ({ verdict: null, method: null, ...verdict });
