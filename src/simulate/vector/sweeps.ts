/**
 * Orders a pass into sweeps over the tile. Steps go in layers, whose rotations are applied two at a time. Phases wait
 * until a layer mixes one of their qubits, and then share as few sweeps as they can.
 */
import type { Complex } from '../../math/complex.js';
import type { Pass } from './passes.js';
import { rotationOf } from './rotations.js';
import type { Rotation } from './rotations.js';
import { sizeOf } from './steps.js';
import type { Phase, Step } from './steps.js';

/** Phases that are applied together. Of the tile's qubits, all need `controls`, and some need each of `support`. */
interface PhaseRun {
  readonly kind: 'phases';
  controls: number;
  support: number;
  readonly terms: Phase[];
}

/** The middle factors of two rotations, each on the qubit of its `mixed`. */
interface RotationPair {
  readonly kind: 'rotations';
  readonly controls: 0;
  readonly mixed: number;
  readonly pair: readonly (Rotation & { readonly mixed: number })[];
}

export type Sweep = Exclude<Step, Phase> | PhaseRun | RotationPair;

/** A run's table has 2^this cells at most, and is made for each tile. */
const WIDEST_TABLE = 8;

/** Amplitudes grow while the cosines wait, by up to √2 each, and single precision must hold them. */
const MOST_WAITING_COSINES = 64;

/** The steps of a layer that mix qubits commute with each other, and come before its phases. */
function layersOf(steps: readonly Step[]): Step[][] {
  const layers: Step[][] = [[]];
  const [mixedAt, readAt] = [new Int32Array(32), new Int32Array(32)];
  const latest = (at: Int32Array, mask: number): number => {
    let layer = 0;
    for (let rest = mask; rest; rest &= rest - 1) layer = Math.max(layer, at[Math.clz32(rest & -rest)]);
    return layer;
  };
  const mark = (at: Int32Array, mask: number, layer: number): void => {
    for (let rest = mask; rest; rest &= rest - 1)
      at[Math.clz32(rest & -rest)] = Math.max(layer, latest(at, rest & -rest));
  };
  for (const step of steps) {
    const { controls, mixed } = step;
    const layer = Math.max(latest(mixedAt, mixed | controls), latest(readAt, mixed)) + (mixed ? 1 : 0);
    mark(mixedAt, mixed, layer);
    mark(readAt, controls, layer);
    (layers[layer] ??= []).push(step);
  }
  return layers;
}

class WaitingPhases {
  private terms: Phase[] = [];
  private readonly widest: number;

  constructor(private readonly inside: number) {
    this.widest = Math.min(WIDEST_TABLE, Math.max(2, sizeOf(inside) - 4));
  }

  add(controls: number, { re, im }: Complex): void {
    if (re !== 1 || im !== 0) this.terms.push({ kind: 'phase', controls, mixed: 0, re, im });
  }

  /** Runs of the phases on any of these qubits, or of all phases, and of the others that come for free. */
  release(qubits?: number): PhaseRun[] {
    const isDue = (term: Phase): boolean => qubits === undefined || (term.controls & qubits) !== 0;
    const width = (term: Phase): number => sizeOf(term.controls & this.inside);
    const runs: PhaseRun[] = [];
    for (const term of this.terms.filter(isDue).sort((a, b) => width(b) - width(a)))
      if (!runs.some((run) => this.joins(run, term, true)))
        runs.push({ kind: 'phases', controls: term.controls & this.inside, support: 0, terms: [term] });
    if (runs.length > 0)
      this.terms = this.terms.filter((term) => !isDue(term) && !runs.some((run) => this.joins(run, term, false)));
    return runs;
  }

  private joins(run: PhaseRun, term: Phase, mayGrow: boolean): boolean {
    const controls = run.controls & term.controls;
    const support = (run.controls | run.support | (term.controls & this.inside)) & ~controls;
    if (sizeOf(support) > this.widest || (!mayGrow && controls !== run.controls)) return false;
    run.controls = controls;
    run.support = support;
    run.terms.push(term);
    return true;
  }
}

/** An even number of the layer's rotations. */
function rotationsIn(layer: readonly Step[]): RotationPair['pair'] {
  const found = layer.flatMap((step) => {
    const rotation = step.kind === 'matrix' && !step.controls ? rotationOf(step.matrix) : undefined;
    return rotation ? [{ ...rotation, mixed: step.mixed }] : [];
  });
  return found.slice(found.length % 2);
}

const unionOf = (parts: readonly { readonly mixed: number }[]): number =>
  parts.reduce((mask, { mixed }) => mask | mixed, 0);

/** Without `factoring`, every matrix is applied as it is given. */
export function sweepsOf({ inside, steps }: Pass, factoring: boolean): Sweep[] {
  const sweeps: Sweep[] = [];
  const phases = new WaitingPhases(inside);
  let cosines = 0;
  for (const layer of layersOf(steps)) {
    const rotations = factoring ? rotationsIn(layer) : [];
    for (const { mixed, before } of rotations) phases.add(mixed, before);
    if (cosines > MOST_WAITING_COSINES) {
      sweeps.push(...phases.release());
      cosines = 0;
    } else sweeps.push(...phases.release(unionOf(layer)));
    for (let k = 0; k < rotations.length; k += 2) {
      const pair = rotations.slice(k, k + 2);
      sweeps.push({ kind: 'rotations', controls: 0, mixed: unionOf(pair), pair });
    }
    for (const { mixed, after, scale } of rotations) {
      phases.add(mixed, after);
      phases.add(0, scale);
    }
    cosines += rotations.length;
    const rotated = unionOf(rotations);
    for (const step of layer) {
      if (step.kind === 'phase') phases.add(step.controls, step);
      else if (!(step.mixed & rotated)) sweeps.push(step);
    }
  }
  return [...sweeps, ...phases.release()];
}
