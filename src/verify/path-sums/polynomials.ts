import type { Deadline } from '../deadline.js';

/**
 * A multilinear polynomial in Boolean variables whose coefficients are angles, in units of 2π/`TURN`. Equal functions
 * are equal numbers. A constant c is -c, and anything else is a node of `Polynomials`.
 *
 * A Boolean function f is the polynomial π·f, so that `add` is exclusive or and `mask` is conjunction.
 */
export type Polynomial = number;

/** A positive number. Greater variables stand nearer the root. */
export type Variable = number;

export const TURN = 2 ** 30;
export const constant = (units: number): Polynomial => -(units & (TURN - 1)) | 0;
export const ZERO = constant(0);
export const TRUE = constant(TURN / 2);
export const isConstant = (p: Polynomial): boolean => p <= 0;

/** Thrown by a sum that outgrows its memory. */
export class TooLarge extends Error {}

/** With their hash table and cache, this many nodes take 100 MB. */
const MOST_NODES = 2 ** 22;
const MOST_CACHED = 2 ** 18;
/** Recursion follows the degree, which this bounds. */
const DEEPEST = 2000;

const [ADD, MASK, SCALE, COEFFICIENT, WITHOUT] = [1, 2, 3, 4, 5];
const UNKNOWN = 2 ** 30 - 1;

export function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/**
 * Polynomials as shared binary moment diagrams (Bryant and Chen, 1995): a node is `low + top·high`. Sharing keeps a
 * phase on a parity, or the carry of an adder, linear in size where a list of monomials is cubic or exponential.
 */
export class Polynomials {
  /** Four words a node: its variable, low, high, and the next node in its hash chain or in the free list. */
  private nodes = new Int32Array(4 * 256);
  private chains = new Int32Array(256);
  private cache = new Int32Array(4 * 256);
  private visited = new Int32Array(256);
  private readonly pending: number[] = [];
  private visit = 0;
  private end = 1;
  private free = 0;
  private live = 0;
  private collectAt = 2 ** 16;
  private steps = 0;

  constructor(private readonly deadline: Deadline) {}

  /** The greatest variable, or 0 for a constant. */
  top(p: Polynomial): Variable {
    return p > 0 ? this.nodes[4 * p] : 0;
  }

  low(p: Polynomial): Polynomial {
    return this.nodes[4 * p + 1];
  }

  high(p: Polynomial): Polynomial {
    return this.nodes[4 * p + 2];
  }

  /** low + top·high, where `top` is greater than every variable of the others. */
  node(top: Variable, low: Polynomial, high: Polynomial): Polynomial {
    if (high === ZERO) return low;
    if (this.free === 0 && this.end === this.chains.length) this.grow();
    const { nodes, chains } = this;
    const chain = hash(top, low, high) & (chains.length - 1);
    for (let p = chains[chain]; p !== 0; p = nodes[4 * p + 3]) {
      if (nodes[4 * p] === top && nodes[4 * p + 1] === low && nodes[4 * p + 2] === high) return p;
    }
    const p = this.free || this.end++;
    this.free &&= nodes[4 * p + 3];
    this.live++;
    nodes[4 * p] = top;
    nodes[4 * p + 1] = low;
    nodes[4 * p + 2] = high;
    nodes[4 * p + 3] = chains[chain];
    return (chains[chain] = p);
  }

  variable(v: Variable): Polynomial {
    return this.node(v, ZERO, TRUE);
  }

  add(a: Polynomial, b: Polynomial): Polynomial {
    return this.apply(ADD, a, b, 0);
  }

  /** `p` where the Boolean `f` holds, and 0 elsewhere. */
  mask(p: Polynomial, f: Polynomial): Polynomial {
    return this.apply(MASK, p, f, 0);
  }

  scale(p: Polynomial, factor: number): Polynomial {
    return factor === 1 ? p : this.apply(SCALE, p, constant(factor), 0);
  }

  /** How much `p` grows as `v` goes from 0 to 1. */
  coefficient(p: Polynomial, v: Variable): Polynomial {
    return this.apply(COEFFICIENT, p, this.variable(v), 0);
  }

  /** `p` with the Boolean `f` in the place of `v`. */
  substitute(p: Polynomial, v: Variable, f: Polynomial): Polynomial {
    const rest = this.apply(WITHOUT, p, this.variable(v), 0);
    return f === ZERO ? rest : this.add(rest, this.mask(this.coefficient(p, v), f));
  }

  /** The value where every variable is 0. */
  constantTerm(p: Polynomial): Polynomial {
    let rest = p;
    while (rest > 0) rest = this.low(rest);
    return rest;
  }

  isAffine(p: Polynomial): boolean {
    for (let rest = p; rest > 0; rest = this.low(rest)) if (this.high(rest) > 0) return false;
    return true;
  }

  /** The variables of a monomial that contains no other, so that `p` is not 0 where just these are 1. */
  leastMonomial(p: Polynomial): Variable[] {
    const variables: Variable[] = [];
    for (let rest = p; rest > 0; rest = this.low(rest) || this.high(rest)) {
      if (this.low(rest) === ZERO) variables.push(this.top(rest));
    }
    return variables;
  }

  /** The variables of `p` from `least` up. One may be listed several times. */
  support(p: Polynomial, least: Variable): Variable[] {
    return this.top(p) < least ? [] : this.reach([p], least).map((node) => this.top(node));
  }

  /** Each variable once, ascending. */
  variablesOf(roots: readonly Polynomial[]): Variable[] {
    return [...new Set(this.reach(roots, 1).map((node) => this.top(node)))].sort((u, v) => u - v);
  }

  /** Folds each of the polynomials from its constants up. */
  fold<A>(roots: readonly Polynomial[], leaf: (c: Polynomial) => A, join: (top: Variable, low: A, high: A) => A): A[] {
    const values = new Map<Polynomial, A>();
    const valueOf = (p: Polynomial): A => values.get(p) ?? leaf(p);
    for (const p of this.reach(roots, 1).sort((a, b) => this.top(a) - this.top(b))) {
      this.tick();
      values.set(p, join(this.top(p), valueOf(this.low(p)), valueOf(this.high(p))));
    }
    return roots.map(valueOf);
  }

  /** Now and then frees every node that the roots do not reach. The caller must hold no other polynomial. */
  collect(roots: () => Polynomial[]): void {
    if (this.live < this.collectAt) return;
    this.live = this.reach(roots(), 1).length;
    if (this.live > MOST_NODES / 2) throw new TooLarge();
    this.collectAt = Math.max(this.collectAt, Math.min(3 * this.live, 0.75 * MOST_NODES));
    for (let p = 1; p < this.end; p++) if (this.visited[p] !== this.visit) this.nodes[4 * p] = 0;
    this.cache.fill(0);
    this.relink();
  }

  /** Counts steps, and now and then checks the time. */
  tick(steps = 1): void {
    if ((this.steps += steps) < 4096) return;
    this.steps = 0;
    this.deadline.check();
  }

  private reach(roots: readonly Polynomial[], least: Variable): Polynomial[] {
    const { visited, nodes } = this;
    const visit = ++this.visit;
    const found: Polynomial[] = [];
    const meet = (p: Polynomial): void => {
      if (p <= 0 || visited[p] === visit || nodes[4 * p] < least) return;
      visited[p] = visit;
      found.push(p);
    };
    for (const root of roots) meet(root);
    for (const p of found) {
      this.tick();
      meet(nodes[4 * p + 1]);
      meet(nodes[4 * p + 2]);
    }
    return found;
  }

  private grow(): void {
    const size = 2 * this.chains.length;
    if (size > MOST_NODES) throw new TooLarge();
    const full = this.nodes;
    (this.nodes = new Int32Array(4 * size)).set(full);
    this.chains = new Int32Array(size);
    this.visited = new Int32Array(size);
    if (size <= MOST_CACHED) this.cache = new Int32Array(4 * size);
    this.relink();
  }

  private relink(): void {
    const { nodes, chains } = this;
    chains.fill(0);
    this.free = 0;
    for (let p = this.end - 1; p > 0; p--) {
      if (nodes[4 * p] === 0) {
        nodes[4 * p + 3] = this.free;
        this.free = p;
      } else {
        const chain = hash(nodes[4 * p], nodes[4 * p + 1], nodes[4 * p + 2]) & (chains.length - 1);
        nodes[4 * p + 3] = chains[chain];
        chains[chain] = p;
      }
    }
  }

  /** The result, if it is plain or remembered. */
  private known(operation: number, a: Polynomial, b: Polynomial): Polynomial {
    if (operation === ADD) {
      if (a === ZERO || b === ZERO) return a + b;
      if (a < 0 && b < 0) return constant(-a - b);
    } else if (operation === MASK) {
      if (a === ZERO || b === ZERO) return ZERO;
      if (b === TRUE || a === b) return a;
      if (a === TRUE) return b;
    } else if (operation === SCALE) {
      if (a <= 0) return constant(Math.imul(a, b));
    } else if (this.top(a) < this.top(b)) return operation === WITHOUT ? a : ZERO;
    else if (this.top(a) === this.top(b)) return operation === WITHOUT ? this.low(a) : this.high(a);
    const { cache } = this;
    const at = (hash(operation, a, b) << 2) & (cache.length - 1);
    return cache[at] === operation && cache[at + 1] === a && cache[at + 2] === b ? cache[at + 3] : UNKNOWN;
  }

  /** Loops down the low branches, which are as long as the circuit is wide, and recurses only into the high ones. */
  private apply(operation: number, first: Polynomial, second: Polynomial, depth: number): Polynomial {
    let result = this.known(operation, first, second);
    if (result !== UNKNOWN) return result;
    if (depth > DEEPEST) throw new TooLarge();
    const { pending } = this;
    const base = pending.length;
    for (let a = first, b = second; result === UNKNOWN; result = this.known(operation, a, b)) {
      this.tick();
      pending.push(a, b);
      const top = Math.max(this.top(a), this.top(b));
      if (this.top(a) === top) a = this.low(a);
      if (this.top(b) === top) b = this.low(b);
    }
    while (pending.length > base) {
      const b = pending.pop() ?? ZERO;
      const a = pending.pop() ?? ZERO;
      const top = Math.max(this.top(a), this.top(b));
      result = this.node(top, result, this.highOf(operation, a, b, top, depth + 1));
      const { cache } = this;
      const at = (hash(operation, a, b) << 2) & (cache.length - 1);
      cache[at] = operation;
      cache[at + 1] = a;
      cache[at + 2] = b;
      cache[at + 3] = result;
    }
    return result;
  }

  private highOf(operation: number, a: Polynomial, b: Polynomial, top: Variable, depth: number): Polynomial {
    const a1 = this.top(a) === top ? this.high(a) : ZERO;
    const b1 = this.top(b) === top ? this.high(b) : ZERO;
    if (operation === ADD) return this.apply(ADD, a1, b1, depth);
    if (operation !== MASK || b1 === ZERO) return this.apply(operation, a1, b, depth);
    // As integers, b0 ⊕ b1 is b0 + b1 − 2·b0·b1.
    const b0 = this.low(b);
    const gained = this.apply(MASK, a1 === ZERO ? a : this.apply(ADD, this.low(a), a1, depth), b1, depth);
    const onLow = this.apply(ADD, a1, this.apply(SCALE, gained, constant(-2), depth), depth);
    return this.apply(ADD, gained, this.apply(MASK, onLow, b0, depth), depth);
  }
}
