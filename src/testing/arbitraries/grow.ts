/**
 * Uniformly random gates seldom meet, so they seldom make an optimizer do anything. Here each circuit keeps to a few
 * gates, qubits and angles (swarm testing: Groce et al., ISSTA 2012), and most gates answer a recent one.
 */
import fc from 'fast-check';
import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { invertGate } from '../../circuit/decompose.js';
import { definitionOf, widthOfGate } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { barrier, block, effect, firstWires, gate, measure, not, reset, when } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import type { Register } from '../../circuit/register.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { drawAngle } from './angles.js';
import type { CircuitFamily, Range } from './circuit-options.js';
import { chance, pick, shuffled } from './drawn.js';
import { drawAnnotation, drawComposite, drawKnownBlock } from './extras.js';

/** A condition on so many bits has a value that fits neither a float nor 64 bits. */
const WIDE = 66;

/** Most rules are about these, so they come more often than their share of a large gate set. */
const STAPLES: readonly GateName[] = ['h', 'h', 'x', 'z', 's', 't', 'rz', 'rx', 'ry', 'cx', 'cx', 'cx', 'cz', 'swap'];

/** Leans toward the upper end. */
const large = (random: Random, { min, max }: Range): number =>
  min + Math.max(random.below(max - min + 1), random.below(max - min + 1));

const drawPhase = (random: Random, { phase, angles }: CircuitFamily): Angle =>
  phase ? drawAngle(random, angles === 'any' || angles === 'symbolic' ? 'exact' : angles) : Angles.zero;

class Grower {
  private readonly recent: Gate[] = [];
  private readonly palette: readonly GateName[];
  private readonly fitting: readonly GateName[];
  private readonly staples: readonly GateName[];
  private readonly angles: Angle[] = [];

  /** Qubits that are not in `wires` stay idle. */
  constructor(
    private readonly random: Random,
    private readonly family: CircuitFamily,
    private readonly wires: readonly number[],
    private readonly bits: number,
    private readonly depth = 0,
  ) {
    this.fitting = family.gates.filter((name) => widthOfGate(name) <= wires.length);
    const staples = STAPLES.filter((name) => this.fitting.includes(name));
    this.staples = staples.length > 0 ? staples : this.fitting;
    const some = (names: readonly GateName[], count: number): GateName[] =>
      names.length === 0 ? [] : Array.from({ length: count }, () => pick(random, names));
    this.palette = chance(random, 0.2)
      ? this.fitting
      : chance(random, 0.2)
        ? [...this.staples, ...some(this.fitting, 2)]
        : [...some(this.fitting, 2 + random.below(4)), ...some(staples, random.below(5))];
  }

  take(size: number): Operation[] {
    // Until bits are written, every condition has a foregone answer.
    const primed = this.family.dynamic && chance(this.random, this.bits > 2 ? 0.8 : 0.35) ? [0, this.bits - 1] : [];
    const operations: Operation[] = primed.map((bit) => measure(pick(this.random, this.wires), bit));
    while (operations.length < size) operations.push(...this.next());
    return operations.slice(0, size);
  }

  private next(): Operation[] {
    const { random } = this;
    if (this.family.dynamic && chance(random, 0.22)) return [this.wall()];
    if (this.family.extras.length > 0 && chance(random, 0.25)) {
      const extra = this.extra();
      return [this.family.dynamic && chance(random, 0.3) ? this.guarded(extra) : extra];
    }
    if (chance(random, 0.3)) return this.sandwich();
    const way = random.below(20);
    const earlier = this.recent.at(-1 - Math.min(random.below(3), random.below(3)));
    const gates = way === 0 ? this.cycle() : earlier && way < 10 ? [this.answer(earlier)] : [this.fresh(earlier)];
    this.recent.push(...gates);
    return gates.map((one) => (this.family.dynamic && chance(random, 0.18) ? this.guarded(one) : one));
  }

  private angle(): Angle {
    const { random, angles } = this;
    const { ownAngles } = this.family;
    if (angles.length > 0 && chance(random, 0.3)) {
      const earlier = pick(random, angles);
      return ownAngles || chance(random, 0.5) ? earlier : Angles.negate(earlier);
    }
    angles.push(
      ownAngles
        ? fc.sample(ownAngles, { seed: random.below(2 ** 30), numRuns: 1, unbiased: true })[0]
        : drawAngle(random, this.family.angles),
    );
    return angles[angles.length - 1];
  }

  on(name: GateName, preferred: readonly number[]): Gate {
    const [params, width] = definitionOf(name).arity;
    const chosen = [...new Set([...shuffled(this.random, preferred), ...shuffled(this.random, this.wires)])].slice(
      0,
      width,
    );
    return gate(
      name,
      shuffled(this.random, chosen),
      Array.from({ length: params }, () => this.angle()),
    );
  }

  private fresh(earlier: Gate | undefined): Gate {
    return this.on(pick(this.random, this.palette), earlier && chance(this.random, 0.6) ? earlier.qubits : []);
  }

  /** A gate that cancels or merges with the earlier one, or that only looks as if it did. */
  private answer(earlier: Gate): Gate {
    const { name, qubits, params } = earlier;
    const [inverse, ...more] = invertGate(earlier).gates;
    const mayNegate = params.length === 0 || !this.family.ownAngles;
    const undoing = mayNegate && more.length === 0 && this.fitting.includes(inverse.name) ? inverse : earlier;
    const answers = [
      () => earlier,
      () => undoing,
      () => undoing,
      () => (mayNegate && params.length > 1 ? gate(name, qubits, params.map(Angles.negate)) : earlier),
      () => (mayNegate ? gate(name, qubits, params.map(Angles.negate)) : earlier),
      () =>
        gate(
          name,
          qubits,
          params.map(() => this.angle()),
        ),
      () => gate(undoing.name, qubits.toReversed(), undoing.params),
      () => this.on(name, qubits.slice(this.random.below(2))),
    ];
    return pick(this.random, answers)();
  }

  /** A gate and its answer, mostly with one operation between them that may or may not be in their way. */
  private sandwich(): Operation[] {
    const { random, staples, wires } = this;
    const outer = this.on(pick(random, pick(random, [staples, staples, this.fitting, this.fitting, this.palette])), []);
    // Passes carry Paulis through rotations, and one-qubit gates through wider ones.
    const isPauli = ['x', 'y', 'z'].includes(outer.name);
    const rotations = isPauli ? staples.filter((name) => definitionOf(name).arity[0] > 0) : [];
    const unlike = staples.filter((name) => widthOfGate(name) !== outer.qubits.length);
    const pools = [rotations, rotations, rotations, unlike, unlike, unlike, staples, this.palette];
    const filling = this.on(
      pick(
        random,
        pick(
          random,
          pools.filter((names) => names.length > 0),
        ),
      ),
      outer.qubits,
    );
    const closing = this.answer(outer);
    this.recent.push(outer, closing);
    if (chance(random, 0.25)) return [outer, closing];
    if (!this.family.dynamic || chance(random, 0.3)) return [outer, filling, closing];
    if (chance(random, 0.5)) return [outer, this.wall(), closing];
    const { condition } = this.guarded(outer);
    const between = chance(random, 0.7) ? measure(pick(random, wires), this.bit()) : filling;
    return [when(condition, outer), between, when(condition, closing)];
  }

  /** Two or three wires change places. */
  private cycle(): Gate[] {
    const { random, fitting } = this;
    const ring = shuffled(random, this.wires).slice(0, 2 + random.below(2));
    const ways = (['swap', 'cx'] as const).filter((name) => fitting.includes(name));
    if (ways.length === 0) return [this.fresh(undefined)];
    return ring.slice(1).flatMap((b, k) => {
      const a = ring[k];
      return pick(random, ways) === 'swap'
        ? [gate('swap', [a, b])]
        : [gate('cx', [a, b]), gate('cx', [b, a]), gate('cx', [a, b])];
    });
  }

  private guarded(operation: Operation): Operation {
    const { random, bits } = this;
    const [low, high] = [1n, 1n << BigInt(bits - 1)];
    // OpenQASM 2 tests only whole registers. Extras are beyond it anyway.
    if (this.family.extras.length > 0 && chance(random, 0.5))
      return when({ bits: [this.bit()], value: pick(random, [0n, 1n, 1n]) }, operation);
    return when({ bits: firstWires(bits), value: pick(random, [0n, low, high, high + low]) }, operation);
  }

  private bit(): number {
    return pick(this.random, [0, this.bits - 1]);
  }

  private extra(): Operation {
    const { random, family, wires, bits, depth } = this;
    const kind = pick(random, family.extras);
    if (kind === 'not') return not(this.bit());
    if (kind === 'annotation') return drawAnnotation(random, wires, family.dynamic ? [this.bit()] : []);
    if (kind === 'effect') {
      const on = shuffled(random, wires).slice(0, 1 + random.below(2));
      return effect('noise', on, family.dynamic && chance(random, 0.3) ? [this.bit()] : [], random.below(2));
    }
    if (kind === 'composite') return drawComposite(random, this.fresh(this.recent.at(-1)), wires, this.angle());
    if (family.dynamic && chance(random, 0.35)) return drawKnownBlock(random, wires, this.bit());
    if (depth >= 2) return this.fresh(undefined);
    const ownBits = family.dynamic ? shuffled(random, [0, bits - 1]) : [];
    const operations = new Grower(random, family, firstWires(wires.length), ownBits.length, depth + 1).take(
      random.below(4),
    );
    const body = { qubits: wires.length, bits: ownBits.length, operations, phase: drawPhase(random, family) };
    return block('part', body, shuffled(random, wires), ownBits);
  }

  private wall(): Operation {
    const { random, wires } = this;
    const qubit = pick(random, this.recent.at(-1)?.qubits ?? wires);
    const way = random.below(8);
    if (way === 0) return barrier(chance(random, 0.5) ? [qubit] : wires.toSorted((a, b) => a - b));
    const collapse = way < 3 ? reset(qubit) : measure(qubit, this.bit());
    return chance(random, 0.1) ? this.guarded(collapse) : collapse;
  }
}

export function drawCircuit(random: Random, family: CircuitFamily): Circuit {
  const [qubits, size] = [large(random, family.qubits), large(random, family.size)];
  const narrowest = Math.min(...family.gates.map(widthOfGate));
  const used = chance(random, 0.25) ? large(random, { min: narrowest, max: qubits }) : qubits;
  const bits = family.dynamic ? (family.bits ?? (chance(random, 0.2) ? WIDE : 2)) : 0;
  const operations = new Grower(random, family, shuffled(random, firstWires(qubits)).slice(0, used), bits).take(size);
  return circuit({ qubits: drawRegisters(random, qubits), bits, phase: drawPhase(random, family) }, operations);
}

function drawRegisters(random: Random, qubits: number): number | Register[] {
  if (qubits < 2 || !chance(random, 0.15)) return qubits;
  const first = 1 + random.below(qubits - 1);
  return [
    { name: 'q', size: first },
    { name: 'v', size: qubits - first },
  ];
}

/** Each gate of the family that fits is as likely as it is listed. */
export function drawGate(random: Random, family: CircuitFamily, qubits: number): Gate {
  const fitting = family.gates.filter((name) => widthOfGate(name) <= qubits);
  return new Grower(random, family, firstWires(qubits), 0).on(pick(random, fitting), []);
}
