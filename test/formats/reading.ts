import { expect } from 'vitest';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { writeQasm } from '../../src/formats/qasm2/write.js';

export const HEADER = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n';

export const read = (source, options = {}) => orThrow(parseQasm(source, options));

export const write = (circuit) => orThrow(writeQasm(circuit));

export function failure(result) {
  expect(result._tag).toBe('Left');
  return result.left;
}
