/**
 * The judge: each gate is the exponential of its generator, summed as a series. It is plain and slow, and shares no
 * code with the simulators. Generators are truncated, so give it a cutoff well above the photons that matter.
 */
import { ZxfoldError } from '../../failure.js';
import { toRadians } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { FockTerm, PhotonicCircuit, PhotonicOperation, Rows } from '../circuit/operation.js';

/** A linear map on kets. In the index of a ket, mode 0 is the low digit. */
type Linear = (ket: Matrix) => Matrix;

const sum =
  (...maps: Linear[]): Linear =>
  (ket) =>
    maps.map((map) => map(ket)).reduce(M.add);
const times =
  (factor: Complex, ...maps: Linear[]): Linear =>
  (ket) =>
    M.scale(
      maps.reduceRight((v, map) => map(v), ket),
      factor,
    );
const imaginary = (y: number): Complex => C.of(0, y);

/** In steps so short that no term of the series is much larger than the ket. */
const exp =
  (generator: Linear): Linear =>
  (ket) => {
    const size = M.norm(ket);
    for (let left = 1, step = 1; left > 0;) {
      let [total, term, length] = [ket, ket, size];
      for (let k = 1; length > 1e-17 * size && length < 100 * size; k++) {
        term = M.scale(generator(term), C.of(step / k));
        [total, length] = [M.add(total, term), M.norm(term)];
      }
      if (length > size) step /= 2;
      else [ket, left] = [total, left - step];
    }
    return ket;
  };

const digit = (index: number, mode: number, cutoff: number): number => Math.floor(index / cutoff ** mode) % cutoff;

/** |n⟩ ↦ weight(n)·|n + change⟩ on one mode. */
function ladder(mode: number, cutoff: number, change: number, weight: (n: number) => number): Linear {
  const stride = cutoff ** mode;
  return ({ rows, re, im }) => {
    const result = M.zeros(rows, 1);
    for (let n = Math.max(0, -change); n < cutoff && n + change < cutoff; n++) {
      const factor = weight(n);
      for (let start = n * stride; start < rows; start += stride * cutoff) {
        for (let at = start; at < start + stride; at++) {
          result.re[at + change * stride] = factor * re[at];
          result.im[at + change * stride] = factor * im[at];
        }
      }
    }
    return result;
  };
}

const raising = (mode: number, cutoff: number): Linear => ladder(mode, cutoff, 1, (n) => Math.sqrt(n + 1));
const emptying = (mode: number, cutoff: number, photons: number): Linear =>
  ladder(mode, cutoff, -photons, (n) => Number(n === photons));

/** Π (A†)ⁿ/√n! */
const creating = (creators: readonly Linear[], photons: readonly number[]): Linear =>
  times(
    C.one,
    ...photons.flatMap((n, k) => Array.from({ length: n }, (_, j) => times(C.of((j + 1) ** -0.5), creators[k]))),
  );

/** Takes the photons out, and puts each back as a†ⱼ ↦ Σᵢ Uᵢⱼ·a†ᵢ. */
const interfering =
  (unitary: Rows<Complex>, modes: readonly number[], cutoff: number): Linear =>
  (ket) => {
    const creators = modes.map((_, j) => sum(...modes.map((mode, i) => times(unitary[i][j], raising(mode, cutoff)))));
    const from = (k: number, part: Matrix): Matrix =>
      k === modes.length || M.norm(part) === 0
        ? part
        : Array.from({ length: cutoff }, (_, n) =>
            creating([creators[k]], [n])(from(k + 1, emptying(modes[k], cutoff, n)(part))),
          ).reduce(M.add);
    return from(0, ket);
  };

/** What a gate does to a ket, global phase included. */
function referenceGate(operation: PhotonicOperation, cutoff: number): Linear {
  const [t, phi] = operation.params.map(toRadians);
  const [first, second] = [0, 1].map((k) => {
    const mode = operation.modes.at(k) ?? 0;
    const [down, up] = [ladder(mode, cutoff, -1, Math.sqrt), raising(mode, cutoff)];
    const p = sum(times(imaginary(-1), down), times(C.i, up));
    return { down, up, n: ladder(mode, cutoff, 0, (n) => n), x: sum(down, up), p };
  });
  const turn = (angle: number, ...factors: Linear[]): Linear => exp(times(imaginary(angle), ...factors));
  /** exp(z·A − z̄·A†) */
  const skew = (z: Complex, a: Linear[], adjoint: Linear[]): Linear =>
    exp(sum(times(z, ...a), times(C.of(-z.re, z.im), ...adjoint)));
  const split = (z: Complex): Linear => skew(z, [second.up, first.down], [first.up, second.down]);
  const balanced = split(imaginary(Math.PI / 4));
  const gates: Partial<Record<PhotonicOperation['name'], () => Linear>> = {
    phase: () => turn(t, first.n),
    fourier: () => turn(Math.PI / 2, first.n),
    splitter: () => split(C.polar(phi, t)),
    splitterRx: () => split(imaginary(t / 2)),
    splitterRy: () => split(C.of(t / 2)),
    splitterH: () => times(C.one, split(C.of(t / 2)), turn(Math.PI, second.n)),
    coupler: () => split(imaginary(t)),
    machZehnder: () => times(C.one, balanced, turn(t, first.n), balanced, turn(phi, first.n)),
    squeeze: () => skew(C.polar(phi, -t / 2), [first.up, first.up], [first.down, first.down]),
    squeeze2: () => skew(C.polar(phi, t), [first.up, second.up], [first.down, second.down]),
    displace: () => skew(C.polar(phi, t), [first.up], [first.down]),
    shiftX: () => turn(-t / 2, first.p),
    shiftP: () => turn(t / 2, first.x),
    quadratic: () => turn(t / 4, first.x, first.x),
    cubic: () => turn(t / 6, first.x, first.x, first.x),
    cx: () => turn(-t / 2, first.x, second.p),
    cz: () => turn(t / 2, first.x, second.x),
    kerr: () => turn(t, first.n, first.n),
    crossKerr: () => turn(t, first.n, second.n),
  };
  if (operation.name === 'interferometer') return interfering(operation.unitary, operation.modes, cutoff);
  const gate = gates[operation.name]?.();
  if (gate) return gate;
  throw new ZxfoldError({ kind: 'cannot-simulate', message: `the reference simulator does not run ${operation.name}` });
}

const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

/** Kraus operators, one list after another. */
function stagesOf(operation: PhotonicOperation, cutoff: number): Linear[][] {
  const { modes } = operation;
  const [t] = operation.params.map(toRadians);
  const losing = (mode: number, kept: number): Linear[] =>
    Array.from({ length: cutoff }, (_, k) =>
      ladder(mode, cutoff, -k, (n) => Math.sqrt(choose(n, k) * kept ** (n - k) * (1 - kept) ** k)),
    );
  const creators = modes.map((mode) => raising(mode, cutoff));
  const preparing = (terms: readonly FockTerm[]): Linear[][] => [
    ...modes.map((mode) => losing(mode, 0)),
    [sum(...terms.map(({ photons, amplitude }) => times(amplitude, creating(creators, photons))))],
  ];
  const { name } = operation;
  if (name === 'loss') return [losing(modes[0], t)];
  if (name === 'ket') return preparing(operation.terms);
  if (name === 'fock' || name === 'vacuum')
    return preparing([{ photons: [name === 'fock' ? Math.round(t) : 0], amplitude: C.one }]);
  if (name !== 'coherent' && name !== 'squeezed') return [[referenceGate(operation, cutoff)]];
  return [
    losing(modes[0], 0),
    [referenceGate({ ...operation, name: name === 'coherent' ? 'displace' : 'squeeze' }, cutoff)],
  ];
}

/** The final state as Σ |ket⟩⟨ket|. It runs every gate but `transform`, loss, and Fock, coherent and squeezed states. */
export function referenceKets({ modes, operations }: PhotonicCircuit, cutoff: number): Matrix[] {
  return operations
    .flatMap((operation) => stagesOf(operation, cutoff))
    .reduce(
      (kets, kraus) => kets.flatMap((ket) => kraus.map((map) => map(ket))).filter((ket) => M.norm(ket) > 1e-12),
      [M.tabulate(cutoff ** modes, 1, (index) => Number(index === 0))],
    );
}

/** Of every pattern on all modes, keyed like "1,0". */
export function referenceProbabilities(circuit: PhotonicCircuit, cutoff: number): Map<string, number> {
  const kets = referenceKets(circuit, cutoff);
  return new Map(
    Array.from({ length: cutoff ** circuit.modes }, (_, index) => [
      Array.from({ length: circuit.modes }, (_, mode) => digit(index, mode, cutoff)).join(),
      kets.reduce((all, { re, im }) => all + re[index] ** 2 + im[index] ** 2, 0),
    ]),
  );
}
