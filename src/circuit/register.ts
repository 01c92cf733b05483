/** A named run of qubits or classical bits. */
export interface Register {
  readonly name: string;
  readonly size: number;
}

export const totalSize = (registers: readonly Register[]): number => registers.reduce((sum, { size }) => sum + size, 0);

/** The name of each wire, in order: `q[0]`, `q[1]`, … */
export const wireNames = (registers: readonly Register[]): string[] =>
  registers.flatMap(({ name, size }) => Array.from({ length: size }, (_, index) => `${name}[${index}]`));
