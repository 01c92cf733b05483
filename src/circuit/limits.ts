/** The largest circuit that is accepted. Readers refuse more before they allocate it. */
export const limits = Object.freeze({
  qubits: 100_000,
  bits: 100_000,
  /** Operations in a file, once its gate definitions and whole-register operands are expanded. */
  operations: 10_000_000,
  /** Depth of gate definitions, of includes, and of brackets in an expression. */
  nesting: 200,
});
