import { test } from 'vitest';
import { circuit, gates, isPlainGate } from 'zxfold';
import type { Circuit } from 'zxfold';
import { checkBasis, checkIdempotent, checkPass, circuits } from 'zxfold/testing';

/** CX = H·CZ·H */
const toCz = (input: Circuit): Circuit =>
  circuit(
    input,
    input.operations.flatMap((operation) => {
      if (!isPlainGate(operation) || operation.name !== 'cx') return [operation];
      const [control, target] = operation.qubits;
      return [gates.h(target), gates.cz(control, target), gates.h(target)];
    }),
  );

test('toCz keeps the meaning', () => {
  checkPass(toCz);
});

test('toCz leaves no cx, and nothing for a second run to do', () => {
  checkBasis(toCz, ['h', 't', 'cz'], { inputs: circuits({ gates: ['h', 't', 'cx'] }) });
  checkIdempotent(toCz);
});
