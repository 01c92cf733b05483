/** Compares diagrams from which no circuit can be extracted, as linear maps up to a non-zero scalar. */
import * as E from 'fp-ts/lib/Either.js';
import * as O from 'fp-ts/lib/Option.js';
import { reduceDiagram } from '../../../rules/convert/convert.js';
import { unlessRefused } from '../../failure.js';
import { programToJson } from '../../formats/json/program.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import { tensorOf } from '../../simulate/tensor.js';
import { isSurelyNonZero } from '../../synthesize/patterns/from-diagram.js';
import { adjoint, bindDiagram, compose, wirePermutation } from '../../zx/algebra.js';
import { assemble } from '../../zx/diagram.js';
import type { Diagram } from '../../zx/diagram.js';
import * as Scalars from '../../zx/scalar.js';
import type { Deadline } from '../deadline.js';
import { compareDiagrams } from '../diagrams/compare.js';
import type { Pair } from '../structure.js';
import type { Method, Verdict } from '../verdict.js';

/** Contraction cannot be interrupted, so these keep it short. */
const MOST_VERTICES = 400;
const MOST_BOUNDARIES = 20;

const [SAME, APART] = [1e-9, 1e-7];

/** A contraction this small may be a zero with rounding errors, whose direction means nothing. */
const NOISE = 1e-6;

/** Floats cannot see an exact angle that is finer than π over this. */
const FINEST = 2 ** 20;

const anglesOf = ({ vertices, scalar }: Diagram): Angle[] => [
  ...vertices.flatMap((v) => (v ? v.phase : [])),
  ...scalar.factors.flat(),
];

/** The diagram with no positions, and with the scalar 1 in place of any that is surely not 0. */
const bare = ({ vertices, inputs, outputs, scalar }: Diagram): Diagram =>
  assemble(
    vertices.map((v) => v && { ...v, position: null }),
    inputs,
    outputs,
    isSurelyNonZero(scalar) ? Scalars.one : { ...scalar, power: 0, phase: Angles.zero },
  );

const sameDrawing = ([a, b]: Pair<Diagram>): boolean => programToJson(bare(a)) === programToJson(bare(b));

/** If U is unitary and U†·D is a multiple of the identity, then D is that multiple of U. */
function undoes(unitary: Diagram, other: Diagram, deadline: Deadline): boolean {
  const joined = compose(other, adjoint(unitary));
  if (E.isLeft(joined)) return false;
  const reduced = reduceDiagram(joined.right, deadline.seconds);
  const wires = wirePermutation(reduced);
  return isSurelyNonZero(reduced.scalar) && O.isSome(wires) && wires.value.every((to, from) => to === from);
}

/** The matrix with norm 1, or the zero matrix for a diagram that is known to be zero. */
function directionOf(diagram: Diagram): Matrix | undefined {
  const { vertices, inputs, outputs, scalar } = diagram;
  if (inputs.length + outputs.length > MOST_BOUNDARIES) return undefined;
  if (scalar.zero) return M.zeros(2 ** outputs.length, 2 ** inputs.length);
  if (vertices.filter(Boolean).length > MOST_VERTICES || !isSurelyNonZero(scalar)) return undefined;
  // A Hadamard wire brings 1/√2, and a sum over one vertex about √2, so this scalar keeps the entries near 1.
  const power = vertices.reduce((sum, v) => sum + (v ? v.hadamard.length / 2 - Number(v.kind !== 'boundary') : 0), 0);
  // It may be too tangled to contract.
  return unlessRefused(() => {
    const matrix = tensorOf(assemble(vertices, inputs, outputs, Scalars.of(power)));
    const norm = M.norm(matrix);
    return norm > NOISE && Number.isFinite(norm) ? M.scale(matrix, C.of(1 / norm)) : undefined;
  });
}

function compareTensors(pair: Pair<Diagram>): Verdict | undefined {
  const angles = pair.flatMap(anglesOf);
  const random = seeded(5);
  const symbols = [...new Set(angles.flatMap(Angles.symbols))].sort();
  const values = Object.fromEntries(symbols.map((symbol) => [symbol, (300 + random.below(2500)) / 1000]));
  const [a, b] = pair.map((diagram) => directionOf(bindDiagram(values)(diagram)));
  if (!a || !b) return undefined;
  const distance = M.distanceUpToPhase(a, b);
  if (distance > APART) {
    const witness = { kind: 'matrix', distance, ...(symbols.length > 0 && { values }) } as const;
    return { verdict: 'different', method: 'dense', witness };
  }
  const trusted = symbols.length === 0 && angles.every(({ pi }) => pi.den <= FINEST);
  if (!trusted || !(distance < SAME)) return undefined;
  // A map that is not unitary can multiply small differences together, so even coarse exact angles can hide one from floats.
  const exact = angles.every(({ radians }) => radians === 0);
  if (exact && compareDiagrams(...pair, { upToScalar: true }).verdict !== 'equal') return undefined;
  return { verdict: 'equivalent', method: 'dense', errorBound: SAME };
}

/** `unitary` says which of the two are known to be multiples of unitaries. */
export function compareMaps(
  pair: Pair<Diagram>,
  unitary: Pair<boolean>,
  methods: readonly Method[],
  deadline: Deadline,
): Verdict | undefined {
  if (methods.includes('structure') && sameDrawing(pair)) return { verdict: 'equivalent', method: 'structure' };
  const [a, b] = pair.map((diagram) => reduceDiagram(diagram, deadline.seconds));
  deadline.check();
  if (methods.includes('zx')) {
    const proved = sameDrawing([a, b]) || (unitary[0] ? undoes(a, b, deadline) : unitary[1] && undoes(b, a, deadline));
    if (proved) return { verdict: 'equivalent', method: 'zx' };
  }
  deadline.check();
  return methods.includes('dense') ? compareTensors([a, b]) : undefined;
}
