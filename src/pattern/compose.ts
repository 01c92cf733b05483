import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../failure.js';
import type { Failure } from '../failure.js';
import type { Basis } from './basis.js';
import { mapNodes, mapSignals, N, signal } from './command.js';
import { allNodes, unusedNodes } from './nodes.js';
import { assemblePattern, tryPattern } from './pattern.js';
import type { InvalidPattern, Pattern } from './pattern.js';

/** Prepares inputs, which then are inputs no more. A list has an entry for each input, null for one that stays open. */
export const withInputStates =
  (states: Basis | readonly (Basis | null)[]) =>
  ({ inputs, outputs, commands }: Pattern): E.Either<InvalidPattern, Pattern> => {
    const each = 'plane' in states ? inputs.map(() => states) : states;
    if (each.length !== inputs.length) {
      const message = `the pattern has ${counted(inputs.length, 'input')}, but the list has ${counted(each.length, 'state')}`;
      return E.left({ kind: 'invalid-pattern', message });
    }
    const preparations = each.flatMap((state, k) => (state ? [N(inputs[k], state)] : []));
    return tryPattern({ inputs: inputs.filter((_, k) => !each[k]), outputs }, [...preparations, ...commands]);
  };

/** Two patterns as one. */
export interface Composed {
  readonly pattern: Pattern;
  /** The number that each node of the second pattern now has. Those of the first keep theirs. */
  readonly renamed: ReadonlyMap<number, number>;
}

/** An output node of the first pattern, and the input node of the second that it feeds. */
export type Join = readonly [output: number, input: number];

/**
 * `first`, and then `second`. By default output k feeds input k; with no joins they stand side by side. The inputs and
 * outputs that stay open are listed with those of `first` in front.
 */
export function compose(
  first: Pattern,
  second: Pattern,
  joins?: readonly Join[],
): E.Either<Failure<'invalid-join'>, Composed> {
  const refuse = (message: string): E.Either<Failure<'invalid-join'>, never> =>
    E.left({ kind: 'invalid-join', message });
  if (!joins && first.outputs.length !== second.inputs.length) {
    const [has, takes] = [counted(first.outputs.length, 'output'), counted(second.inputs.length, 'input')];
    return refuse(`the first pattern has ${has} and the second has ${takes}: say which to join`);
  }
  const [outputs, inputs, renamed] = [new Set(first.outputs), new Set(second.inputs), new Map<number, number>()];
  for (const [output, input] of joins ?? first.outputs.map((node, k) => [node, second.inputs[k]])) {
    if (!outputs.delete(output)) return refuse(`node ${output} is not an open output of the first pattern`);
    if (!inputs.delete(input)) return refuse(`node ${input} is not an open input of the second pattern`);
    renamed.set(input, output);
  }
  const unused = unusedNodes(allNodes(first));
  for (const node of allNodes(second)) if (!renamed.has(node)) renamed.set(node, unused());
  const rename = (node: number): number => renamed.get(node) ?? node;
  const commands = second.commands.map((command) =>
    mapSignals(mapNodes(command, rename), (nodes) => signal(nodes.map(rename))),
  );
  const pattern = assemblePattern(
    [...first.inputs, ...[...inputs].map(rename)],
    [...outputs, ...second.outputs.map(rename)],
    [...first.commands, ...commands],
  );
  return E.right({ pattern, renamed });
}
