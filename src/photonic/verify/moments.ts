/** Telling circuits apart by what their detectors average to. The moments are exact, at any width and with no cutoff. */
import * as A from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { isMeasurement } from '../circuit/maps.js';
import { parametric } from '../circuit/operation.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import type { Channel } from '../decompose/channel.js';
import { MOST_WIRES, channelOf, combOf, haveSameWalls, piecesOf, wireName } from './comb.js';
import type { Comb } from './comb.js';
import { LARGEST_BOUND } from './verdict.js';
import type { Different } from './verdict.js';

type Statistic = readonly [name: string, value: number];

/** The channel's inputs are all prepared, so its d and Y are the mean and the covariance of a state. */
function* statisticsOf(comb: Comb, channel: Channel, isGaussian: boolean): Iterable<Statistic> {
  const { y, d } = channel;
  const ends = channel.modes.map((wire) => ({
    name: wireName(comb, wire),
    rows: channel.rowsOf([wire]),
    detector: comb.wires.get(wire)?.to?.name,
  }));
  const seen = ends
    .filter(({ detector }) => detector === undefined || detector === 'measureHomodyne')
    .flatMap(({ name, rows }) => rows.map((row, k) => ({ row, name: 'xp'[k] + name })));
  for (const { row, name } of seen) {
    yield [`the mean of ${name}`, d[row][0]];
    for (const other of seen) yield [`the covariance of ${name} and ${other.name}`, y[row][other.row]];
  }
  const counted = ends.filter(({ detector }) => detector === 'measureFock');
  for (const { name, rows, detector } of ends) {
    const [x, p] = rows;
    const [u, v] = [d[x][0], d[p][0]];
    if (detector === 'measureFock')
      yield [`the mean count on mode ${name}`, (y[x][x] + y[p][p] + u * u + v * v - 2) / 4];
    if (!isGaussian) continue;
    if (detector === 'measureThreshold') {
      const [xx, xp, pp] = [y[x][x] + 1, y[x][p], y[p][p] + 1];
      const determinant = xx * pp - xp * xp;
      const dark =
        (2 / Math.sqrt(determinant)) * Math.exp(-(pp * u * u - 2 * xp * u * v + xx * v * v) / (2 * determinant));
      yield [`the probability of a click on mode ${name}`, 1 - dark];
    }
    for (const other of detector === 'measureFock' ? counted : []) {
      let covariance = other.name === name ? -1 / 4 : 0;
      for (const i of rows)
        for (const j of other.rows) covariance += y[i][j] ** 2 / 8 + (d[i][0] * y[i][j] * d[j][0]) / 4;
      yield [`the covariance of the counts on modes ${name} and ${other.name}`, covariance];
    }
  }
}

/** A Fock state has the first and second moments of a thermal state. */
const thermalized = (operation: PhotonicOperation): PhotonicOperation =>
  operation.name === 'fock' ? { ...operation, name: 'thermal' } : operation;

export function differenceInMoments(
  first: PhotonicCircuit,
  second: PhotonicCircuit,
  random: Random,
): Different | undefined {
  const amplitudes = Array.from({ length: first.modes }, () => [(3 + random.below(7)) / 10, random.below(63) / 10]);
  const probe = amplitudes.map((polar, mode) => parametric('coherent', [mode], ...polar.map(A.radians)));
  const [a, b] = [first, second].map((c) => combOf({ ...c, operations: [...probe, ...c.operations.map(thermalized)] }));
  const onlyDetectors = [...a.wires.values()].every(({ to }) => !to || (isMeasurement(to) && !to.select));
  if (!onlyDetectors || !haveSameWalls(a, b)) return undefined;
  const isGaussian = [first, second].every(({ operations }) => operations.every(({ name }) => name !== 'fock'));
  for (const { wires, sides } of piecesOf(a, b)) {
    if (wires.length > MOST_WIRES) continue;
    const channels = sides.map((operations) => channelOf(a, wires, operations));
    const [ours, theirs] = channels.map((channel) => [...statisticsOf(a, channel, isGaussian)]);
    const scale = ours.reduce((most, [, value]) => Math.max(most, Math.abs(value)), 1);
    const slack = scale * (LARGEST_BOUND + 16 * (channels[0].rounding + channels[1].rounding));
    const k = ours.findIndex(([, value], at) => Math.abs(value - theirs[at][1]) > slack);
    if (k < 0) continue;
    const input = amplitudes.map(([r, phi], mode) => `Coherent(${r}, ${phi}) | ${mode}`).join('; ');
    const values = [ours[k][1], theirs[k][1]] as const;
    return {
      verdict: 'different',
      method: 'moments',
      witness: { kind: 'statistic', statistic: ours[k][0], input, values },
    };
  }
  return undefined;
}
