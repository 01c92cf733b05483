/** What the detectors see: probabilities and samples, given the outcomes that they select. */
import { cannotSimulate } from '../../failure.js';
import type { Random } from '../../math/random.js';
import type { SimulatedState } from '../simulator.js';
import type { Reading } from './detectors.js';

export type Table = Map<string, number>;

/** Selecting outcomes may throw away this many shots. */
const MOST_ATTEMPTS = 1e7;

export const sumOf = (table: Table): number => [...table.values()].reduce((a, b) => a + b, 0);

const isSelected = (readings: readonly Reading[], outcomes: readonly number[]): boolean =>
  readings.every(({ select }, k) => select === undefined || select === outcomes[k]);

/** The outcomes that are below the cutoff and selected. */
export function asSeen(table: Table, readings: readonly Reading[], cutoff: number): Table {
  const seen: Table = new Map();
  for (const [key, chance] of table) {
    const outcomes = key.split(',').map(Number);
    if (!isSelected(readings, outcomes) || readings.some(({ kind }, k) => kind === 'number' && outcomes[k] >= cutoff))
      continue;
    seen.set(key, chance);
  }
  return seen;
}

/** A click is any number of photons, so its chance is that of the other detectors' outcomes less that of no photon. */
function jointOf(state: SimulatedState, readings: readonly Reading[]): Table {
  const modes = readings.map(({ mode }) => mode);
  if (state.clicks && readings.every(({ kind }) => kind === 'threshold')) return state.clicks(modes);
  const expand = (kept: readonly number[], from: number): Table => {
    const at = readings.findIndex(({ kind }, k) => k >= from && kind === 'threshold');
    if (at < 0) return kept.length === 0 ? new Map([['', 1 - state.normLost]]) : state.probabilities(kept);
    const position = kept.indexOf(modes[at]);
    const [counted, traced] = [expand(kept, at + 1), expand(kept.toSpliced(position, 1), at + 1)];
    const joint: Table = new Map();
    for (const [key, chance] of traced) {
      const keyWith = (outcome: string): string =>
        (key === '' ? [] : key.split(',')).toSpliced(position, 0, outcome).join();
      const dark = counted.get(keyWith('0')) ?? 0;
      joint.set(keyWith('0'), dark).set(keyWith('1'), Math.max(0, chance - dark));
    }
    return joint;
  };
  return expand(modes, 0);
}

export function acceptanceOf(state: SimulatedState, readings: readonly Reading[], cutoff: number): number | undefined {
  const selecting = readings.filter(({ select }) => select !== undefined);
  if (selecting.length === 0) return undefined;
  if (selecting.some(({ kind }) => kind === 'homodyne'))
    cannotSimulate('selecting the outcome of a homodyne measurement is not supported');
  const beyond = selecting.find(({ kind, select = 0 }) => kind === 'number' && select >= cutoff);
  if (beyond) cannotSimulate(`mode ${beyond.of} selects ${beyond.select} photons, so the cutoff must be above that`);
  const acceptance = sumOf(asSeen(jointOf(state, selecting), selecting, cutoff));
  return acceptance > 1e-15 ? acceptance : cannotSimulate('the outcomes that the measurements select never occur');
}

export function probabilitiesOf(
  state: SimulatedState,
  readings: readonly Reading[],
  counters: readonly Reading[],
  cutoff: number,
): Table {
  const acceptance = acceptanceOf(state, readings, cutoff) ?? 1;
  return new Map(
    [...asSeen(jointOf(state, counters), counters, cutoff)].map(([key, chance]) => [key, chance / acceptance]),
  );
}

export function samplesOf(
  sample: SimulatedState['sample'],
  readings: readonly Reading[],
  shots: number,
  acceptance: number,
  random: Random,
): number[][] {
  if (acceptance < 1 && shots / acceptance > MOST_ATTEMPTS)
    cannotSimulate(
      `the selected outcomes have probability ${acceptance.toPrecision(3)}, too little for ${shots} shots`,
    );
  const kept: number[][] = [];
  while (kept.length < shots) {
    const batch = Math.ceil((shots - kept.length) / acceptance);
    for (const outcomes of sample(readings, batch, random)) if (isSelected(readings, outcomes)) kept.push(outcomes);
  }
  return kept.slice(0, shots);
}
