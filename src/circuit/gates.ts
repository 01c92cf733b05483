import * as Angles from '../math/angle.js';
import type { Angle, AngleLike } from '../math/angle.js';
import { definitionOf, gateNames } from './gate-table.js';
import type { GateName, gateTable } from './gate-table.js';
import { gate } from './operation.js';
import type { Gate } from './operation.js';

type Repeated<A, Count, Items extends A[] = []> = Items['length'] extends Count
  ? Items
  : Repeated<A, Count, [...Items, A]>;

type ArityOf<Name extends GateName> = (typeof gateTable)[Name]['arity'];

export type Gates = {
  readonly [Name in GateName]: (
    ...anglesThenQubits: [...Repeated<AngleLike, ArityOf<Name>[0]>, ...Repeated<number, ArityOf<Name>[1]>]
  ) => Gate;
};

const constructorOf =
  (name: GateName) =>
  (...args: AngleLike[]): Gate => {
    const [params] = definitionOf(name).arity;
    // `Gates` types every argument after the angles as a number, and `circuit` checks it for untyped callers.
    return gate(name, args.slice(params) as number[], args.slice(0, params).map(Angles.from));
  };

/** A constructor for each gate in the table, angles first: `gates.cx(0, 1)`, `gates.rz(0.3, 2)`, `gates.rx('θ', 0)`. */
export const gates = Object.freeze(Object.fromEntries(gateNames.map((name) => [name, constructorOf(name)]))) as Gates;

const NAMED_PHASES = [[], ['t'], ['s'], ['s', 't'], ['z'], ['sdg', 'tdg'], ['sdg'], ['tdg']] as const;

/** Exactly `p(angle)`: at most two Clifford+T gates for a multiple of π/4, and otherwise one `p`. */
export function phaseGates(angle: Angle, qubit: number): Gate[] {
  const octant = Angles.octant(angle);
  if (octant < 0) return [gate('p', [qubit], [Angles.centred(angle)])];
  return NAMED_PHASES[octant].map((name) => gate(name, [qubit]));
}
