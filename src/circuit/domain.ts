import type { Domain } from '../rewrite/domain.js';
import { passesFor, rulesFor } from '../rewrite/rule.js';
import type { Rule } from '../rewrite/rule.js';
import type { Strategy } from '../rewrite/strategy.js';
import type { Circuit } from './circuit.js';
import { applyEdit, viewOf } from './dag-edits.js';
import { fromDag, nodeIds, toDag } from './dag.js';
import type { Dag, NodeId } from './dag.js';
import type { CircuitEdit } from './edit.js';
import { LinkedCircuit } from './linked-circuit.js';
import type { CircuitView } from './view.js';

/** Circuits, as the type parameter of `Rule` and `Strategy`. */
export interface CircuitSubject {
  readonly value: Circuit;
  readonly state: Dag;
  readonly view: CircuitView;
  readonly edit: CircuitEdit;
  readonly site: NodeId;
}

/** A rule on circuits. */
export type CircuitRule = Rule<CircuitSubject>;

/** A strategy on circuits. */
export type CircuitStrategy = Strategy<CircuitSubject>;

export const circuitDomain: Domain<CircuitSubject> = {
  name: 'circuit',
  open: (circuit) => new LinkedCircuit(circuit),
  persistent: { load: toDag, save: fromDag, view: viewOf, sites: nodeIds, apply: applyEdit },
};

/** Defines a rule on circuits. */
export const circuitRule = rulesFor(circuitDomain);

/** Makes a strategy of a function on whole circuits. */
export const circuitPass = passesFor(circuitDomain);
