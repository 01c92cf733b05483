/** A run of Gaussian gates is multiplied out and decomposed anew, where that is cheaper. */
import * as O from 'fp-ts/lib/Option.js';
import * as C from '../../src/math/complex.js';
import { isGaussianGate, isPassive } from '../../src/photonic/circuit/maps.js';
import { parametric } from '../../src/photonic/circuit/operation.js';
import type { PhotonicOperation } from '../../src/photonic/circuit/operation.js';
import { Channel, isNumeric } from '../../src/photonic/decompose/channel.js';
import { displacementBy, gaussianGates, squeezersAndMesh } from '../../src/photonic/decompose/gaussian-gates.js';
import { smallestMesh } from '../../src/photonic/decompose/mesh.js';
import { bogoliubov } from '../../src/photonic/decompose/normal-forms.js';
import { partsOf, priceOf } from '../../src/photonic/rewrite/costs.js';
import { remove, rule } from '../../src/photonic/rewrite/domain.js';
import type { PhotonicEdit, PhotonicRule, PhotonicView } from '../../src/photonic/rewrite/domain.js';
import { isCheaper } from '../../src/rewrite/strategy.js';
import { before } from './neighbours.js';
import { narrowRun, wholeRun } from './runs.js';

type Gates = readonly PhotonicOperation[];

/** A decomposition that is further than this from its run is not used. */
const TOLERANCE = 2e-10;

/** Beyond this stretch, rounding alone exceeds the tolerance. */
const LARGEST_GAIN = 1e6;

function improves(gates: Gates, run: Gates): boolean {
  const [after, now] = [partsOf(gates), partsOf(run)];
  return (
    after.splitters <= now.splitters && after.squeezers <= now.squeezers && isCheaper(priceOf(gates), priceOf(run))
  );
}

/** Whether each mode was prepared in the vacuum just before the run. */
function startsInVacuum(view: PhotonicView, sites: readonly number[], modes: readonly number[]): boolean {
  return modes.every((mode) => before(view, sites[0], mode, ({ name }) => name === 'vacuum'));
}

function collapsed(view: PhotonicView, sites: readonly number[]): PhotonicEdit[] | undefined {
  const run = sites.map((site) => view.operation(site));
  if (run.length === 1 && run[0].params.length > 0) return undefined;
  const modes = [...new Set(run.flatMap((gate) => gate.modes))].sort((a, b) => a - b);
  const { x, d, gain, rounding } = new Channel(modes, run);
  if (!(gain < LARGEST_GAIN && Number.isFinite(rounding))) return undefined;
  const vacuum = startsInVacuum(view, sites, modes) ? modes.map((mode) => parametric('vacuum', [mode])) : [];
  const linear =
    vacuum.length > 0
      ? squeezersAndMesh(x)
      : run.every(isPassive)
        ? smallestMesh(bogoliubov(x).alpha)
        : gaussianGates(x);
  const operations = [
    ...linear.map((gate) => ({ ...gate, modes: gate.modes.map((k) => modes[k]) })),
    ...modes.flatMap((mode, k) => displacementBy(mode, C.of(d[k][0] / 2, d[k + modes.length][0] / 2))),
  ];
  if (!improves(operations, run)) return undefined;
  const error = new Channel(modes, [...vacuum, ...run]).distanceTo(new Channel(modes, [...vacuum, ...operations]));
  return error <= TOLERANCE ? [{ site: sites[0], operations, error }, ...sites.slice(1).map(remove)] : undefined;
}

type Test = (operation: PhotonicOperation) => boolean;

/** `runsAt` lists the runs to try at a site, and the first that gets cheaper is taken. */
function collapsing(
  name: string,
  kind: Test,
  runsAt: (view: PhotonicView, site: number, belongs: Test) => Iterable<number[]>,
): PhotonicRule {
  const belongs: Test = (operation) => kind(operation) && isNumeric(operation);
  return rule({
    name,
    match: (view, site) => {
      if (!belongs(view.operation(site))) return O.none;
      for (const sites of runsAt(view, site, belongs)) {
        const edits = collapsed(view, sites);
        if (edits) return O.some(edits);
      }
      return O.none;
    },
    rewrite: (_, edits) => edits,
  });
}

/** Only from a gate that has none of its kind before it, or a long run would be multiplied out once for each gate. */
const fromItsHead = (view: PhotonicView, site: number, belongs: Test): number[][] =>
  view.operation(site).modes.some((mode) => before(view, site, mode, belongs)) ? [] : [wholeRun(view, site, belongs)];

function* windows(view: PhotonicView, site: number, belongs: Test): Iterable<number[]> {
  let tried = 1;
  for (let width = view.operation(site).modes.length; width <= 4; width++) {
    const sites = narrowRun(view, site, belongs, width);
    if (sites.length !== tried) yield sites;
    tried = sites.length;
  }
}

/** Passive gates on n modes need at most n(n − 1)/2 splitters and n phases. */
export const collapsePassive = collapsing('collapse-passive', isPassive, fromItsHead);

/** Gaussian gates on n modes need at most n squeezers, two meshes and n displacements; after the vacuum, one mesh. */
export const collapseGaussian = collapsing('collapse-gaussian', isGaussianGate, fromItsHead);

/** Passive gates on up to four modes collapse likewise, for the dense spots of a run that is sparse as a whole. */
export const collapsePassiveWindow = collapsing('collapse-passive-window', isPassive, windows);

/** Gaussian gates on up to four modes collapse likewise, inside a run that does not get cheaper as a whole. */
export const collapseGaussianWindow = collapsing('collapse-gaussian-window', isGaussianGate, (view, site, belongs) =>
  [...windows(view, site, belongs)].filter((sites) => !sites.every((at) => isPassive(view.operation(at)))),
);
