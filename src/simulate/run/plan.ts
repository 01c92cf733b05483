/** A circuit as steps that branch, and an ending that is read off each final state at once. */
import type { Circuit } from '../../circuit/circuit.js';
import { placedBody } from '../../circuit/inline.js';
import { limits } from '../../circuit/limits.js';
import { bitsOf, effect, isInert, when } from '../../circuit/operation.js';
import type { Condition, Effect, Measure, Not, Operation } from '../../circuit/operation.js';
import { cannotSimulate } from '../../failure.js';
import { toReducedRadians } from '../../math/angle.js';
import { copier } from './bits.js';
import type { Extension, Meaning, Unitary, Workload } from './engine.js';
import type { Ending, Fork } from './fork.js';
import { measuring, preparing, resetting } from './meanings.js';
import { refuse } from './options.js';
import { probeOf } from './probe.js';
import type { Probe } from './probe.js';

export type Step =
  | Fork
  | { readonly kind: 'run'; readonly stretch: readonly Unitary[] }
  | { readonly kind: 'phase'; readonly radians: number }
  /** Goes on at step `otherwise` unless the condition holds. */
  | { readonly kind: 'test'; readonly condition: Condition; readonly otherwise: number }
  | { readonly kind: 'probe'; readonly probe: Probe }
  | { readonly kind: 'moment' };

export interface Plan {
  readonly steps: readonly Step[];
  readonly ending: Ending;
  readonly workload: Workload;
}

/** Stands in a circuit where a moment ends. */
export const END_OF_MOMENT = effect('moment', [0]);

type Item = Operation | Extract<Step, { kind: 'phase' }>;

/** Without what does nothing, and with the bodies of blocks that always run in their places. */
function opened(operations: readonly Operation[], radians: number, items: Item[] = []): Item[] {
  if (radians !== 0) items.push({ kind: 'phase', radians });
  for (const operation of operations) {
    if (operation.kind === 'block' && !operation.condition)
      opened(placedBody(operation), toReducedRadians(operation.body.phase), items);
    else if (!isInert(operation) && items.push(operation) > 2 * limits.operations)
      refuse('too-large', `the circuit expands to more than ${limits.operations} operations`);
  }
  return items;
}

export const isProbe = (item: Item): boolean => item.kind === 'effect' && /^(snapshot$|qobj:save_)/.test(item.name);

/** What a conditional block really does, whatever wires it is placed on. */
const leavesOf = (operation: Operation): Operation[] =>
  operation.kind === 'block'
    ? placedBody(operation).flatMap((inner) => (isInert(inner) ? [] : leavesOf(when(operation.condition, inner))))
    : [operation];

/** Sets apart the measurements that nothing but classical steps follows, and those steps. */
function split(items: readonly Item[], { qubits, bits }: Circuit) {
  const [busyQubits, busyBits, measuredLater] = [qubits, bits, bits].map((size) => new Uint8Array(size));
  const [body, measures, classical]: [Item[], Measure[], (Not | Effect)[]] = [[], [], []];
  let probed = false;
  for (const item of items.toReversed()) {
    const leaves = item.kind === 'phase' ? [] : leavesOf(item);
    probed ||= leaves.some(isProbe);
    if (probed || item.kind === 'phase' || item === END_OF_MOMENT) {
      body.push(item);
      continue;
    }
    const own = item.kind === 'block' ? leaves.flatMap(bitsOf) : bitsOf(item);
    const isLast = own.every((bit) => !busyBits[bit]) && item.qubits.every((qubit) => !busyQubits[qubit]);
    const isClassical = (item.kind === 'not' || item.kind === 'effect') && item.qubits.length === 0;
    if (isLast && item.kind === 'measure' && !item.condition) {
      if (!measuredLater[item.bit]) measures.push(item);
      measuredLater[item.bit] = 1;
    } else if (isLast && isClassical && own.every((bit) => !measuredLater[bit])) classical.push(item);
    else {
      for (const bit of own) busyBits[bit] = 1;
      for (const leaf of leaves) for (const qubit of leaf.qubits) busyQubits[qubit] = 1;
      body.push(item);
    }
  }
  return { body: body.reverse(), measures: measures.sort((a, b) => a.bit - b.bit), classical: classical.reverse() };
}

export const writesBits = (operation: Operation): boolean =>
  operation.kind === 'block'
    ? operation.body.operations.some(writesBits)
    : 'bit' in operation || (operation.kind === 'effect' && operation.bits.length > 0);

const flipping: Meaning = (_, value) => [{ probability: 1, value: value ^ 1n }];

/** The circuit has no symbol. */
export function planOf(given: Circuit, extension: Extension): Plan {
  const circuit = extension.rewrite?.(given) ?? given;
  const [steps, unitaries, effects]: [Step[], Unitary[], Effect[]] = [[], [], []];
  let stretch: Unitary[] = [];
  let radians = 0;

  const endStretch = (): void => {
    if (stretch.length > 0) steps.push({ kind: 'run', stretch: Object.freeze(stretch) });
    if (radians !== 0) steps.push({ kind: 'phase', radians });
    [stretch, radians] = [[], 0];
  };
  const add = (step: Step): number => (endStretch(), steps.push(step) - 1);

  function forkOf(operation: Not | Effect): Fork {
    if (operation.kind === 'not') return { kind: 'fork', bits: [operation.bit], meaning: flipping };
    const meaning = extension.meaningOf?.(operation) ?? preparing(operation);
    const hint = extension.meaningOf ? '' : '; for noise, use the simulate of zxfold/noise';
    if (!meaning) cannotSimulate(`the effect ${operation.name} has no meaning to this simulator${hint}`);
    effects.push(operation);
    return { kind: 'fork', bits: operation.bits, meaning };
  }

  function emit(operation: Operation): unknown {
    switch (operation.kind) {
      case 'gate':
      case 'composite':
        unitaries.push(operation);
        return stretch.push(operation);
      case 'block':
        return opened(placedBody(operation), toReducedRadians(operation.body.phase)).forEach(follow);
      case 'measure':
        return add({ kind: 'fork', bits: [operation.bit], meaning: measuring(operation.qubits[0]) });
      case 'reset':
        return add({ kind: 'fork', bits: [], meaning: resetting(operation.qubits[0]) });
      case 'not':
        return add(forkOf(operation));
      case 'effect':
        if (operation === END_OF_MOMENT) return add({ kind: 'moment' });
        return add(isProbe(operation) ? { kind: 'probe', probe: probeOf(operation, circuit) } : forkOf(operation));
      case 'opaque':
        return cannotSimulate(`the opaque gate ${operation.name} has no matrix, so it cannot be simulated`);
      case 'barrier':
      case 'annotation':
        return undefined;
    }
  }

  function follow(item: Item): void {
    if (item.kind === 'phase') return void (radians += item.radians);
    if (!item.condition) return void emit(item);
    const { condition, ...always } = item;
    const at = add({ kind: 'test', condition, otherwise: 0 });
    emit(always);
    endStretch();
    steps[at] = { kind: 'test', condition, otherwise: steps.length };
  }

  const { body, measures, classical } = split(opened(circuit.operations, toReducedRadians(circuit.phase)), circuit);
  body.forEach(follow);
  endStretch();

  const measured = circuit.operations.some(writesBits);
  const reads = measured
    ? measures.map(({ qubits, bit }) => [qubits[0], bit])
    : Array.from({ length: circuit.qubits }, (_, qubit) => [qubit, qubit]);
  const places = new Map<number, number>();
  for (const [qubit] of reads) if (!places.has(qubit)) places.set(qubit, places.size);
  const ending: Ending = {
    qubits: [...places.keys()],
    write: copier(reads.map(([qubit, bit]) => [places.get(qubit) ?? 0, bit])),
    classical: classical.map((operation) => ({ ...forkOf(operation), condition: operation.condition })),
    width: measured ? circuit.bits : circuit.qubits,
  };
  return { steps, ending, workload: { qubits: circuit.qubits, unitaries, effects } };
}
