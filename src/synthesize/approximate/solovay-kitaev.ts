/** One-qubit unitaries as words over any universal set of gates, after Dawson and Nielsen (quant-ph/0505030). */
import * as E from 'fp-ts/lib/Either.js';
import type { Expansion } from '../../circuit/decompose.js';
import type { GateName } from '../../circuit/gate-table.js';
import { gate, matrixOfGate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { alphabetOf } from './alphabet.js';
import type { Alphabet, Syllable } from './alphabet.js';
import { faultOfError, faultOfGate, faultOfMatrix } from './failure.js';
import type { Approximated, ApproximationFailure } from './failure.js';
import { productOfMatrices } from './product.js';
import * as H from './quaternion.js';
import type { Quaternion } from './quaternion.js';
import { recentResults } from './recent-results.js';

/** e^(i·phase) times the product of the letters, of which the first acts first, is within `error` of the target. */
export interface Word {
  /** Positions in the set of gates. */
  readonly letters: readonly number[];
  readonly phase: number;
  /** The error that was reached, in the operator norm, with an allowance for rounding. */
  readonly error: number;
}

interface Guess {
  readonly value: Quaternion;
  readonly syllables: readonly Syllable[];
}

/** Each level makes words five times as long. */
const DEEPEST = 6;
const MOST_LETTERS = 2 ** 21;

/** The base case tries this many first halves, and so searches a net that many times as fine. */
const FIRST_HALVES = 512;

const entryOf = ({ net, steps }: Alphabet, entry: number): Guess => ({
  value: net.points[entry],
  syllables: net.wordOf(entry).map((step) => steps[step]),
});

/** The first acts first. */
const joined = (...parts: readonly Guess[]): Guess => ({
  value: parts.reduce((sofar, part) => H.multiply(part.value, sofar), H.identity),
  syllables: parts.flatMap((part) => part.syllables),
});

const inverted = ({ value, syllables }: Guess): Guess => ({
  value: H.inverse(value),
  syllables: syllables.map(([letter, power]): Syllable => [letter, -power]).reverse(),
});

/** The best product of two entries that is found, or the first that is within `enough`. */
function baseGuess(alphabet: Alphabet, target: Quaternion, enough = 0): Guess {
  const { net } = alphabet;
  let [best, least] = [[0, 0], H.distance(target, H.identity)];
  const stride = Math.ceil(net.points.length / FIRST_HALVES);
  for (let first = 0; first < net.points.length && least > enough; first += stride) {
    const rest = H.multiply(target, H.inverse(net.points[first]));
    const second = net.nearest(rest, 0.999 * least);
    if (second !== undefined) [best, least] = [[first, second], H.distance(rest, net.points[second])];
  }
  return joined(...best.map((entry) => entryOf(alphabet, entry)));
}

/** What a guess lacks is a commutator of two larger turns, and their errors nearly cancel in it. */
function refined(alphabet: Alphabet, target: Quaternion, guess: Guess, depth: number): Guess {
  const halves = H.balancedCommutator(H.multiply(target, H.inverse(guess.value)));
  const [v, w] = halves.map((half) => guessAt(alphabet, half, depth - 1));
  const better = joined(guess, inverted(w), inverted(v), w, v);
  return H.distance(better.value, target) < H.distance(guess.value, target) ? better : guess;
}

const guessAt = (alphabet: Alphabet, target: Quaternion, depth: number): Guess =>
  depth === 0 ? baseGuess(alphabet, target) : refined(alphabet, target, guessAt(alphabet, target, depth - 1), depth);

/** Multiplies the given matrices out, so that the error owes nothing to the search. */
function measured(letters: readonly number[], matrices: readonly Matrix[], target: Matrix): Word {
  const product = productOfMatrices(letters.map((letter) => matrices[letter]));
  const phase = C.arg(M.inner(product, target));
  const difference = M.add(M.scale(product, C.polar(phase + Math.PI)), target);
  // The operator norm is the root of the larger eigenvalue of D†D.
  const { re, im } = M.multiply(M.adjoint(difference), difference);
  const norm = Math.sqrt((re[0] + re[3]) / 2 + Math.hypot((re[0] - re[3]) / 2, re[1], im[1]));
  return { letters, phase, error: norm + (letters.length + 4) * Number.EPSILON };
}

/** Whether words come near three turns about unrelated axes. Gates that all keep one axis miss at least one by far. */
const covers = (alphabet: Alphabet): boolean =>
  [H.normalized(5, 4, 1, 2), H.normalized(5, -1, 4, -2), H.normalized(5, -2, 1, 4)].every(
    (probe) => H.distance(baseGuess(alphabet, probe).value, probe) < 0.1,
  );

function notUniversal({ net, unused }: Alphabet, names: readonly string[]): ApproximationFailure {
  const reason = net.closed
    ? `are not universal: they generate a group of order ${net.points.length}, up to phase`
    : 'are not universal, or turn too little: their short words come near only some unitaries';
  const left = unused.map((letter) => names[letter]).join(', ');
  const note = left && `. Left out, because no short word or power gives the inverse: ${left}`;
  return { kind: 'not-universal', message: `the gates {${names.join(', ')}} ${reason}${note}` };
}

const alphabets = recentResults<Alphabet>(4);

function search(
  target: Matrix,
  matrices: readonly Matrix[],
  names: readonly string[],
  error: number,
): Approximated<Word> {
  const fault =
    faultOfError(error) ??
    faultOfMatrix(target, 'the target') ??
    matrices.map((matrix, k) => faultOfMatrix(matrix, names[k])).find(Boolean);
  if (fault) return E.left(fault);
  const letters = matrices.map(H.fromMatrix);
  const alphabet = alphabets(letters.join(' '), () => alphabetOf(letters));
  const goal = H.fromMatrix(target);
  const same = letters.findIndex((letter) => H.distance(letter, goal) < Math.min(error, 1e-13));
  let guess: Guess = alphabet.unused.includes(same)
    ? { value: goal, syllables: [[same, 1]] }
    : baseGuess(alphabet, goal, error);
  let least = Infinity;
  for (let depth = 1; ; depth++) {
    const word = measured(alphabet.spell(guess.syllables), matrices, target);
    if (word.error <= error) return E.right(word);
    if (depth === 1 && (alphabet.net.closed || !covers(alphabet))) return E.left(notUniversal(alphabet, names));
    least = Math.min(least, word.error);
    const longest = 5 * Math.max(word.letters.length, guess.syllables.length);
    const hopeless = longest > MOST_LETTERS || longest * Number.EPSILON > least;
    if (depth > DEEPEST || hopeless) {
      const message = `an error of ${error} is out of reach with the gates {${names.join(', ')}}: the least reached is ${least.toPrecision(2)}`;
      return E.left({ kind: 'out-of-reach', message });
    }
    guess = refined(alphabet, goal, guess, depth);
  }
}

/** A word over any 2×2 unitaries that is within `error` of the target. */
export const solovayKitaevWord = (target: Matrix, matrices: readonly Matrix[], error: number): Approximated<Word> =>
  search(
    target,
    matrices,
    matrices.map((_, k) => `matrix ${k}`),
    error,
  );

/**
 * Gates from the set that, with their phase, are within `error` of a 2×2 unitary. The set holds names, such as 'h', and
 * gates with fixed angles, whose own qubit is ignored.
 */
export function solovayKitaev(
  target: Matrix,
  set: readonly (GateName | Gate)[],
  qubit: number,
  error: number,
): Approximated<Expansion> {
  const gates = set.map((item) =>
    typeof item === 'string' ? gate(item, [qubit]) : gate(item.name, [qubit], item.params),
  );
  const fault = faultOfError(error) ?? gates.map(faultOfGate).find(Boolean);
  if (fault) return E.left(fault);
  const names = gates.map(({ name, params }) =>
    params.length > 0 ? `${name}(${params.map((a) => Angles.format(a)).join(', ')})` : name,
  );
  const found = search(target, gates.map(matrixOfGate), names, error);
  if (E.isLeft(found)) return found;
  const { letters, phase, error: reached } = found.right;
  // Reading the phase as a fraction of π moves it a little, which there may be no room for.
  const fits = reached + Angles.errorOfSnap(phase) <= error;
  if (fits) return E.right({ gates: letters.map((letter) => gates[letter]), phase: Angles.radians(phase) });
  return error > 2 * Angles.SNAP
    ? solovayKitaev(target, set, qubit, error - Angles.SNAP)
    : E.left({
        kind: 'out-of-reach',
        message: `an error of ${error} is out of reach: a phase is kept only to ${Angles.SNAP}`,
      });
}
