import { counted } from '../../failure.js';
import { unitarityDefect } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import { productOf } from '../../math/sizes.js';
import { faultOfKraus } from '../../noise/channel.js';
import { dimensionsOf, wiresOf } from './operation.js';
import type { Block, ChannelOperation, Gate, QuditOperation, Rows, Wire } from './operation.js';
import { DEFECT } from './rows.js';

export const LIMITS = { dimension: 1024, wires: 100_000, operations: 2_000_000, nesting: 64, unitaryPower: 4096 };

const within = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

export function faultOfWire({ dimension, label }: Wire): string | undefined {
  if (!within(dimension, 2, LIMITS.dimension))
    return `a dimension is a whole number from 2 to ${LIMITS.dimension}, not ${dimension}`;
  return label === undefined || typeof label === 'string' ? undefined : 'a label must be a string';
}

function faultOfShape(rows: Rows, dimensions: readonly number[]): string | undefined {
  const size = productOf(dimensions);
  const odd = rows.find((row) => row.length !== size);
  if (rows.length === size && !odd) return undefined;
  const shape = `${rows.length}×${(odd ?? rows.at(0))?.length ?? 0}`;
  return `has a ${shape} matrix, but wires of dimension ${dimensions.join('×')} need ${size}×${size}`;
}

function faultOfGate(gate: Gate, dimensions: readonly number[]): string | undefined {
  if ('power' in gate && !Number.isSafeInteger(gate.power)) return `needs a whole power, not ${gate.power}`;
  if ('angle' in gate && !Array.isArray(gate.angle?.terms)) return 'needs an angle';
  if (gate.name === 'unitary') {
    if (Math.abs(gate.power) > LIMITS.unitaryPower) return `has a power beyond the limit of ${LIMITS.unitaryPower}`;
    const misfit = faultOfShape(gate.rows, dimensions);
    if (misfit) return misfit;
    const defect = unitarityDefect(M.fromRows(gate.rows));
    if (defect <= DEFECT * gate.rows.length) return undefined;
    return `has a matrix that is not unitary: U†U is ${defect.toPrecision(3)} from the identity`;
  }
  if (gate.name !== 'rotation') return dimensions.length === 1 ? undefined : `takes 1 wire, not ${dimensions.length}`;
  const { generators } = gate;
  if (dimensions.length > 2 || generators.length !== dimensions.length)
    return `takes one or two wires and a generator for each, not ${dimensions.length} and ${generators.length}`;
  const k = generators.findIndex((generator, at) => !within(generator, 1, dimensions[at] ** 2 - 1));
  if (k < 0) return undefined;
  return `uses generator ${generators[k]}, but wire ${gate.wires[k]} has dimension ${dimensions[k]} and generators 1 to ${dimensions[k] ** 2 - 1}`;
}

function faultOfChannel(channel: ChannelOperation, dimensions: readonly number[]): string | undefined {
  if (channel.name === 'kraus') {
    const misfit = channel.operators.map((rows) => faultOfShape(rows, dimensions)).find(Boolean);
    const fault = misfit ? undefined : faultOfKraus(channel.operators.map(M.fromRows));
    return misfit ?? (fault && `is not a channel: ${fault}`);
  }
  const p = channel.probability;
  if (typeof p !== 'string' && !(typeof p === 'number' && p >= 0 && p <= 1))
    return `needs a probability from 0 to 1, not ${p}`;
  if (channel.name !== 'depolarizing' && dimensions.length !== 1) return `takes 1 wire, not ${dimensions.length}`;
  if (channel.name === 'erasure' && !within(channel.level, 0, dimensions[0] - 1))
    return `leaves level ${channel.level}, but wire ${channel.wires[0]} has dimension ${dimensions[0]}`;
  return undefined;
}

function faultOfBlock({ body, wires }: Block, dimensions: readonly number[]): string | undefined {
  if (body.wires.length !== wires.length) return `has ${counted(body.wires.length, 'wire')}, not ${wires.length}`;
  const k = body.wires.findIndex(({ dimension }, at) => dimension !== dimensions[at]);
  if (k < 0) return undefined;
  return `needs dimension ${body.wires[k].dimension} on wire ${wires[k]}, which has dimension ${dimensions[k]}`;
}

function faultOn(operation: QuditOperation, wires: readonly Wire[]): string | undefined {
  const used = wiresOf(operation);
  if (operation.wires.length === 0) return 'needs a wire';
  const stray = used.findIndex((wire) => !within(wire, 0, wires.length - 1));
  if (stray >= 0) return `uses wire ${used[stray]}, but the circuit has ${counted(wires.length, 'wire')}`;
  if (new Set(used).size < used.length) return `uses wire ${used.find((wire, k) => used.indexOf(wire) < k)} twice`;
  const dimensions = dimensionsOf(wires, operation.wires);
  if (operation.kind === 'block') return faultOfBlock(operation, dimensions);
  return operation.kind === 'gate' ? faultOfGate(operation, dimensions) : faultOfChannel(operation, dimensions);
}

/** Why the operation cannot stand on these wires, if it cannot. */
export function faultOfOperation(operation: QuditOperation, wires: readonly Wire[]): string | undefined {
  if (!Array.isArray(operation?.wires)) return 'this is not a qudit operation';
  const fault = faultOn(operation, wires);
  return fault && `${operation.kind === 'block' ? 'the block' : operation.name} ${fault}`;
}
