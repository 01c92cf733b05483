/** Stim's chains of correlated errors. At most one link of a chain fires, so the chain is one Pauli channel. */
import { withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { effect, isInert, isLink, when } from '../circuit/operation.js';
import type { Effect, Operation } from '../circuit/operation.js';
import { cannotSimulate } from '../failure.js';
import { linkIn } from './process.js';

interface Chain {
  /** Where its channel goes. */
  readonly at: number;
  readonly links: Effect[];
  /** The qubits that have been used since it began. A link on others can be moved back to the beginning. */
  readonly used: Set<number>;
}

function channelOfChain(links: readonly Effect[]): Effect {
  const qubits = [...new Set(links.flatMap((link) => link.qubits))];
  const probabilities: Record<string, number> = {};
  let rest = 1;
  for (const link of links) {
    const [letters, p] = linkIn(link);
    const error = qubits.map((qubit) => letters[link.qubits.indexOf(qubit)] ?? 'I').join('');
    probabilities[error] = Math.min(1, (probabilities[error] ?? 0) + rest * p);
    rest *= 1 - p;
  }
  return when(links[0].condition, effect('pauli-channel', qubits, [], { probabilities }));
}

const hasLinks = (operation: Operation): boolean =>
  operation.kind === 'block' ? operation.body.operations.some(hasLinks) : isLink(operation);

function joined(operations: readonly Operation[]): Operation[] {
  const result: Operation[] = [];
  const chains: Chain[] = [];
  let open: Chain | undefined;
  for (const operation of operations) {
    if (!hasLinks(operation)) {
      if (!isInert(operation)) for (const qubit of operation.qubits) open?.used.add(qubit);
      result.push(operation);
    } else if (operation.kind === 'block') {
      open = undefined;
      result.push({ ...operation, body: { ...operation.body, operations: joined(operation.body.operations) } });
    } else if (operation.kind === 'effect' && operation.name === 'stim:E') {
      open = { at: result.push(operation) - 1, links: [operation], used: new Set() };
      chains.push(open);
    } else if (operation.kind === 'effect') {
      const place = `the ELSE_CORRELATED_ERROR on qubit ${operation.qubits.join()}`;
      if (!open || open.links[0].condition || operation.condition)
        cannotSimulate(`${place} needs an E before it in the same block, and neither may have a condition`);
      if (operation.qubits.some((qubit) => open?.used.has(qubit)))
        cannotSimulate(`${place} comes after an operation on that qubit: put the links of its chain together`);
      open.links.push(operation);
    }
  }
  for (const { at, links } of chains) result[at] = channelOfChain(links);
  return result;
}

export const withChainsJoined = (circuit: Circuit): Circuit =>
  circuit.operations.some(hasLinks) ? withOperations(circuit, joined(circuit.operations)) : circuit;
