// The section of bench:synthesis on routing, beside Qiskit's SABRE. A swap counts as three gates, and nothing is cleaned up.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Circuit } from '../../src/circuit/circuit.js';
import { table } from '../../src/cli/table.js';
import { check } from '../../src/device/check.js';
import type { Device } from '../../src/device/device.js';
import { grid, heavyHex, line } from '../../src/device/shapes.js';
import { orThrow } from '../../src/failure.js';
import { writeQasm } from '../../src/formats/qasm2/write.js';
import { route } from '../../src/optimize/routing/route.js';
import { flatLower } from '../../src/synthesize/flatten.js';
import { verify } from '../../src/verify/verify.js';
import { geometricMean } from '../compare/report.js';
import { askPeer } from '../harness/ask-peer.js';
import { loadCircuit } from '../harness/circuit-files.js';
import { longCircuit, routingCircuits } from './routing-circuits.js';

interface Outcome {
  readonly added: number;
  /** CPU time. */
  readonly seconds: number;
}

/** Larger files are named and left out, to keep the run short. */
const MOST_GATES = 5000;

/** The smallest of each shape that holds so many qubits. */
function devicesFor(qubits: number): Record<string, Device> {
  const rows = Math.ceil(Math.sqrt(qubits));
  let distance = 3;
  while (heavyHex(distance).qubits < qubits) distance += 2;
  return { line: line(qubits), grid: grid(rows, Math.ceil(qubits / rows)), 'heavy-hex': heavyHex(distance) };
}

async function circuitsIn(folder: string): Promise<{ name: string; circuit: Circuit }[]> {
  const found = [];
  for (const name of readdirSync(folder).filter((entry) => entry.endsWith('.qasm'))) {
    const circuit = flatLower(await loadCircuit(join(folder, name)));
    if (circuit.operations.length <= MOST_GATES) found.push({ name, circuit });
    else console.log(`left out: ${name}, with more than ${MOST_GATES} gates`);
  }
  return found;
}

function ours(circuit: Circuit, device: Device): Outcome & { proved: boolean } {
  const start = process.cpuUsage();
  const routed = orThrow(route(device, { keepSwaps: true })(circuit));
  const { user, system } = process.cpuUsage(start);
  const { initialLayout, finalLayout, added } = routed;
  const { verdict } = orThrow(
    verify(circuit, routed.circuit, { ancillas: true, initialLayout, finalLayout, timeLimit: 20 }),
  );
  const proved = verdict === 'equivalent' && check(routed.circuit, device).length === 0;
  return { added, seconds: (user + system) / 1e6, proved };
}

function sabre(jobs: readonly { circuit: Circuit; device: Device }[]): Outcome[] {
  const plain = jobs.map(({ circuit, device }) => ({ qasm: orThrow(writeQasm(circuit)), edges: device.edges }));
  return askPeer('routing_peers.py', plain);
}

function reportLong(): void {
  const [circuit, device] = [longCircuit(), heavyHex(5)];
  const [{ added, seconds }, [peer]] = [ours(circuit, device), sabre([{ circuit, device }])];
  const subject = `${circuit.operations.length} gates on heavy-hex:5`;
  console.log(
    `${subject}: ${added} added in ${seconds.toFixed(2)} s; SABRE ${peer.added} in ${peer.seconds.toFixed(2)} s`,
  );
}

export async function routingSection(folder?: string): Promise<boolean> {
  const circuits = folder === undefined ? routingCircuits() : await circuitsIn(folder);
  const jobs = circuits.flatMap(({ name, circuit }) =>
    Object.entries(devicesFor(circuit.qubits)).map(([shape, device]) => ({
      name,
      shape,
      device,
      circuit: flatLower(circuit),
    })),
  );
  const rows = sabre(jobs).map((peer, k) => ({ ...jobs[k], peer, own: ours(jobs[k].circuit, jobs[k].device) }));
  // One gate more on each side keeps the ratio finite where a tool adds none.
  const gateRatio = (some: typeof rows) =>
    geometricMean(some.map(({ own, peer }) => (own.added + 1) / (peer.added + 1)));
  const timeRatio = geometricMean(rows.map(({ own, peer }) => own.seconds / peer.seconds));
  const proved = rows.filter(({ own }) => own.proved).length;

  console.log(
    table([
      ['circuit', 'device', 'added', 'SABRE', 'seconds', 'SABRE', 'proved'],
      ...rows.map(({ name, shape, own, peer }) => [
        name,
        shape,
        own.added,
        peer.added,
        own.seconds.toFixed(3),
        peer.seconds.toFixed(3),
        own.proved ? 'yes' : 'NO',
      ]),
    ]),
  );
  for (const shape of new Set(rows.map((row) => row.shape))) {
    console.log(`${shape}: ${gateRatio(rows.filter((row) => row.shape === shape)).toFixed(3)} of SABRE's added gates`);
  }
  const worse = rows.filter(({ own, peer }) => own.added > peer.added).length;
  console.log(
    `all: ${gateRatio(rows).toFixed(3)} of its added gates (target: 1), in ${timeRatio.toFixed(2)} of its time`,
  );
  console.log(`of ${rows.length} routings, ${worse} add more than SABRE, and ${proved} are proved equivalent`);
  if (folder === undefined) reportLong();
  return gateRatio(rows) <= 1 && proved === rows.length;
}
