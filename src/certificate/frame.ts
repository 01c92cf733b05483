/** i^power times a product of factors in ascending order: 2q is X on wire q, and 2q + 1 is Z on it. */
export interface Pauli {
  readonly factors: readonly number[];
  readonly power: number;
}

/** i^power·a·b */
function product(a: Pauli, b: Pauli, power = 0): Pauli {
  const factors: number[] = [];
  const left = a.factors;
  let [k, sum] = [0, a.power + b.power + power];
  for (const factor of b.factors) {
    while (k < left.length && left[k] < factor) factors.push(left[k++]);
    if (k < left.length && left[k] === factor) k++;
    else factors.push(factor);
    // An X that goes left past a Z on its own wire changes the sign.
    if (k < left.length && left[k] === (factor ^ 1)) sum += 2;
  }
  while (k < left.length) factors.push(left[k++]);
  return { factors, power: sum & 3 };
}

const negated = ({ factors, power }: Pauli): Pauli => ({ factors, power: power ^ 2 });

/** The Clifford C of the gates so far, as C†·P·C for X and Z on each wire that they touch. */
export class Frame {
  private readonly images = new Map<number, Pauli>();

  private image(factor: number): Pauli {
    return this.images.get(factor) ?? { factors: [factor], power: 0 };
  }

  of(axis: 'x' | 'y' | 'z', wire: number): Pauli {
    if (axis === 'y') return product(this.of('x', wire), this.of('z', wire), 1);
    return this.image(axis === 'x' ? 2 * wire : 2 * wire + 1);
  }

  private multiply(factor: number, by: number, power = 0): void {
    this.images.set(factor, product(this.image(factor), this.image(by), power));
  }

  h(wire: number): void {
    const [x, z] = [this.of('x', wire), this.of('z', wire)];
    this.images.set(2 * wire, z).set(2 * wire + 1, x);
  }

  x(wire: number): void {
    this.images.set(2 * wire + 1, negated(this.of('z', wire)));
  }

  /** S†·X·S is -i·X·Z. */
  s(wire: number, times: number): void {
    if (times & 1) this.multiply(2 * wire, 2 * wire + 1, 3);
    if (times & 2) this.images.set(2 * wire, negated(this.of('x', wire)));
  }

  cx(control: number, target: number): void {
    this.multiply(2 * control, 2 * target);
    this.multiply(2 * target + 1, 2 * control + 1);
  }

  cz(a: number, b: number): void {
    this.multiply(2 * a, 2 * b + 1);
    this.multiply(2 * b, 2 * a + 1);
  }

  /** A wire on which C is not the identity. There is none exactly when C is a global phase. */
  movedWire(): number | undefined {
    for (const [factor, { factors, power }] of this.images) {
      if (power !== 0 || factors.length !== 1 || factors[0] !== factor) return factor >> 1;
    }
    return undefined;
  }
}
