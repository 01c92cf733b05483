/** A sweep's results as JSON and as text. */
import { counted } from '../../failure.js';
import { printable } from '../../formats/text.js';
import * as Angles from '../../math/angle.js';
import type { SweptPoint } from '../../simulate/run/series.js';
import type { Outcome } from '../command.js';
import type { Flags } from './options.js';
import { jsonOf, reportOf, textOf } from './report.js';

const titleOf = ({ point }: SweptPoint): string =>
  printable(
    Object.entries(point)
      .map(([symbol, angle]) => `${symbol} = ${Angles.format(angle)}`)
      .join(', '),
  );

const radiansOf = ({ point }: SweptPoint): object =>
  Object.fromEntries(Object.entries(point).map(([symbol, angle]) => [symbol, Angles.toRadians(angle)]));

export const sweepOutcome = (points: readonly SweptPoint[], flags: Flags, columns?: number): Outcome => ({
  json: { points: points.map((one) => ({ ...jsonOf(one, flags), point: radiansOf(one) })) },
  text: flags.json ? undefined : points.map((one) => `${titleOf(one)}\n${textOf(one, flags, columns)}`).join('\n'),
  report: `${counted(points.length, 'point')}\n${[...new Set(points.map(reportOf))].join('')}`,
});
