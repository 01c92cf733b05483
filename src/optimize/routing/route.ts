import * as E from 'fp-ts/lib/Either.js';
import { circuit as circuitOf, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { costs } from '../../circuit/costs.js';
import { lower } from '../../circuit/decompose.js';
import { nameOf } from '../../circuit/operation.js';
import { needsCoupling } from '../../device/check.js';
import type { Coupling, Device } from '../../device/device.js';
import { deviceOf } from '../../device/parse.js';
import { Topology } from '../../device/topology.js';
import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import type { Random } from '../../math/random.js';
import { requireCircuit } from '../../misuse.js';
import { tryFlatten } from '../../synthesize/flatten.js';
import { completed } from '../../verify/meanings/layout.js';
import { embedding } from './embedding.js';
import { faultOfLayout, faultOfRouteOptions } from './options.js';
import type { RouteOptions } from './options.js';
import { replay, splitEnding, withoutSwaps } from './replay.js';
import { BUDGETS, search } from './search.js';
import { meetingsOf, skeletonOf } from './skeleton.js';
import { shareOut, startFor } from './starts.js';
import { alongEdges, mergeSwaps } from './swaps.js';

/** Where the input's qubit k starts and ends on the device. With `ancillas: true`, these are options of `verify`. */
export interface Layouts {
  readonly initialLayout: readonly number[];
  readonly finalLayout: readonly number[];
}

/** A circuit that fits a device, with where its qubits start and end. */
export interface Routed extends Layouts {
  /** On all of the device's qubits, as one register, with the input's classical registers. */
  readonly circuit: Circuit;
  readonly swaps: number;
  /** How many more two-qubit gates it has than the lowered input, with a swap as three. */
  readonly added: number;
}

/** Why a circuit cannot be routed. */
export type RouteFailure = Failure<'invalid-device' | 'invalid-option' | 'cannot-flatten' | 'cannot-route'>;

const cannotRoute = (message: string) => E.left({ kind: 'cannot-route' as const, message });

type Starts = (trial: number, random: Random) => readonly number[];

function startsOf(
  wanted: Topology,
  topology: Topology,
  { initialLayout, effort = 'default' }: RouteOptions,
): E.Either<RouteFailure, Starts> {
  if (initialLayout) {
    const partOf = (qubit: number): number => topology.partOf[initialLayout[qubit]];
    for (const [first, ...others] of wanted.parts) {
      const cut = others.find((qubit) => partOf(qubit) !== partOf(first));
      if (cut === undefined) continue;
      return cannotRoute(
        `qubits ${first} and ${cut} are linked by gates, but the initial layout puts them on ${initialLayout[first]} and ${initialLayout[cut]}, which no path joins`,
      );
    }
    return E.right(() => initialLayout);
  }
  const fitsAsItIs = wanted.neighbours.every((partners, qubit) =>
    partners.every((partner) => topology.neighbours[qubit].includes(partner)),
  );
  const perfect = fitsAsItIs ? [] : embedding(wanted, topology, BUDGETS[effort].embedding + 8 * topology.size);
  if (perfect) return E.right(() => completed(topology.size, perfect));
  const shares = shareOut(wanted, topology);
  if (shares) return E.right((trial, random) => startFor(trial, shares, topology, random));
  const sizes = ({ parts }: Topology): string => {
    const linked = parts.map((part) => part.length).filter((size, k) => size > 1 || k === 0);
    return linked.slice(0, 8).join(', ') + (linked.length > 8 ? ', …' : '');
  };
  return cannotRoute(
    `found no way to fit the circuit's groups of interacting qubits (of sizes ${sizes(wanted)}) into the device's connected parts (of sizes ${sizes(topology)})`,
  );
}

/** An empty circuit on the device's qubits, in a register whose name no classical one has. */
function blankOn({ qubits }: Device, { classicalRegisters }: Circuit): Circuit {
  let name = 'q';
  while (classicalRegisters.some((register) => register.name === name)) name += '_';
  return circuitOf({ qubits: [{ name, size: qubits }], bits: classicalRegisters });
}

/** Why the circuit cannot go on the device with these options, as far as that shows without a search. */
export function faultOfFit(input: Circuit, device: Device, { initialLayout }: RouteOptions): RouteFailure | undefined {
  if (input.qubits > device.qubits) {
    const message = `the circuit has ${counted(input.qubits, 'qubit')}, and the device only ${device.qubits}`;
    return { kind: 'cannot-route', message };
  }
  return faultOfLayout(initialLayout, input.qubits, device.qubits);
}

function routeOn(device: Device, input: Circuit, options: RouteOptions): E.Either<RouteFailure, Routed> {
  const fault = faultOfRouteOptions(options) ?? faultOfFit(input, device, options);
  if (fault) return E.left(fault);
  const { effort = 'default', seed = 0, keepSwaps = false, initialLayout } = options;
  const { circuit: renamed, outputs } = withoutSwaps(input);
  const lowered = lower(renamed);
  const wide = lowered.operations.find((operation) => needsCoupling(operation) && operation.qubits.length > 2);
  if (wide) {
    return cannotRoute(`${nameOf(wide)} acts on ${wide.qubits.length} qubits, and has no definition in smaller gates`);
  }
  const parts = splitEnding(lowered);
  const skeleton = skeletonOf(parts.body, lowered.qubits, lowered.bits);
  const topology = new Topology(device.qubits, device.edges);
  const problem = {
    skeleton,
    qubits: input.qubits,
    topology,
    merging: !keepSwaps,
    pinned: initialLayout !== undefined,
  };

  return E.map((starts: Starts): Routed => {
    const plan = search(problem, starts, BUDGETS[effort], seed);
    const placed = replay(parts, skeleton, plan);
    const operations = alongEdges(keepSwaps ? placed : mergeSwaps(placed, device.qubits), device, keepSwaps);
    const circuit = withOperations(blankOn(device, input), operations, lowered.phase);
    return {
      circuit,
      initialLayout: plan.start.slice(0, input.qubits),
      finalLayout: outputs.map((qubit) => plan.end[qubit]),
      swaps: plan.steps.length - skeleton.tasks.length,
      added: costs(circuit).twoQubit - costs(input).twoQubit,
    };
  })(startsOf(new Topology(lowered.qubits, meetingsOf(skeleton)), topology, options));
}

/**
 * The circuit placed on a device and lowered, with swaps wherever a gate's qubits are not neighbours. Under the two
 * layouts it has exactly the input's matrix, or channel. The same input, options and seed give the same result.
 */
export const route =
  (coupling: Coupling, options: RouteOptions = {}) =>
  (input: Circuit): E.Either<RouteFailure, Routed> => {
    requireCircuit('route', input);
    return E.flatMap(deviceOf(coupling), (device) =>
      E.flatMap(tryFlatten(input), (flat) => routeOn(device, flat, options)),
    );
  };
