/**
 * One-qubit Cliffords without their signs. A wire's frame is the pair of Paulis that its X and Z stand for, each a bit
 * vector, and a letter is one of the three Paulis in a frame.
 */
export const [X, Z, Y] = [1, 2, 3];

/** A change of frame: the letters, in the old frame, of the new X and the new Z. */
export type Turn = number;

export const turn = (x: number, z: number): Turn => (x << 2) | z;
export const newX = (of: Turn): number => of >> 2;
export const newZ = (of: Turn): number => of & 3;

export const STRAIGHT = turn(X, Z);
export const HADAMARD = turn(Z, X);
export const PHASE = turn(Y, Z);

/** The vector that a letter stands for in the frame (x, z). */
export const vectorOf = (letter: number, x: number, z: number): number => (-(letter & 1) & x) ^ (-(letter >> 1) & z);

export const letterOf = (vector: number, x: number, z: number): number => (vector === x ? X : vector === z ? Z : Y);

const PRODUCTS = Uint8Array.from({ length: 256 }, (_, both) => {
  const [x, z] = [newX(both >> 4), newZ(both >> 4)];
  return turn(vectorOf(newX(both & 15), x, z), vectorOf(newZ(both & 15), x, z));
});

export const followedBy = (first: Turn, second: Turn): Turn => PRODUCTS[(first << 4) | second];

/** A turn after which Z is this letter. It is its own inverse. */
export const facing = (letter: number): Turn => turn(letter === X ? Z : X, letter);
