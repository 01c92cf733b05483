/**
 * A circuit as one Gaussian channel with holes in it: a comb (Chiribella, D'Ariano and Perinotti, 2008). Whatever is not
 * Gaussian, or has a symbol, is a wall. It cuts its modes: what goes in is one more output of the channel, and what
 * comes out one more input. Circuits with the same walls and the same channel are equivalent, whatever the walls do.
 */
import * as A from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import { isMeasurement, roleOf, stepsOf } from '../circuit/maps.js';
import { parametric } from '../circuit/operation.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { Channel, isGaussianChannel, isNumeric } from '../decompose/channel.js';

/** A stretch of one mode between walls. The k-th on mode m has the number m + k·modes. */
export interface Wire {
  readonly mode: number;
  readonly from?: PhotonicOperation;
  readonly to?: PhotonicOperation;
}

export interface Comb {
  readonly modes: number;
  readonly wires: ReadonlyMap<number, Wire>;
  /** The Gaussian operations, on wires. */
  readonly operations: readonly PhotonicOperation[];
}

/** Three dense matrices of twice this many rows are as much as is held at once. */
export const MOST_WIRES = 700;

/** A text that only equal operations share. */
export const fingerprint = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}` : part));

/** Counters measure each mode on its own, and a homodyne detector's angle is a phase before it. */
function pieces(operation: PhotonicOperation): PhotonicOperation[] {
  if (operation.name === 'fock' && A.isZero(operation.params[0])) return [parametric('vacuum', operation.modes)];
  if (operation.name === 'kerr' || operation.name === 'crossKerr') {
    // Photon numbers are whole, so a full turn does nothing.
    return [
      { ...operation, modes: operation.modes.toSorted((a, b) => a - b), params: [A.modulo(operation.params[0])] },
    ];
  }
  if (!isMeasurement(operation)) {
    const steps = !isNumeric(operation) && roleOf(operation) === 'gate' ? stepsOf(operation) : undefined;
    return steps ?? [operation];
  }
  const { name, modes, params, select } = operation;
  if (name !== 'measureHomodyne')
    return modes.map((mode, k) => ({ name, modes: [mode], params, ...(select && { select: [select[k]] }) }));
  return [
    parametric('phase', modes, A.negate(params[0])),
    { name, modes, params: [A.zero], ...(select && { select }) },
  ];
}

export function combOf({ modes, operations }: PhotonicCircuit): Comb {
  const current = [...Array(modes).keys()];
  const wires = new Map<number, Wire>(current.map((mode) => [mode, { mode }]));
  const gaussian: PhotonicOperation[] = [];
  for (const operation of operations.flatMap(pieces)) {
    const on = operation.modes.map((mode) => current[mode]);
    if (isGaussianChannel(operation)) {
      gaussian.push({ ...operation, modes: on });
      continue;
    }
    const wall = { ...operation, modes: on };
    for (const mode of operation.modes) {
      const [wire, next] = [current[mode], (current[mode] += modes)];
      wires.set(wire, { ...wires.get(wire), mode, to: wall }).set(next, { mode, from: wall });
      if (roleOf(wall) === 'state') gaussian.push(parametric('vacuum', [wire]));
      if (isMeasurement(wall)) gaussian.push(parametric('vacuum', [next]));
    }
  }
  return { modes, wires, operations: gaussian };
}

/** Sums of floats differ in their last digits with the order of adding. Exact angles and symbols must be equal. */
function isRoundingApart(a: A.Angle, b: A.Angle): boolean {
  const gap = A.fromParts(Q.zero, 0, [...a.terms, ...A.negate(b).terms]);
  if (A.isSymbolic(gap) || (a.radians === 0 && b.radians === 0)) return A.equals(a, b);
  const [x, y] = [a, b].map((angle) => A.toRadians({ ...angle, terms: [] }));
  return Math.abs(x - y) <= Math.min(A.SNAP, 64 * Number.EPSILON * Math.abs(x));
}

function isSameWall(a: PhotonicOperation | undefined, b: PhotonicOperation | undefined): boolean {
  if (!a || !b) return a === b;
  const isAlike = fingerprint({ ...a, params: [] }) === fingerprint({ ...b, params: [] });
  return isAlike && a.params.every((param, k) => isRoundingApart(param, b.params[k]));
}

export const haveSameWalls = (a: Comb, b: Comb): boolean =>
  a.wires.size === b.wires.size && [...a.wires].every(([wire, { to }]) => isSameWall(to, b.wires.get(wire)?.to));

/** Wires that the gates of neither comb join to any other, and each comb's operations on them. */
export interface Piece {
  readonly wires: readonly number[];
  readonly sides: readonly [PhotonicOperation[], PhotonicOperation[]];
}

export function piecesOf(a: Comb, b: Comb): Piece[] {
  const groups = new Map([...a.wires.keys()].map((wire) => [wire, [wire]]));
  const groupOf = (wire: number): number[] => groups.get(wire) ?? [];
  for (const { modes } of [...a.operations, ...b.operations]) {
    for (const other of modes.slice(1)) {
      const [small, large] = [groupOf(modes[0]), groupOf(other)].sort((p, q) => p.length - q.length);
      if (small === large) continue;
      for (const wire of small) groups.set(wire, large);
      for (const wire of small) large.push(wire);
    }
  }
  const found = new Map<number[], Piece>(
    [...new Set(groups.values())].map((wires) => [wires, { wires, sides: [[], []] }]),
  );
  [a, b].forEach(({ operations }, side) => {
    for (const operation of operations) found.get(groupOf(operation.modes[0]))?.sides[side].push(operation);
  });
  return [...found.values()];
}

const ONLY_X = [
  [1, 0],
  [0, 0],
];

/** A homodyne detector sees x, and nothing sees the p that goes with it. */
export function channelOf(comb: Comb, wires: readonly number[], operations: readonly PhotonicOperation[]): Channel {
  const channel = new Channel(wires, operations);
  for (const wire of wires) if (comb.wires.get(wire)?.to?.name === 'measureHomodyne') channel.follow([wire], ONLY_X);
  return channel;
}

/** The mode's number, with a prime for each wall before the wire. */
export const wireName = ({ modes }: Comb, wire: number): string =>
  `${wire % modes}${'′'.repeat(Math.floor(wire / modes))}`;
