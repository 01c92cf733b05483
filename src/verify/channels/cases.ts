import type { Operation } from '../../circuit/operation.js';
import type { Pair } from '../structure.js';
import { both } from './channels.js';
import { fromDigits } from './program.js';

const MOST_OUTCOMES = 8;

/** The operations with each conditional gate run or left out. `valueOf` gives a bit after its nth write. */
function resolved(operations: readonly Operation[], valueOf: (write: string) => number): Operation[] {
  const writes = new Map<number, number>();
  const read = (bit: number): number => (writes.has(bit) ? valueOf(`${bit}#${writes.get(bit)}`) : 0);
  return operations.flatMap((operation) => {
    if (operation.kind === 'measure') writes.set(operation.bit, (writes.get(operation.bit) ?? 0) + 1);
    if (operation.kind !== 'gate' || !operation.condition) return operation;
    const { condition, ...plain } = operation;
    return fromDigits(condition.bits.map(read)) === condition.value ? plain : [];
  });
}

/** The pair for each value of the outcomes that its conditional gates read. Nothing if there are too many, or no such gate. */
export function* casesOf(pair: Pair<readonly Operation[]>): Generator<Pair<Operation[]>> {
  if (!pair.some((side) => side.some(({ kind, condition }) => kind === 'gate' && condition))) return;
  const seen = new Set<string>();
  for (const side of pair) resolved(side, (write) => seen.add(write).size & 1);
  const outcomes = [...seen];
  if (outcomes.length > MOST_OUTCOMES) return;
  for (let values = 0; values < 2 ** outcomes.length; values++) {
    yield both(pair, (side) => resolved(side, (write) => (values >> outcomes.indexOf(write)) & 1));
  }
}
