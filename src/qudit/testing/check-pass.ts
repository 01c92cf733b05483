import type { Either } from 'fp-ts/lib/Either.js';
import { orThrow } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import { productOf } from '../../math/sizes.js';
import { rewrite } from '../../rewrite/run.js';
import { holds, inputsOf, withInputKept } from '../../testing/laws/law.js';
import type { Fault, Held, LawOptions } from '../../testing/laws/law.js';
import { hasChannels } from '../circuit/circuit.js';
import type { QuditStrategy } from '../circuit/domain.js';
import { dimensionsOf } from '../circuit/operation.js';
import type { QuditCircuit } from '../circuit/operation.js';
import { bind, symbolsOf } from '../circuit/symbols.js';
import { drawText } from '../draw.js';
import * as reference from '../simulate/reference.js';
import { circuits } from './circuits.js';

type Output = QuditCircuit | { readonly circuit: QuditCircuit };

/** A function on circuits, or a rule or strategy. A failure that it returns or throws breaks the law. */
export type QuditTransformation = ((input: QuditCircuit) => Output | Either<Failure, Output>) | QuditStrategy;

/** The options of `checkPass`. */
export interface QuditPassOptions extends LawOptions<QuditCircuit> {
  /** Whether the global phase must be kept too. */
  readonly exactPhase?: boolean;
}

const TOLERANCE = 1e-8;

function outputOf(pass: QuditTransformation, input: QuditCircuit): QuditCircuit {
  const result = typeof pass === 'function' ? withInputKept(pass, input) : rewrite(pass)(input);
  const output = '_tag' in result ? orThrow(result) : result;
  return 'circuit' in output ? output.circuit : output;
}

/** By the reference simulator, with symbols at random values. Two linear maps that differ do so on a random matrix. */
function distanceBetween(input: QuditCircuit, output: QuditCircuit, exactPhase: boolean): number {
  const random = seeded(1);
  const values = Object.fromEntries([...symbolsOf(input), ...symbolsOf(output)].map((name) => [name, random.float()]));
  const [a, b] = [bind(values)(input), bind(values)(output)];
  if (!hasChannels(a) && !hasChannels(b))
    return (exactPhase ? M.distance : M.distanceUpToPhase)(reference.unitary(a), reference.unitary(b));
  const size = productOf(dimensionsOf(a.wires));
  const probe = M.tabulate(size, size, () => C.of(random.float() - 0.5, random.float() - 0.5));
  return M.distance(reference.evolve(a, probe), reference.evolve(b, probe));
}

/** Throws, with the smallest circuit found and the seed, unless the pass keeps the meaning of every circuit. */
export function checkPass(pass: QuditTransformation, options: QuditPassOptions = {}): Held {
  const { exactPhase = false } = options;
  const faultOf = (input: QuditCircuit): Fault | undefined => {
    const output = outputOf(pass, input);
    const [before, after] = [input, output].map(({ wires }) => dimensionsOf(wires).join('×'));
    if (before !== after) return { reason: `the dimensions were ${before}, and are ${after}` };
    const distance = distanceBetween(input, output, exactPhase);
    if (distance <= TOLERANCE) return undefined;
    return { reason: `these are ${distance.toPrecision(3)} apart:\n\n${drawText(input)}\n\n${drawText(output)}` };
  };
  return holds('the pass keeps the meaning', inputsOf(options, circuits), faultOf, options);
}
