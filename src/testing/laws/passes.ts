import type { Either } from 'fp-ts/lib/Either.js';
import { basisOf } from '../../../rules/decompose/bases/basis.js';
import type { BasisLike } from '../../../rules/decompose/bases/basis.js';
import { circuit, misfitOf } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { Costs } from '../../circuit/costs.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { sameOperation } from '../../circuit/operation.js';
import { orThrow } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { isCircuit, misplaced } from '../../misuse.js';
import { rewrite } from '../../rewrite/run.js';
import { flatCosts } from '../../synthesize/flatten.js';
import type { Meaning } from '../../verify/verify.js';
import { checkChoices } from '../arbitraries/choices.js';
import { refuse } from '../arbitraries/circuit-options.js';
import { circuits } from '../arbitraries/circuits.js';
import { circuitDifference } from '../judge.js';
import { strayIn } from '../stray.js';
import { holds, inputsOf, withInputKept } from './law.js';
import type { Fault, Held, LawOptions } from './law.js';

export type Result<A> = A | Either<Failure, A>;

/** A function on circuits, or a rule or strategy. A failure that it returns or throws breaks the law. */
export type Transformation = ((input: Circuit) => Result<Circuit | { readonly circuit: Circuit }>) | CircuitStrategy;

/** The options of a check that compares meanings. */
export interface MeaningOptions<A> extends LawOptions<A> {
  /** As for `verify`. */
  readonly meaning?: Meaning;
}

const isEither = <A>(result: Result<A>): result is Either<Failure, A> =>
  typeof result === 'object' && result !== null && '_tag' in result;

const unwrapped = <A>(result: Result<A>): A => (isEither(result) ? orThrow(result) : result);

function apply(pass: Transformation, input: Circuit): Circuit {
  const output = typeof pass === 'function' ? unwrapped(withInputKept(pass, input)) : rewrite(pass)(input);
  const result = typeof output === 'object' && output !== null && 'circuit' in output ? output.circuit : output;
  if (!isCircuit(result)) throw new TypeError(`a pass must return a circuit, not ${misplaced(result)}`);
  const misfit = misfitOf(result.operations, result);
  if (misfit) throw new TypeError(`a pass must return a valid circuit: ${misfit.message}`);
  return result;
}

function passLaw(
  claim: string,
  pass: Transformation,
  reasonOf: (input: Circuit, output: Circuit) => string | undefined,
  options: LawOptions<Circuit>,
): Held {
  if (typeof pass !== 'function' && pass?.domain?.name !== 'circuit') {
    refuse('a pass must be a function, rule or strategy on circuits: checkRule and checkStrategy take the other kinds');
  }
  const faultOf = (input: Circuit): Fault | undefined => {
    const output = apply(pass, input);
    const reason = reasonOf(input, output);
    return reason === undefined ? undefined : { reason, output };
  };
  return holds(claim, inputsOf(options, circuits), faultOf, options);
}

/** The pass keeps the meaning: up to global phase, unless `meaning` says otherwise. */
export const checkPass = (pass: Transformation, options: MeaningOptions<Circuit> = {}): Held =>
  passLaw(
    'the pass keeps the meaning',
    pass,
    (input, output) => circuitDifference(input, output, options.meaning),
    options,
  );

/** The pass never raises this cost. */
export function checkCost(
  pass: Transformation,
  cost: keyof Costs | ((circuit: Circuit) => number),
  options: LawOptions<Circuit> = {},
): Held {
  if (typeof cost !== 'function') checkChoices('cost', [cost], Object.keys(flatCosts(circuit(1))));
  const costOf = typeof cost === 'function' ? cost : (one: Circuit): number => flatCosts(one)[cost];
  const reasonOf = (input: Circuit, output: Circuit): string | undefined => {
    const [before, after] = [costOf(input), costOf(output)];
    return after <= before ? undefined : `the cost went from ${before} to ${after}`;
  };
  return passLaw(`the pass never raises ${typeof cost === 'string' ? cost : 'the cost'}`, pass, reasonOf, options);
}

/** Where two circuits are first written differently. */
function firstChange({ operations: a }: Circuit, { operations: b }: Circuit): number | undefined {
  const index = a.findIndex((operation, k) => k >= b.length || !sameOperation(operation, b[k]));
  return index >= 0 ? index : b.length > a.length ? a.length : undefined;
}

/** A second application changes no operation, and no number of qubits or bits. */
export function checkIdempotent(pass: Transformation, options: LawOptions<Circuit> = {}): Held {
  const reasonOf = (_: Circuit, output: Circuit): string | undefined => {
    const again = apply(pass, output);
    if (again.qubits !== output.qubits || again.bits !== output.bits) {
      return 'a second application changes the number of qubits or bits';
    }
    const index = firstChange(output, again);
    return index === undefined ? undefined : `a second application changes operation ${index} of the output`;
  };
  return passLaw('the pass is idempotent', pass, reasonOf, options);
}

/** Every gate, composite and opaque gate of the output, also inside a block, is in the basis: as for `decompose`. */
export function checkBasis(pass: Transformation, basis: BasisLike, options: LawOptions<Circuit> = {}): Held {
  const allowed = orThrow(basisOf(basis));
  const reasonOf = (_: Circuit, output: Circuit): string | undefined => {
    const stray = strayIn(output, allowed);
    return stray && `operation ${stray.index} of the output ${stray.found}`;
  };
  return passLaw(`the pass stays in ${allowed.name}`, pass, reasonOf, options);
}

/** A writer with its reader, for `checkRoundTrip`. */
export interface Codec<Stored> {
  readonly write: (circuit: Circuit) => Result<Stored>;
  readonly read: (stored: Stored) => Result<Circuit>;
}

/** The options of `checkRoundTrip`. */
export interface RoundTripOptions extends MeaningOptions<Circuit> {
  /** The same operations must come back, and not only the same meaning. Default: false. */
  readonly verbatim?: boolean;
}

/** What is written and read again means the same. */
export function checkRoundTrip<Stored>({ write, read }: Codec<Stored>, options: RoundTripOptions = {}): Held {
  const reasonOf = (input: Circuit, output: Circuit): string | undefined => {
    const index = options.verbatim ? firstChange(input, output) : undefined;
    return index === undefined
      ? circuitDifference(input, output, options.meaning)
      : `operation ${index} came back changed`;
  };
  return passLaw('the format round-trips', (input) => read(unwrapped(write(input))), reasonOf, options);
}
