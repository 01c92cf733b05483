import { measureX, measureXX, measureY, measureYY, measureZZ } from '../circuit/blocks.js';
import { block, gate, measure, sameOperation } from '../circuit/operation.js';
import type { Block, Operation } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';

const PAIRS = new Map([
  ['XX', measureXX],
  ['YY', measureYY],
  ['ZZ', measureZZ],
]);

/** Measures a product of X, Y and Z, one letter a qubit. The bit is 0 for the eigenvalue +1, and nothing else is learnt. */
export function measureProduct(letters: string, qubits: readonly number[], bit: number): Operation {
  if (letters.length === 1) return (letters === 'X' ? measureX : letters === 'Y' ? measureY : measure)(qubits[0], bit);
  const pair = PAIRS.get(letters);
  if (pair) return pair(qubits[0], qubits[1], bit);
  const gather = [
    ...[...letters].flatMap((letter, k) => (letter === 'Z' ? [] : [gate(letter === 'X' ? 'h' : 'hyz', [k])])),
    ...qubits.slice(1).map((_, k) => gate('cx', [k + 1, 0])),
  ];
  const operations = [...gather, measure(0, 0), ...gather.toReversed()];
  const body = { qubits: qubits.length, bits: 1, operations, phase: Angles.zero };
  return block(`measure_${letters.toLowerCase()}`, body, qubits, [bit]);
}

/** The product that a block measures, if `measureProduct` made it. Anybody may use the name, so the body decides. */
export function measuredLetters(operation: Block): string | undefined {
  const letters = /^measure_([xyz]+)$/.exec(operation.name)?.[1].toUpperCase();
  if (letters?.length !== operation.qubits.length) return undefined;
  return sameOperation(operation, measureProduct(letters, operation.qubits, operation.bits[0])) ? letters : undefined;
}
