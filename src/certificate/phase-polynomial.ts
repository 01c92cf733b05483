/** Gates with no h send |x⟩ to e^(i·f(x))|Ax + b⟩, where f is a sum of angles times parities of x. */
import type { Gate } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import * as Q from '../math/rational.js';
import { Frame } from './frame.js';
import { allowance, refuse } from './refusal.js';
import { opposite } from './turns.js';
import type { Rounding, Turn, TurnSink } from './turns.js';

/** Angles are counted in this many parts of a full turn. */
const FULL_TURN = 2 ** 30;

interface Term {
  readonly variables: readonly number[];
  readonly weight: number;
}

const quarters = (k: number): Turn => ({ exact: Angles.quarters(k), float: 0 });

/** The frame holds A and b, and the Z of a wire is the parity on it. */
class Polynomial extends Frame implements TurnSink {
  readonly terms = new Map<string, { variables: readonly number[]; turn: Turn }>();

  constructor(private readonly rounding: Rounding) {
    super();
  }

  override h(qubit: number): void {
    refuse(`a gate on qubit ${qubit} is neither diagonal nor made of cx and x`);
  }

  /** 2ab = a + b - (a ⊕ b) */
  override cz(a: number, b: number): void {
    this.turn(a, quarters(2));
    this.turn(b, quarters(2));
    this.cx(a, b);
    this.turn(b, quarters(-2));
    this.cx(a, b);
  }

  turn(qubit: number, given: Turn): void {
    const { factors, power } = this.of('z', qubit);
    const [key, signed] = [factors.join(), power === 0 ? given : opposite(given)];
    const turn = this.rounding.sum(this.terms.get(key)?.turn ?? quarters(0), signed);
    this.terms.set(key, { variables: factors.map((factor) => factor >> 1), turn });
  }
}

/** Distinct parities can make up for each other only with angles whose denominators are powers of two. */
function weightOf(turn: Turn, rounding: Rounding): number {
  const octant = rounding.multiple(turn, 4);
  if (octant !== undefined) return (octant * FULL_TURN) / 8;
  const { num, den } = Q.multiply(turn.exact.pi, Q.of(FULL_TURN / 2));
  if (turn.float === 0 && Angles.isExact(turn.exact) && den === 1) return Number(num);
  return refuse(`the two sides differ by an angle of ${Angles.format({ ...turn.exact, radians: turn.float })}`);
}

/**
 * In f, a product of d variables has the coefficient (-2)^(d-1) times the weight of all parities that hold them, and f is
 * constant if every such coefficient is whole turns. `terms` hold the variables `chosen`. The depth is at most 30.
 */
function checkProducts(terms: readonly Term[], chosen: readonly number[], spend: (work: number) => void): void {
  const [modulus, last] = [FULL_TURN / 2 ** chosen.length, chosen.at(-1) ?? -1];
  const holding = new Map<number, Term[]>();
  for (const term of terms) {
    if (term.weight % modulus === 0) continue;
    for (let k = term.variables.length - 1; k >= 0 && term.variables[k] > last; k--) {
      spend(1);
      if (!holding.get(term.variables[k])?.push(term)) holding.set(term.variables[k], [term]);
    }
  }
  for (const [variable, held] of holding) {
    const together = [...chosen, variable];
    if (held.reduce((sum, { weight }) => (sum + weight) % modulus, 0) !== 0) {
      refuse(`the two sides differ by a phase on qubit${chosen.length > 0 ? 's' : ''} ${together.join(', ')}`);
    }
    spend(held.length);
    checkProducts(held, together, spend);
  }
}

export function checkPhasePolynomial(old: readonly Gate[], fresh: readonly Gate[], rounding: Rounding): void {
  const polynomial = new Polynomial(rounding);
  const feed = rounding.feeder(polynomial);
  for (const gate of old) feed(gate, false);
  for (const gate of fresh.toReversed()) feed(gate, true);
  const wire = polynomial.movedWire();
  if (wire !== undefined) refuse(`the two sides compute different parities with qubit ${wire}`);
  const terms = [...polynomial.terms.values()].map(({ variables, turn }) => ({
    variables,
    weight: weightOf(turn, rounding),
  }));
  checkProducts(terms, [], allowance(1e6 + 1e4 * (old.length + fresh.length), 'the phase polynomial'));
}
