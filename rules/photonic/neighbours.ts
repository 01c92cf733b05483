/** What the photonic rules ask about a gate and those next to it. */
import * as A from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';
import { stepsOf } from '../../src/photonic/circuit/maps.js';
import type { PhotonicOperation } from '../../src/photonic/circuit/operation.js';
import type { PhotonicView } from '../../src/photonic/rewrite/domain.js';

/** A gate that is one `phase`, `splitter` or `displace` under another name, as that gate. */
export function plainly(operation: PhotonicOperation): PhotonicOperation {
  const isAlias = ['fourier', 'coupler', 'splitterRx', 'splitterRy', 'shiftX', 'shiftP'].includes(operation.name);
  return (isAlias ? stepsOf(operation)?.[0] : undefined) ?? operation;
}

/** Whether it is a gate that is diagonal in photon number. These commute with each other. */
export const isDiagonal = ({ name }: PhotonicOperation): boolean =>
  name === 'phase' || name === 'fourier' || name === 'kerr' || name === 'crossKerr';

export const isWholeTurns = (angle: Angle): boolean => A.octant(angle) === 0;

/** The site just before, on a mode, if its operation passes the test. */
export function before(
  view: PhotonicView,
  site: number,
  mode: number,
  test: (operation: PhotonicOperation) => boolean,
): number | undefined {
  const previous = view.previous(site, mode);
  return previous !== undefined && test(view.operation(previous)) ? previous : undefined;
}
