/** The Fock simulator for boundedly many photons in passive, lossy optics. It truncates nothing. */
import { cannotSimulate } from '../../failure.js';
import * as A from '../../math/angle.js';
import type { Matrix } from '../../math/matrix.js';
import { isPassive, roleOf, valuesOf } from '../circuit/maps.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { operationTable } from '../circuit/table.js';
import type { PhotonicSimulator, Sampler, SimulatedState } from '../simulator.js';
import { amplitudeOf, chainSampler, exactSampler } from './boson-sampling.js';
import type { PatternSampler } from './boson-sampling.js';
import { choicesOf, IMPOSSIBLE, joined, lottery, sectorsOf, squared, weightOf } from './mixture.js';
import type { Mixture } from './mixture.js';
import { photonMoments } from './moments.js';
import { networkOf, rateOf, seenFrom } from './network.js';
import type { Network } from './network.js';
import { advance, patternAt, patternCount } from './patterns.js';
import { totalOf } from './permanent.js';
import { outputKets } from './slos.js';

const FINITE: readonly PhotonicOperation['name'][] = ['loss', 'vacuum', 'fock', 'ket', 'density', 'weakThermal'];

/** The amplitudes that a whole distribution may hold at once, the entries that it may list, and its terms of input. */
const [MOST_AMPLITUDES, MOST_LISTED, MOST_TERMS] = [2 ** 26, 2 ** 22, 2 ** 20];

const mostPhotons = (sources: readonly Mixture[]): number =>
  totalOf(sources.map((source) => source.flat().reduce((most, { photons }) => Math.max(most, totalOf(photons)), 0)));

const termCount = (sources: readonly Mixture[]): number =>
  sources.reduce((all, source) => all * source.flat().length, 1);

function requireFewTerms(terms: number): void {
  if (terms > MOST_TERMS)
    cannotSimulate(`the input has ${terms} terms, too many for memory: the limit is ${MOST_TERMS}`);
}

function* sectors({ sources }: Network): Generator<Mixture[number]> {
  requireFewTerms(termCount(sources));
  for (const ket of choicesOf(sources)) yield* sectorsOf(ket);
}

/** The real part of ⟨a|b⟩ over a run of patterns. */
function overlap(a: Matrix, b: Matrix, from: number, to: number): number {
  let total = 0;
  for (let at = from; at < to; at++) total += a.re[at] * b.re[at] + a.im[at] * b.im[at];
  return total;
}

/** The probability of each key, and then its derivatives. Patterns with no key are left out. */
function distributions(
  network: Network,
  modes: readonly number[],
  keyOf: (seen: number[]) => string | undefined,
): Map<string, number>[] {
  const maps = seenFrom(network, modes);
  const [{ rows }, photons] = [maps[0], mostPhotons(network.sources)];
  const tooMany = (): never =>
    cannotSimulate(
      `the ${patternCount(rows, photons)} patterns of ${photons} photons are too many to list in memory: ask for fewer modes, single patterns or shots`,
    );
  if (patternCount(rows, photons) * maps.length > MOST_AMPLITUDES) tooMany();
  const results = maps.map(() => new Map<string, number>());
  for (const sector of sectors(network)) {
    const kets = outputKets(sector, maps);
    // Patterns that differ only in hidden modes are neighbours in the list, so one more mode stands for them all.
    const hidden = rows - modes.length;
    const pattern = patternAt(modes.length + Math.min(hidden, 1), totalOf(sector[0].photons), 0);
    for (let from = 0, to = 0; to < kets[0].rows; from = to, advance(pattern)) {
      to += hidden > 0 ? patternCount(hidden, pattern[modes.length]) : 1;
      const key = overlap(kets[0], kets[0], from, to) > IMPOSSIBLE ? keyOf(pattern.slice(0, modes.length)) : undefined;
      if (key === undefined) continue;
      kets.forEach((ket, k) =>
        results[k].set(key, (results[k].get(key) ?? 0) + (k > 0 ? 2 : 1) * overlap(kets[0], ket, from, to)),
      );
      if (results[0].size > MOST_LISTED) tooMany();
    }
  }
  return results;
}

const below = (cutoff: number) => (seen: number[]) => (seen.every((count) => count < cutoff) ? seen.join() : undefined);

function probabilityOf(network: Network, map: Matrix, pattern: readonly number[]): number {
  let total = 0;
  for (const sector of sectors(network)) {
    const [sinks, lost] = [map.rows - pattern.length, totalOf(sector[0].photons) - totalOf(pattern)];
    if (lost < 0 || (lost > 0 && sinks === 0)) continue;
    const hidden = patternAt(sinks, lost, 0);
    for (let left = patternCount(sinks, lost); left > 0; left--, advance(hidden))
      total += squared(amplitudeOf(map, sector, [...pattern, ...hidden]));
  }
  return total;
}

/** Where there are few patterns for the shots, it is cheaper to list them once. */
const tabledSampler: PatternSampler = (map, ket) => {
  const [{ re, im }] = outputKets(ket, [map]);
  const draw = lottery(re.map((x, at) => x * x + im[at] ** 2));
  return (random) => patternAt(map.rows, totalOf(ket[0].photons), draw(random));
};

const sampling =
  (network: Network, samplerFor: (patterns: number, shots: number) => PatternSampler): Sampler =>
  (detectors, shots, random) => {
    if (detectors.some(({ kind }) => kind === 'homodyne'))
      cannotSimulate('the permanent method only counts photons: for homodyne measurement use the method fock');
    const { sources } = network;
    const [map] = seenFrom(
      network,
      detectors.map(({ mode }) => mode),
    );
    const samplerOf = samplerFor(patternCount(map.rows, mostPhotons(sources)) * termCount(sources), shots);
    const drawKets = sources.map((source) => lottery(source.map(weightOf)));
    const known = new Map<string, () => readonly number[]>();

    function samplerOfChoice(choice: readonly number[]): () => readonly number[] {
      const kets = choice.map((k, source) => sources[source][k]);
      requireFewTerms(termCount(kets.map((ket) => [ket])));
      const parts = sectorsOf(joined(kets));
      const [drawPart, samplers] = [lottery(parts.map(weightOf)), parts.map((part) => samplerOf(map, part))];
      return () => samplers[drawPart(random)](random);
    }

    return Array.from({ length: shots }, () => {
      const choice = drawKets.map((draw) => draw(random));
      const sampler = known.get(choice.join()) ?? samplerOfChoice(choice);
      if (known.size < 2 ** 12) known.set(choice.join(), sampler);
      const pattern = sampler();
      return detectors.map(({ kind }, k) => (kind === 'number' ? pattern[k] : Math.min(pattern[k], 1)));
    });
  };

/** The isometry and the input, unless photons can be lost or a source is mixed. */
export function pureParts(
  network: Network,
  modes: number,
): { readonly map: Matrix; readonly ket: Mixture[number] } | undefined {
  const [map] = seenFrom(network, [...Array(modes).keys()]);
  if (map.rows > modes || network.sources.some((source) => source.length > 1)) return undefined;
  requireFewTerms(termCount(network.sources));
  return { map, ket: joined(network.sources.flat()) };
}

function run(circuit: PhotonicCircuit, { cutoff }: { readonly cutoff: number }): SimulatedState {
  const network = networkOf(circuit);
  const [map] = seenFrom(network, [...Array(circuit.modes).keys()]);
  return {
    normLost: 0,
    probabilities: (modes) => distributions(network, modes, below(cutoff))[0],
    clicks: (modes) => distributions(network, modes, (seen) => seen.map((count) => Math.min(count, 1)).join())[0],
    probability: (pattern) => probabilityOf(network, map, pattern),
    amplitude(pattern) {
      const pure = pureParts(network, circuit.modes);
      return pure && amplitudeOf(pure.map, pure.ket, pattern);
    },
    photons: (mode) => photonMoments(network, mode),
    sample: sampling(network, (patterns, shots) =>
      patterns <= Math.min(100 * shots, MOST_LISTED) ? tabledSampler : exactSampler,
    ),
    chain: sampling(network, () => chainSampler),
  };
}

/** The amplitudes of loss, √T and √(1 − T), have no derivative at the ends. */
const isSmooth = (operation: PhotonicOperation): boolean =>
  operation.name === 'loss' ? valuesOf(operation).every((kept) => kept > 0 && kept < 1) : roleOf(operation) === 'gate';

export const permanentSimulator: PhotonicSimulator = {
  method: 'permanent',
  refusal({ operations }) {
    const other = operations.find((operation) => !isPassive(operation) && !FINITE.includes(operation.name));
    return (
      other &&
      `${operationTable[other.name].blackbird ?? other.name} on mode ${other.modes.join(', ')} is not passive optics, loss or a state of boundedly many photons`
    );
  },
  bytes({ modes, operations }) {
    const width = (role: string): number =>
      totalOf(operations.map((operation) => (roleOf(operation) === role ? operation.modes.length : 0)));
    return 48 * (modes + width('state') + width('channel')) * width('state');
  },
  run,
  gradients(circuit, values, modes, { cutoff }) {
    const operations = circuit.operations.map((operation) => ({
      ...operation,
      params: operation.params.map((param) => A.bind(param, values)),
    }));
    if (circuit.operations.some(({ params }, k) => params.some(A.isSymbolic) && !isSmooth(operations[k])))
      return undefined;
    const symbols = [...new Set(circuit.operations.flatMap(({ params }) => params.flatMap(A.symbols)))];
    const rates = symbols.map((symbol) =>
      circuit.operations.map(({ params }) => params.map((param) => rateOf(param, symbol))),
    );
    const [, ...slopes] = distributions(networkOf({ ...circuit, operations }, rates), modes, below(cutoff));
    return new Map(symbols.map((symbol, k) => [symbol, slopes[k]]));
  },
};
