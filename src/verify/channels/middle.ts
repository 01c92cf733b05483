import { undone } from '../../circuit/decompose.js';
import { isPlainGate, relabelled } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import { trimStart } from '../structure.js';
import type { Pair } from '../structure.js';
import { both } from './channels.js';
import type { Channels, Difference } from './channels.js';

/** Takes away the gates that both circuits start with, short of any wall and of the closed qubits. */
function sharedStart(
  pair: Pair<readonly Operation[]>,
  closed: readonly boolean[],
): { shared: Gate[]; rests: Pair<Operation[]> } {
  const [a, b] = both(pair, (operations) => {
    const blocked = [...closed];
    const [head, tail]: [Gate[], Operation[]] = [[], []];
    for (const operation of operations) {
      if (isPlainGate(operation) && !operation.qubits.some((qubit) => blocked[qubit])) head.push(operation);
      else {
        tail.push(operation);
        for (const qubit of operation.qubits) blocked[qubit] = true;
      }
    }
    return { head, tail };
  });
  const { shared, rests } = trimStart([a.head, b.head], closed.length);
  return {
    shared,
    rests: [
      [...rests[0], ...a.tail],
      [...rests[1], ...b.tail],
    ],
  };
}

export interface Middle {
  readonly channels: Channels;
  /** A difference of the middles, as one of the whole circuits. */
  readonly lift: (difference: Difference) => Difference;
}

/** The same question without the unitaries that both circuits start and end with, on the qubits that are left. */
export function middleOf(whole: Channels): Middle {
  const { outputs, zeros } = whole;
  const start = sharedStart(
    whole.operations,
    outputs.map((_, qubit) => zeros.has(qubit)),
  );
  const end = sharedStart(
    both(start.rests, (side) => side.reverse()),
    outputs.map((output) => output !== 'kept'),
  );
  const used = [...new Set(end.rests.flatMap((side) => side.flatMap(({ qubits }) => qubits)))].sort((a, b) => a - b);
  const place = new Int32Array(outputs.length).fill(-1);
  used.forEach((qubit, k) => (place[qubit] = k));
  return {
    channels: {
      ...whole,
      operations: both(end.rests, (side) => relabelled(side.reverse(), (qubit) => place[qubit])),
      zeros: new Set([...used.keys()].filter((k) => zeros.has(used[k]))),
      outputs: used.map((qubit) => outputs[qubit]),
    },
    lift: ({ input, before = [], letters, ...rest }) => ({
      ...rest,
      input: [...place]
        .map((k) => (k < 0 ? '0' : input.charAt(used.length - 1 - k)))
        .reverse()
        .join(''),
      before: relabelled(before, (k) => used[k]).concat(undone(start.shared)),
      after: letters.length > 0 ? undone(end.shared.toReversed()) : [],
      letters: letters.map(([k, letter]) => [used[k], letter]),
    }),
  };
}
