/**
 * A matrix product state. A mixed state is purified locally (Werner and others, arXiv 1412.5746): after each mode comes
 * a site for its environment, which grows with every channel and is compressed again. So it is always positive.
 */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import { amplitude, expectation, marginal, purification, sampler } from '../../math/tensor-train/readings.js';
import { exchanged, withRows } from '../../math/tensor-train/shapes.js';
import { TensorTrain } from '../../math/tensor-train/train.js';
import { cut } from '../../math/tensor-train/truncation.js';
import type { Limits } from '../../math/tensor-train/truncation.js';
import { preparing } from './elements.js';
import type { Mixture } from './mixture.js';
import type { Register } from './register.js';
import { applied } from './sparse.js';
import type { Operator } from './sparse.js';

function stacked(parts: readonly Matrix[], count = parts.length): Matrix {
  const whole = M.zeros(count, parts[0].re.length);
  parts.forEach(({ re, im }, k) => {
    whole.re.set(re, k * whole.columns);
    whole.im.set(im, k * whole.columns);
  });
  return whole;
}

/** Cores for |ket⟩⟨0|, in the order of the train. A bond names the start of a pattern, and the last bond names the ket. */
function preparationCores(mixture: Mixture, order: readonly number[], cutoff: number): Matrix[] {
  const terms = mixture.flatMap((ket, index) => ket.map((term) => ({ ...term, index })));
  let [left, width] = [terms.map(() => 0), 1];
  return order.map((wire, place) => {
    const isLast = place === order.length - 1;
    const starts = terms.map(({ photons }, k) => left[k] * cutoff + photons[wire]);
    const names = new Map([...new Set(starts)].map((start, name) => [start, name]));
    const right = terms.map(({ index }, k) => (isLast ? index : (names.get(starts[k]) ?? 0)));
    const next = isLast ? mixture.length : names.size;
    const core = M.zeros(width, cutoff * cutoff * next);
    terms.forEach((term, k) => {
      const [at, { re, im }] = [starts[k] * cutoff * next + right[k], isLast ? term.amplitude : C.one];
      [core.re[at], core.im[at]] = [re, im];
    });
    [left, width] = [right, next];
    return core;
  });
}

export class TrainRegister implements Register {
  private constructor(
    readonly cutoff: number,
    /** The sites a mode has: 2 with an environment. */
    private readonly pitch: number,
    /** Of norm 1. */
    private readonly train: TensorTrain,
    /** The weight, but for what the train has discarded at its bonds. */
    private share: number,
  ) {}

  static vacuum(modes: number, cutoff: number, mixed: boolean, limits: Limits): Register {
    const site = mixed ? [cutoff, 1] : [cutoff];
    return new TrainRegister(cutoff, site.length, new TensorTrain(Array<number[]>(modes).fill(site).flat(), limits), 1);
  }

  copy(): Register {
    return new TrainRegister(this.cutoff, this.pitch, this.train.copy(), this.share);
  }

  weight(): number {
    return this.share * (1 - this.train.discarded);
  }

  apply(kraus: readonly Operator[], modes: readonly number[]): void {
    const [{ train, cutoff }, sites] = [this, this.sitesOf(modes)];
    if (kraus.length > 1) return this.applyChannel(kraus, sites[0]);
    const [low, high] = [Math.min(...sites), Math.max(...sites)];
    const first = Math.max(low, high - 1);
    // A gate's operator train would have bonds of cutoff², so it is far cheaper to bring its modes together.
    for (let site = low; site < first; site++) this.exchange(site);
    train.rewrite(
      first,
      sites.map(() => cutoff),
      (joined) => {
        const right = joined.columns / cutoff ** sites.length;
        const strides = sites.map((site) => (site === high ? right : right * cutoff));
        return this.normalized(applied(kraus[0], joined, strides, cutoff)) ?? joined;
      },
    );
    for (let site = first - 1; site >= low; site--) this.exchange(site);
  }

  prepare(mixture: Mixture, modes: readonly number[]): void {
    if (modes.length === 1) return this.apply(preparing(mixture, this.cutoff), modes);
    if (mixture[0].length === 0) return void (this.share = 0);
    const [{ train }, sites] = [this, this.sitesOf(modes)];
    const order = [...sites.keys()].sort((a, b) => sites[a] - sites[b]);
    const cores = new Map(preparationCores(mixture, order, this.cutoff).map((core, k) => [sites[order[k]], core]));
    const last = Math.max(...sites);
    if (mixture.length > 1) {
      const [old, size] = [train.dimensions[last + 1], train.dimensions[last + 1] * mixture.length];
      train.rewrite(last + 1, [size], (site) =>
        exchanged(stacked([site], mixture.length), mixture.length, site.rows, site.columns),
      );
      cores.set(
        last + 1,
        M.tabulate(mixture.length, size * size, (ket, k) =>
          Number(k % size < old && Math.floor(k / size) === ket * old + (k % size)),
        ),
      );
    }
    train.applyTrain(cores);
    train.rewrite(last, [this.cutoff], (site) => this.normalized(site) ?? site);
  }

  marginal(modes: readonly number[]): Float64Array {
    const weight = this.weight();
    return marginal(this.train, this.sitesOf(modes)).map((chance) => chance * weight);
  }

  probability(pattern: readonly number[]): number {
    const pure = this.amplitude(pattern);
    if (pure) return C.abs(pure) ** 2;
    const projectors = pattern.map((count) =>
      M.tabulate(this.cutoff, this.cutoff, (m, n) => Number(m === count && n === count)),
    );
    return this.weight() * expectation(this.train, projectors, this.sitesOf([...pattern.keys()])).re;
  }

  amplitude(pattern: readonly number[]): Complex | undefined {
    if (this.pitch > 1) return undefined;
    return C.scale(
      amplitude(this.train, (site) => pattern[site]),
      Math.sqrt(this.weight()),
    );
  }

  reduced(mode: number): Matrix {
    const factor = purification(this.train, this.sitesOf([mode]));
    return M.multiply(factor, M.adjoint(factor));
  }

  counter(modes: readonly number[]): (random: Random) => number[] {
    const sites = this.sitesOf(modes);
    const draw = sampler(this.train, Math.max(-1, ...sites) + 1);
    return (random) => {
      const values = draw(random);
      return sites.map((site) => values[site]);
    };
  }

  private sitesOf(modes: readonly number[]): number[] {
    return modes.map((mode) => mode * this.pitch);
  }

  /** Moves the norm of the centre into the weight. Undefined if nothing is left. */
  private normalized(centre: Matrix): Matrix | undefined {
    const norm = M.norm(centre);
    this.share *= norm ** 2;
    return norm > 0 ? M.scale(centre, C.of(1 / norm)) : undefined;
  }

  private exchange(site: number): void {
    const [a, b] = this.train.dimensions.slice(site);
    this.train.rewrite(site, [b, a], (joined) => exchanged(joined, a, b, joined.columns / (a * b)));
  }

  /** The index of the Kraus operator joins the environment, of which only the heaviest states are kept. */
  private applyChannel(kraus: readonly Operator[], site: number): void {
    const { train, cutoff } = this;
    const old = train.dimensions[site + 1];
    const joined = train.centred(site, site + 1);
    const [outer, right] = [joined.rows * cutoff, joined.columns / (cutoff * old)];
    const branches = kraus
      .map((operator) => applied(operator, joined, [old * right], cutoff))
      .filter((branch, k) => k === 0 || M.norm(branch) > 0);
    const whole = this.normalized(withRows(branches.length * old, exchanged(stacked(branches), outer, old, right)));
    if (!whole) return;
    const { right: kept, discarded } = cut(whole, train.limits);
    this.share *= 1 - discarded;
    train.rewrite(site, [cutoff, kept.rows], () => exchanged(kept, kept.rows, outer, right));
  }
}
