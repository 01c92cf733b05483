/** Up to one-qubit Cliffords there are nine entangling gates on two wires: one for each choice of a Pauli on each. */

/** A Pauli letter is x + 2z. */
export const [I, X, Z, Y] = [0, 1, 2, 3];

/** Applies one Pauli to wire `b` where another is −1 on wire `a`. It is its own inverse. */
export interface Move {
  readonly a: number;
  readonly b: number;
  readonly kind: number;
}

export const KINDS = 9;
export const axisOnA = (kind: number): number => 1 + Math.floor(kind / 3);
export const axisOnB = (kind: number): number => 1 + (kind % 3);

/** Sets of kinds, as masks. */
export const ANY_KIND = 2 ** KINDS - 1;
export const CX_KINDS = (1 << (3 * (Z - 1) + X - 1)) | (1 << (3 * (X - 1) + Z - 1));

export const clash = (first: number, second: number): boolean => first !== I && second !== I && first !== second;

/** What a move makes of the letters of a Pauli on its two wires, signs apart. */
export function moved(kind: number, onA: number, onB: number): [number, number] {
  const [axisA, axisB] = [axisOnA(kind), axisOnB(kind)];
  return [clash(onB, axisB) ? onA ^ axisA : onA, clash(onA, axisA) ? onB ^ axisB : onB];
}

export const sameMove = (first: Move | undefined, { a, b, kind }: Move): boolean =>
  first?.a === a && first.b === b && first.kind === kind;
