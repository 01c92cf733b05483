import * as E from 'fp-ts/lib/Either.js';
import { attempt } from '../failure.js';
import type { Failure } from '../failure.js';
import { invalidDevice, tryCouplingMap } from './device.js';
import type { Device, InvalidDevice } from './device.js';
import { grid, heavyHex, line, ring } from './shapes.js';

export const DEVICE_NAMES = 'line:5, ring:8, grid:3x4 or heavy-hex:5';

const SHAPES = new Map<string, (...sizes: number[]) => Device>([
  ['line', line],
  ['ring', ring],
  ['grid', grid],
  ['heavy-hex', heavyHex],
]);

function named(text: string): E.Either<InvalidDevice, Device> {
  const [, name, numbers] = /^([a-z-]+):(\d+(?:x\d+)?)$/.exec(text) ?? ['', '', ''];
  const [shape, sizes] = [SHAPES.get(name), numbers.split('x').map(Number)];
  if (shape?.length !== sizes.length) {
    return E.left(invalidDevice(`a device is a name such as ${DEVICE_NAMES}, or a JSON list of edges`));
  }
  return E.mapLeft(({ message }: Failure) => invalidDevice(message))(attempt(() => shape(...sizes)));
}

/** The device that a name, a list of edges or an object describes. The object is ours, or a Qiskit backend's configuration. */
export function deviceOf(description: unknown): E.Either<InvalidDevice, Device> {
  if (typeof description === 'string') return named(description);
  if (typeof description !== 'object' || description === null || Array.isArray(description)) {
    return tryCouplingMap(description);
  }
  const fields: Record<string, unknown> = { ...description };
  return tryCouplingMap(fields.edges ?? fields.coupling_map, {
    qubits: fields.qubits ?? fields.n_qubits,
    directed: fields.directed,
  });
}

/** The device in a name such as `grid:3x4`, or in JSON. */
export function parseDevice(text: string): E.Either<InvalidDevice, Device> {
  if (!/^\s*[[{]/.test(text)) return named(text.trim());
  const json = E.tryCatch(
    (): unknown => JSON.parse(text),
    (error) => invalidDevice(`the coupling map is not JSON: ${error instanceof Error ? error.message : ''}`),
  );
  return E.flatMap(json, deviceOf);
}
