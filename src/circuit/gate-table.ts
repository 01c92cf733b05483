import type { GateDefinition } from './gate-definition.js';
import { wideGates } from './gate-families/wide.js';

/**
 * Every gate, with the matrix of the Qiskit gate of the same name where there is one. Each file in gate-families/ adds
 * its gates to those of the file before, so the last holds them all.
 */
export const gateTable = wideGates;

/** The name of a built-in gate. */
export type GateName = keyof typeof gateTable;

/** The name of every built-in gate. */
export const gateNames: readonly GateName[] = Object.freeze(Object.keys(gateTable) as GateName[]);

export const isGateName = (name: string): name is GateName => Object.hasOwn(gateTable, name);

export const definitionOf = (name: GateName): GateDefinition<GateName> => gateTable[name];

export const widthOfGate = (name: GateName): number => definitionOf(name).arity[1];
