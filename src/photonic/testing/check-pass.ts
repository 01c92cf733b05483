import { orThrow } from '../../failure.js';
import { rewrite } from '../../rewrite/run.js';
import { holds } from '../../testing/laws/law.js';
import type { Fault, Held, LawOptions } from '../../testing/laws/law.js';
import type { Result } from '../../testing/laws/passes.js';
import type { PhotonicCircuit } from '../circuit/operation.js';
import type { PhotonicStrategy } from '../rewrite/domain.js';
import { describeVerdict } from '../verify/verdict.js';
import { aligned, checkedMeaning, judge } from '../verify/verify.js';
import type { PhotonicMeaning } from '../verify/verify.js';
import { photonicCircuits } from './arbitraries.js';

/** A function on circuits, or a rule or strategy. A failure that it returns or throws breaks the law. */
export type PhotonicTransformation =
  ((input: PhotonicCircuit) => Result<PhotonicCircuit | { readonly circuit: PhotonicCircuit }>) | PhotonicStrategy;

/** The options of `checkPass`. */
export interface PhotonicPassOptions extends LawOptions<PhotonicCircuit> {
  /** As for `verify`. */
  readonly meaning?: PhotonicMeaning;
}

/** What `checkPass` gives when the law holds. */
export interface PhotonicHeld extends Held {
  /** In how many runs the pass returned another circuit than it was given. */
  readonly changed: number;
  /** In how many no difference was found, but no proof either. */
  readonly unproved: number;
}

function outputOf(pass: PhotonicTransformation, input: PhotonicCircuit): PhotonicCircuit {
  if (typeof pass !== 'function') return rewrite(pass)(input);
  const result = pass(input);
  const output = '_tag' in result ? orThrow(result) : result;
  return 'circuit' in output ? output.circuit : output;
}

/** The pass keeps the meaning, as judged by the methods of `verify` that use no rule. */
export function checkPass(pass: PhotonicTransformation, options: PhotonicPassOptions = {}): PhotonicHeld {
  const entering = orThrow(checkedMeaning(options.meaning ?? {}));
  let [changed, unproved] = [0, 0];
  const faultOf = (input: PhotonicCircuit): Fault | undefined => {
    const output = outputOf(pass, input);
    const result = judge(...aligned(input, output, entering));
    changed += Number(output !== input);
    unproved += Number(result.verdict === 'unknown');
    return result.verdict === 'different' ? { reason: describeVerdict(result), output } : undefined;
  };
  return {
    ...holds('the pass keeps the meaning', options.inputs ?? photonicCircuits(), faultOf, options),
    changed,
    unproved,
  };
}
