/**
 * Uniformly random gates seldom meet, so they seldom make an optimizer do anything. Here each circuit keeps to a few
 * gates, qubits and angles (swarm testing: Groce et al., ISSTA 2012), and most gates answer a recent one.
 */
import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { invertGate } from '../../circuit/decompose.js';
import { definitionOf } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { barrier, gate, measure, reset, when } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { drawAngle } from './angles.js';
import { widthOfGate } from './circuit-options.js';
import type { CircuitFamily, Range } from './circuit-options.js';
import { chance, pick, shuffled } from './drawn.js';

const BITS = [0, 1];

/** Most rules are about these, so they come more often than their share of a large gate set. */
const STAPLES: readonly GateName[] = ['h', 'h', 'x', 'z', 's', 't', 'rz', 'rx', 'cx', 'cx', 'cx', 'cz', 'swap'];

/** Leans toward the upper end. */
const large = (random: Random, { min, max }: Range): number =>
  min + Math.max(random.below(max - min + 1), random.below(max - min + 1));

class Grower {
  private readonly recent: Gate[] = [];
  private readonly palette: readonly GateName[];
  private readonly fitting: readonly GateName[];
  private readonly angles: Angle[] = [];

  /** Qubits that are not in `wires` stay idle. */
  constructor(
    private readonly random: Random,
    private readonly family: CircuitFamily,
    private readonly wires: readonly number[],
  ) {
    this.fitting = family.gates.filter((name) => widthOfGate(name) <= wires.length);
    const staples = STAPLES.filter((name) => this.fitting.includes(name));
    const some = (names: readonly GateName[], count: number): GateName[] =>
      names.length === 0 ? [] : Array.from({ length: count }, () => pick(random, names));
    this.palette = chance(random, 0.2)
      ? this.fitting
      : [...some(this.fitting, 2 + random.below(4)), ...some(staples, random.below(5))];
  }

  next(): Operation[] {
    const { random } = this;
    if (this.family.dynamic && chance(random, 0.22)) return [this.wall()];
    const way = random.below(20);
    const earlier = this.recent.at(-1 - Math.min(random.below(3), random.below(3)));
    const gates = way === 0 ? this.cycle() : earlier && way < 10 ? [this.answer(earlier)] : [this.fresh(earlier)];
    this.recent.push(...gates);
    return gates.map((one) => (this.family.dynamic && chance(random, 0.18) ? this.guarded(one) : one));
  }

  private angle(): Angle {
    const { random, angles } = this;
    if (angles.length > 0 && chance(random, 0.3))
      return pick(random, [Angles.negate, (same: Angle) => same])(pick(random, angles));
    angles.push(drawAngle(random, this.family.angles));
    return angles[angles.length - 1];
  }

  private on(name: GateName, preferred: readonly number[]): Gate {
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
    const undoing = more.length === 0 && this.fitting.includes(inverse.name) ? inverse : earlier;
    const answers = [
      () => earlier,
      () => undoing,
      () => undoing,
      () => gate(name, qubits, params.map(Angles.negate)),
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
    return when({ bits: BITS, value: BigInt(pick(this.random, [0, 1, 1, 2, 3])) }, operation);
  }

  private wall(): Operation {
    const { random, wires } = this;
    const qubit = pick(random, this.recent.at(-1)?.qubits ?? wires);
    const way = random.below(8);
    if (way === 0) return barrier(chance(random, 0.5) ? [qubit] : wires.toSorted((a, b) => a - b));
    const collapse = way < 3 ? reset(qubit) : measure(qubit, pick(random, BITS));
    return chance(random, 0.1) ? this.guarded(collapse) : collapse;
  }
}

export function drawCircuit(random: Random, family: CircuitFamily): Circuit {
  const [qubits, size] = [large(random, family.qubits), large(random, family.size)];
  const narrowest = Math.min(...family.gates.map(widthOfGate));
  const used = chance(random, 0.25) ? large(random, { min: narrowest, max: qubits }) : qubits;
  const grower = new Grower(random, family, shuffled(random, Array(qubits).keys()).slice(0, used));
  const operations: Operation[] = [];
  while (operations.length < size) operations.push(...grower.next());
  return circuit({ qubits, bits: family.dynamic ? BITS.length : 0 }, operations.slice(0, size));
}
