import { isTerminal } from '../../rules/decompose/bases/basis.js';
import type { Basis } from '../../rules/decompose/bases/basis.js';
import type { Circuit } from '../circuit/circuit.js';
import { nameOf, paramsOf } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import { angleLabel } from '../draw/labels.js';
import { leavesOf } from './leaves.js';

export interface Stray {
  readonly index: number;
  /** "is t", or for a block "holds rz(π)". */
  readonly found: string;
}

/** The first operation that is, or holds, something that the basis has a say in and does not allow. */
export function strayIn({ operations }: Circuit, basis: Basis): Stray | undefined {
  const isStray = (leaf: Operation): boolean =>
    (leaf.kind === 'gate' || leaf.kind === 'composite' || leaf.kind === 'opaque') && !isTerminal(basis, leaf);
  for (const [index, operation] of operations.entries()) {
    const leaf = leavesOf(operation).find(isStray);
    if (!leaf) continue;
    const angles = paramsOf(leaf).map(angleLabel).join(', ');
    return { index, found: `${leaf === operation ? 'is' : 'holds'} ${nameOf(leaf)}${angles && `(${angles})`}` };
  }
  return undefined;
}
