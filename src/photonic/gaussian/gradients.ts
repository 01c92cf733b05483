/** Derivatives of a Gaussian state by the symbols of its circuit, carried forward gate by gate. */
import * as A from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import { roleOf, valuesOf } from '../circuit/maps.js';
import type { OperationName, PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { boxOf, keyed } from './box.js';
import { act, channelOf, copied, elementary, isotropic } from './channel.js';
import type { Channel } from './channel.js';
import { husimiOf } from './counting.js';
import type { Husimi } from './counting.js';
import { minus, mixColumns, mixRows, quadraturesOf, times } from './linear.js';
import { modesOf, reduced, vacuum } from './mixture.js';
import type { Mixture } from './mixture.js';
import { chanceTables } from './series.js';
import type { HusimiSlope } from './series.js';

/**
 * The entries of a gate are linear, hyperbolic or sinusoidal in each parameter, so f′(t) = (f(t + 1) − f(t − 1))/2s
 * exactly. Here is s for the first parameter. All others are phases, with s = sin 1.
 */
const SHIFT_RULES: Partial<Record<OperationName, number>> = {
  ...Object.fromEntries(['displace', 'shiftX', 'shiftP', 'quadratic', 'cx', 'cz'].map((name) => [name, 1])),
  ...Object.fromEntries(['squeeze', 'squeeze2'].map((name) => [name, Math.sinh(1)])),
  ...Object.fromEntries(['splitterRx', 'splitterRy', 'splitterH'].map((name) => [name, 2 * Math.sin(1 / 2)])),
};

/** The derivative of an operation's channel by one of its parameters. */
function slopeOf(operation: PhotonicOperation, index: number): Channel {
  const { name, modes, params } = operation;
  if (name === 'thermal') return isotropic(modes, 0, 2);
  if (roleOf(operation) === 'channel') {
    const [share, photons = 0] = valuesOf(operation);
    return index === 0
      ? isotropic(modes, 0.5 / Math.sqrt(share), -2 * photons - 1)
      : isotropic(modes, 0, 2 - 2 * share);
  }
  const [above, below] = [1, -1].map((step) =>
    channelOf({
      ...operation,
      params: params.map((value, k) => (k === index ? A.add(value, A.radians(step)) : value)),
    }),
  );
  const factor = 0.5 / ((index === 0 ? SHIFT_RULES[name] : undefined) ?? Math.sin(1));
  const shift = above.shift.map((x, k) => (x - below.shift[k]) * factor);
  return { ...above, map: times(minus(above.map, below.map), factor), shift };
}

/** Adds to a tangent what the change of a channel does to the state that enters it. */
function perturb(tangent: Mixture, state: Mixture, channel: Channel, slope: Channel, rate: number): void {
  const rows = quadraturesOf(channel.modes, modesOf(state));
  const { covariance, means } = copied(state);
  const size = covariance.rows;
  mixColumns(covariance, channel.map, rows);
  mixRows(covariance, slope.map, rows);
  mixRows(means, slope.map, rows);
  rows.forEach((row, i) => {
    tangent.means.re[row] += rate * (means.re[row] + slope.shift[i]);
    rows.forEach((k, j) => (tangent.covariance.re[row * size + k] += rate * slope.noise.re[i * rows.length + j]));
    for (let k = 0; k < size; k++) {
      tangent.covariance.re[row * size + k] += rate * covariance.re[row * size + k];
      tangent.covariance.re[k * size + row] += rate * covariance.re[row * size + k];
    }
  });
}

function husimiSlope({ precision, drives }: Husimi, tangent: Mixture): HusimiSlope {
  const [spread, centre] = [times(tangent.covariance, 1 / 2), times(tangent.means, Math.SQRT1_2)];
  const pushed = M.multiply(spread, drives);
  return {
    coupling: M.product(precision, spread, precision),
    drive: M.multiply(precision, minus(centre, pushed)),
    logVacuum: (M.inner(drives, pushed).re - M.inner(precision, spread).re) / 2 - M.inner(drives, centre).re,
  };
}

/** By symbol, then by pattern. Undefined at a transmittance of 0, where amplitudes have no derivative. */
export function gaussianGradients(
  circuit: PhotonicCircuit,
  values: Readonly<Record<string, number>>,
  modes: readonly number[],
  cutoff: number,
): Map<string, Map<string, number>> | undefined {
  const limits = boxOf(modes.length, cutoff);
  const operations = circuit.operations.flatMap(elementary);
  const symbols = [...new Set(operations.flatMap(({ params }) => params.flatMap(A.symbols)))];
  const state = vacuum(circuit.modes);
  const tangents = symbols.map(() => ({ ...vacuum(circuit.modes), covariance: M.zeros(2 * circuit.modes) }));
  for (const operation of operations) {
    const bound = { ...operation, params: operation.params.map((param) => A.bind(param, values)) };
    const channel = channelOf(bound);
    const linear = { ...isotropic(channel.modes, 0, 0), map: channel.map };
    for (const tangent of tangents) act(tangent, linear);
    operation.params.forEach(({ terms }, index) => {
      for (const { symbol, coefficient } of terms) {
        const rate = Number(coefficient.num) / Number(coefficient.den);
        perturb(tangents[symbols.indexOf(symbol)], state, channel, slopeOf(bound, index), rate);
      }
    });
    act(state, channel);
  }
  if (!tangents.every(({ covariance }) => covariance.re.every(Number.isFinite))) return undefined;
  const husimi = husimiOf(reduced(state, modes));
  const slopes = tangents.map((tangent) => husimiSlope(husimi, reduced(tangent, modes)));
  const [, ...tables] = chanceTables(husimi, limits, slopes);
  return new Map(symbols.map((symbol, k) => [symbol, keyed(tables[k], limits, (slope) => slope !== 0)]));
}
