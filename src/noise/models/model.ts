/** A noise model is a strategy of the rewriting engine, which remembers what it was made of so that it can be combined. */
import * as E from 'fp-ts/lib/Either.js';
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { lowerGate } from '../../circuit/decompose.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitRule, CircuitStrategy } from '../../circuit/domain.js';
import { inline, placedBody } from '../../circuit/inline.js';
import type { Inlined } from '../../circuit/inline.js';
import { block, when } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { attempt } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { rewrite } from '../../rewrite/run.js';
import { sequence, sweep } from '../../rewrite/strategy.js';
import { flatten } from '../../synthesize/flatten.js';
import { idlePass } from './idle.js';
import type { Idling } from './idle.js';
import { refuse } from './marks.js';
import { placingRule } from './placement.js';
import type { Placement } from './placement.js';

export interface Parts {
  readonly placements: readonly Placement[];
  readonly idlings: readonly Idling[];
  /** Each says which gates a machine would run as smaller ones. */
  readonly splits: readonly ((operation: Operation) => boolean)[];
}

/** A strategy that puts channels into a circuit. */
export type NoiseModel = CircuitStrategy & {
  /** @internal */
  readonly noise: Parts;
};

/** A model that is a single rule, so `matches`, `step` and `once` take it too. */
export type NoiseRule = CircuitRule & NoiseModel;

const NO_PARTS: Parts = { placements: [], idlings: [], splits: [] };

export const UNLIMITED = { steps: Infinity };

export const ruleOf = (name: string, placement: Placement): NoiseRule =>
  Object.freeze({ ...placingRule(name, [placement]), noise: { ...NO_PARTS, placements: [placement] } });

/** The circuit as the machine would run it. It is the argument itself if there is nothing to open. */
export function opened({ splits }: Parts, input: Circuit): Circuit {
  const isSplit = (operation: Operation): boolean =>
    (operation.kind === 'gate' || operation.kind === 'composite') && splits.some((wanted) => wanted(operation));
  const expand = (operation: Operation): Inlined | undefined => {
    if (!isSplit(operation)) return undefined;
    if (operation.kind === 'gate') {
      const { gates, phase } = lowerGate(operation);
      return { operations: gates, phase };
    }
    return inline(flatten(withOperations(input, [operation], Angles.zero)), { expand, latches: false });
  };
  const isOpen = (operation: Operation): boolean => operation.kind !== 'block' && !isSplit(operation);
  if (input.operations.every(isOpen)) return input;
  const output = inline(input, { expand, latches: false });
  // Blocks that have to stay come back as copies, which is no change.
  const stayed = (operation: Operation, k: number): boolean =>
    operation.kind === 'block' ? output.operations[k].kind === 'block' && !!operation.condition : isOpen(operation);
  return output.operations.length === input.operations.length && input.operations.every(stayed) ? input : output;
}

/** A conditional block that writes a bit of its own condition cannot be opened, so its noise goes inside it. */
function insideBlocks(body: CircuitStrategy): CircuitStrategy {
  const pass = circuitPass('noise inside blocks', (input) => {
    const operations = input.operations.map((operation): Operation => {
      if (operation.kind !== 'block') return operation;
      const inner = withOperations(input, placedBody(operation), Angles.zero);
      const noisy = rewrite(sequence(body, pass), UNLIMITED)(inner);
      return noisy === inner ? operation : when(operation.condition, block(operation.name, noisy));
    });
    return operations.every((each, k) => each === input.operations[k]) ? input : withOperations(input, operations);
  });
  return pass;
}

export function modelOf(given: Partial<Parts>): NoiseModel {
  const noise = { ...NO_PARTS, ...given };
  const open = circuitPass('open for noise', (input) => opened(noise, input));
  const place = sweep(placingRule('add noise', noise.placements));
  // Idle times come first, while the gates that a channel will replace still take their time.
  const strategy = sequence(open, idlePass(noise.idlings), place, insideBlocks(sequence(open, place)));
  return Object.freeze({ ...strategy, noise });
}

export const partsOf = (model: NoiseModel): Parts =>
  model?.noise ?? refuse('expected a noise model, such as models.after(channel)');

/** All of these at once, everywhere in a circuit. Channels that meet at one place act in the order given. */
export function combine(...models: readonly NoiseModel[]): NoiseModel {
  const parts = models.map(partsOf);
  return modelOf({
    placements: parts.flatMap(({ placements }) => placements),
    idlings: parts.flatMap(({ idlings }) => idlings),
    splits: parts.flatMap(({ splits }) => splits),
  });
}

/** The circuit with the model's noise, and with its blocks opened. Adding the same model again changes nothing. */
export const addNoise =
  (model: NoiseModel) =>
  (input: Circuit): E.Either<Failure, Circuit> =>
    attempt(() => rewrite(combine(model), UNLIMITED)(input));
