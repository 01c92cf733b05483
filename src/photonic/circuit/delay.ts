/** Circuits in the time domain, as plain circuits with a mode for each pulse. */
import * as E from 'fp-ts/lib/Either.js';
import { tryPhotonicCircuit } from './circuit.js';
import type { InvalidPhotonicCircuit } from './circuit.js';
import type { PhotonicCircuit, PhotonicOperation } from './operation.js';
import { faultOfOperation, MOST_MODES } from './validity.js';

/** A loop of fibre beside a path, in which light takes `bins` time bins to come round. */
export interface DelayLoop {
  readonly name: 'delay';
  readonly mode: number;
  readonly bins: number;
  /** On mode 0, the path, and mode 1, the loop. With none, the whole pulse is delayed. */
  readonly coupling?: readonly PhotonicOperation[];
}

/** A loop that delays light by this many time bins, for `unroll`. */
export const delayLoop = (bins: number, mode: number, coupling?: readonly PhotonicOperation[]): DelayLoop =>
  Object.freeze({ name: 'delay', mode, bins, ...(coupling && { coupling }) });

/** What `unroll` gives. */
export interface Unrolled {
  readonly circuit: PhotonicCircuit;
  /** The mode that leaves by each path in each time bin: `outputs[bin][path]`. Other modes are still in a loop. */
  readonly outputs: readonly (readonly number[])[];
}

/**
 * Runs `step` for each time bin. Path p of bin t enters as mode t·paths + p, and the loops, which start empty, take the
 * modes after those. The k-th loop of each step is the same loop, so only its coupling may change.
 */
export function unroll(
  paths: number,
  bins: number,
  step: (bin: number) => Iterable<PhotonicOperation | DelayLoop>,
): E.Either<InvalidPhotonicCircuit, Unrolled> {
  const invalid = (message: string): E.Either<InvalidPhotonicCircuit, never> =>
    E.left({ kind: 'invalid-circuit', message });
  const isCount = (n: number): boolean => Number.isInteger(n) && n > 0 && n <= MOST_MODES;
  if (![paths, bins, paths * bins].every(isCount))
    return invalid(
      `paths and time bins must be whole numbers that give 1 to ${MOST_MODES} modes, not ${paths} and ${bins}`,
    );
  const [operations, outputs]: [PhotonicOperation[], number[][]] = [[], []];
  const loops: { readonly path: number; readonly slots: number[] }[] = [];
  let modes = paths * bins;

  function place(operation: PhotonicOperation, onto: readonly number[]): string | undefined {
    const fault = faultOfOperation(operation, onto.length);
    operations.push({ ...operation, modes: operation.modes.map((mode) => onto[mode]) });
    return fault && `${operation.name} ${fault}`;
  }

  function circulate(
    { mode: path, bins: length, coupling }: DelayLoop,
    index: number,
    bin: number,
  ): string | undefined {
    const pulses = outputs[bin];
    if (!isCount(length) || !(path in pulses))
      return `a loop needs one of the ${paths} paths, and a whole number of bins`;
    if (bin === 0) loops.push({ path, slots: Array.from({ length }, () => modes++) });
    const loop = loops.at(index);
    if (loop?.path !== path || loop.slots.length !== length) return `loop ${index} is not as it was in bin 0`;
    const pair = [pulses[path], loop.slots[bin % length]];
    if (!coupling) [loop.slots[bin % length], pulses[path]] = pair;
    return coupling?.map((operation) => place(operation, pair)).find(Boolean);
  }

  for (let bin = 0; bin < bins; bin++) {
    outputs.push(Array.from({ length: paths }, (_, path) => bin * paths + path));
    let met = 0;
    for (const item of step(bin)) {
      const fault = item.name === 'delay' ? circulate(item, met++, bin) : place(item, outputs[bin]);
      if (fault) return invalid(`in time bin ${bin}, ${fault}`);
    }
    if (met < loops.length) return invalid(`in time bin ${bin}, loop ${met} is missing`);
  }
  return E.map((circuit: PhotonicCircuit) => ({ circuit, outputs }))(tryPhotonicCircuit(modes, operations));
}
