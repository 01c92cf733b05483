// The section of bench:synthesis on gates with many controls, beside Qiskit.
import { range } from '../../src/circuit/build/ranges.js';
import { circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { gates } from '../../src/circuit/gates.js';
import type { Gate } from '../../src/circuit/operation.js';
import { table } from '../../src/cli/table.js';
import { orThrow } from '../../src/failure.js';
import { synthesizeControlled } from '../../src/synthesize/controlled/checked.js';
import { askPeer } from '../harness/ask-peer.js';

interface Case {
  /** As control_peers.py knows it. */
  readonly name: string;
  readonly gate: Gate;
  readonly clean?: number;
  readonly dirty?: number;
}

const casesFor = (controls: number): Case[] => [
  { name: 'x, 1 clean', gate: gates.x(0), clean: 1 },
  { name: 'x, many dirty', gate: gates.x(0), dirty: controls - 3 },
  { name: 'x, 1 dirty', gate: gates.x(0), dirty: 1 },
  { name: 'x', gate: gates.x(0) },
  { name: 'p', gate: gates.p(0.3, 0) },
  { name: 'rz', gate: gates.rz(0.3, 0) },
  { name: 'u3', gate: gates.u3(0.3, 0.5, 0.7, 0) },
];

function cnots({ gate, clean = 0, dirty = 0 }: Case, controls: number): number {
  const spare = (count: number) => range(count).map((k) => controls + 1 + k);
  const roles = { controls: range(controls).map((k) => k + 1), clean: spare(clean), dirty: spare(dirty) };
  return costs(orThrow(synthesizeControlled(circuit(1, [gate]), roles))).twoQubit;
}

/** Prints the table, and tells whether no count at the most controls is above Qiskit's. */
export function controlsSection(sizes = [10, 100]): boolean {
  const peers = askPeer<Partial<Record<string, number>>[]>('control_peers.py', sizes);
  const rows = sizes.flatMap((controls, k) =>
    casesFor(controls).map((one) => ({ ...one, controls, own: cnots(one, controls), peer: peers[k][one.name] })),
  );
  const cells = rows.map(({ name, controls, own, peer }) => [name, controls, own, peer ?? '']);
  console.log(table([['gate and ancillas', 'controls', 'CNOTs', "Qiskit's"], ...cells]));
  return rows.every(({ controls, own, peer = Infinity }) => controls < Math.max(...sizes) || own <= peer);
}
