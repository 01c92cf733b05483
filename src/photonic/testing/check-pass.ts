import { orThrow } from '../../failure.js';
import { seeded } from '../../math/random.js';
import { rewrite } from '../../rewrite/run.js';
import { holds, inputsOf, withInputKept } from '../../testing/laws/law.js';
import type { Fault, Held, LawOptions } from '../../testing/laws/law.js';
import type { Result } from '../../testing/laws/passes.js';
import { bind, symbolsOf } from '../circuit/circuit.js';
import type { PhotonicCircuit } from '../circuit/operation.js';
import type { PhotonicStrategy } from '../rewrite/domain.js';
import { describeVerdict } from '../verify/verdict.js';
import type { PhotonicVerdict } from '../verify/verdict.js';
import { aligned, checkedMeaning, judge, verify } from '../verify/verify.js';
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
}

function outputOf(pass: PhotonicTransformation, input: PhotonicCircuit): PhotonicCircuit {
  if (typeof pass !== 'function') return rewrite(pass)(input);
  const result = withInputKept(pass, input);
  const output = '_tag' in result ? orThrow(result) : result;
  return 'circuit' in output ? output.circuit : output;
}

/** Rules may prove only what nothing else refutes. Where there is no proof for all values, symbols get random ones. */
function verdictOf(a: PhotonicCircuit, b: PhotonicCircuit, inputs: 'any' | 'vacuum'): PhotonicVerdict {
  const judged = judge(...aligned(a, b, inputs));
  const verdict = judged.verdict === 'unknown' ? orThrow(verify(a, b, { inputs })) : judged;
  const symbols = [a, b].flatMap(symbolsOf);
  if (verdict.verdict !== 'unknown' || symbols.length === 0) return verdict;
  const random = seeded(2);
  const withValues = bind(Object.fromEntries(symbols.map((name) => [name, random.float()])));
  return verdictOf(withValues(a), withValues(b), inputs);
}

/** The pass keeps the meaning, and `unknown` breaks the law. */
export function checkPass(pass: PhotonicTransformation, options: PhotonicPassOptions = {}): PhotonicHeld {
  const entering = orThrow(checkedMeaning(options.meaning ?? {}));
  let changed = 0;
  const faultOf = (input: PhotonicCircuit): Fault | undefined => {
    const output = outputOf(pass, input);
    const result = verdictOf(input, output, entering);
    changed += Number(output !== input);
    return result.verdict === 'equivalent' ? undefined : { reason: describeVerdict(result), output };
  };
  return { ...holds('the pass keeps the meaning', inputsOf(options, photonicCircuits), faultOf, options), changed };
}
