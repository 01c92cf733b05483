/** For unitary U and V, U·A·V and U·B·V differ just when A and B do, so what two circuits share at each end can go. */
import { roleOf } from '../circuit/maps.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { fingerprint } from './comb.js';
import { compareMaps } from './maps.js';
import type { Different } from './verdict.js';

type Operations = readonly PhotonicOperation[];

function withoutSharedStart(a: Operations, b: Operations, modes: number): [Operations, Operations] {
  const waiting = Array.from({ length: modes }, (): number[] => []);
  for (let k = b.length - 1; k >= 0; k--) for (const mode of b[k].modes) waiting[mode].push(k);
  const [blocked, shared] = [new Set<number>(), new Set<number>()];
  const rest = a.filter((gate) => {
    const twin = waiting[gate.modes[0]].at(-1);
    const isShared =
      twin !== undefined &&
      roleOf(gate) === 'gate' &&
      gate.modes.every((mode) => !blocked.has(mode) && waiting[mode].at(-1) === twin) &&
      fingerprint(gate) === fingerprint(b[twin]);
    if (isShared) shared.add(twin);
    for (const mode of gate.modes) {
      if (isShared) waiting[mode].pop();
      else blocked.add(mode);
    }
    return !isShared;
  });
  return [rest, b.filter((_, k) => !shared.has(k))];
}

export function differenceWithin(a: PhotonicCircuit, b: PhotonicCircuit): Different | undefined {
  const tails = withoutSharedStart(a.operations, b.operations, a.modes);
  const cores = withoutSharedStart(tails[0].toReversed(), tails[1].toReversed(), a.modes);
  const trimmed = [a.operations.length - tails[0].length, tails[0].length - cores[0].length] as const;
  const result = compareMaps({ ...a, operations: cores[0].toReversed() }, { ...b, operations: cores[1].toReversed() });
  if (result.verdict !== 'different' || result.witness.kind !== 'entry') return undefined;
  return trimmed[0] + trimmed[1] === 0 ? result : { ...result, witness: { ...result.witness, trimmed } };
}
