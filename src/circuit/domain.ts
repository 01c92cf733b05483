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

export interface CircuitSubject {
  readonly value: Circuit;
  readonly state: Dag;
  readonly view: CircuitView;
  readonly edit: CircuitEdit;
  readonly site: NodeId;
}

export type CircuitRule = Rule<CircuitSubject>;
export type CircuitStrategy = Strategy<CircuitSubject>;

export const circuitDomain: Domain<CircuitSubject> = {
  name: 'circuit',
  open: (circuit) => new LinkedCircuit(circuit),
  persistent: { load: toDag, save: fromDag, view: viewOf, sites: nodeIds, apply: applyEdit },
};

export const circuitRule = rulesFor(circuitDomain);
export const circuitPass = passesFor(circuitDomain);
