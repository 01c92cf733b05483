/** Resynthesis of windows as Pauli networks. Every rotation keeps its axis and its angle, so symbols survive and no float comes in. */
import { tCountOf } from '../../circuit/costs.js';
import { invertGate } from '../../circuit/decompose.js';
import type { Expansion } from '../../circuit/decompose.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import type { Gate } from '../../circuit/operation.js';
import { portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import { shortestPlan } from '../../synthesize/pauli-network/plan.js';
import { rotationFormOf } from '../../synthesize/pauli-network/rotations.js';
import { spell } from '../../synthesize/pauli-network/spelling.js';
import { problemOf } from '../../synthesize/pauli-network/synthesize.js';
import { Draft, entanglersIn } from './windows.js';
import type { Outline, Window } from './windows.js';

function inverseOf({ gates, phase }: Expansion): Expansion {
  const parts = gates.toReversed().map(invertGate);
  const total = parts.reduce((sum, part) => Angles.add(sum, part.phase), Angles.negate(phase));
  return { gates: parts.flatMap((part) => part.gates), phase: total };
}

/** The gates with at most so many two-qubit gates, if walks find a way. */
function network(
  draft: Draft,
  qubits: number,
  given: Expansion,
  most: number,
  allowance: Allowance,
  patience: number,
): Expansion | undefined {
  const form = rotationFormOf(qubits, given.gates);
  const problem = problemOf(form.axes, form.clifford);
  const { plan, spent } = shortestPlan(problem, most, allowance, patience);
  draft.spent += 30 + spent + 2 * given.gates.length + 6 * form.angles.length;
  if (!plan) return undefined;
  const { gates, phase } = spell(plan, problem.order, form.angles, form.clifford);
  draft.spent += 5 * gates.length;
  return { gates, phase: Angles.sum(phase, form.phase, given.phase) };
}

/** A walk is greedy from one end, so it is tried from both. */
function fromBothEnds(draft: Draft, window: Window, allowance: Allowance): Expansion | undefined {
  const { qubits, gates, entanglers } = window;
  const [given, patience] = [{ gates, phase: Angles.zero }, Math.min(2 * entanglers, 400)];
  const forwards = network(draft, qubits, given, entanglers - 1, portion(allowance, 0.5, 0), patience);
  const most = (forwards ? entanglersIn(forwards.gates) : entanglers) - 1;
  const backwards = network(draft, qubits, inverseOf(given), most, portion(allowance, 0.5, 1), patience);
  return backwards ? inverseOf(backwards) : forwards;
}

/** Cuts the circuit into windows of one outline, each with work in proportion to its two-qubit gates. */
const tiling = (name: string, outline: Outline, allowance: Allowance): CircuitStrategy =>
  circuitPass(name, (circuit) => {
    const draft = new Draft(circuit, { ...allowance, work: 2 * allowance.work });
    const total = entanglersIn(circuit.operations);
    let index = 0;
    draft.tile(outline, (window) =>
      // Joining so many wires takes one gate fewer in any case.
      window.entanglers < window.qubits && !outline.scattered
        ? undefined
        : fromBothEnds(draft, window, portion(allowance, window.entanglers / total, index++)),
    );
    return draft.result();
  });

const isClifford = (gate: Gate): boolean => tCountOf(gate) === 0;

/** Each stretch between walls as a whole, or in pieces of so many two-qubit gates. */
export const resynthesizeStretches = (entanglers: number, allowance: Allowance): CircuitStrategy =>
  tiling('resynthesize-stretches', { width: 128, entanglers, scattered: true }, allowance);

export const resynthesizeCliffords = (allowance: Allowance): CircuitStrategy =>
  tiling('resynthesize-cliffords', { width: 128, entanglers: 20_000, admits: isClifford }, allowance);

/** Windows of random places and sizes, on at most so many wires, until the work is spent. */
export const resynthesizeWindows = (widest: number, allowance: Allowance): CircuitStrategy =>
  circuitPass('resynthesize-windows', (circuit) => {
    const draft = new Draft(circuit, allowance);
    const random = seeded(allowance.seed);
    const patience = 4 * entanglersIn(circuit.operations);
    for (let round = 0, idle = 0; idle < patience && !draft.exhausted; round++, idle++) {
      if (round % 16 === 15) draft.turnRound();
      const width = 3 + Math.floor((Math.min(widest, circuit.qubits) - 2) * random.float() ** 2);
      const outline = { width, entanglers: width * (2 + random.below(2 * width)) };
      const start = draft.nextEntangler(random.below(draft.length), outline);
      const improve = ({ qubits, gates, entanglers }: Window): Expansion | undefined => {
        if (entanglers < qubits) return undefined;
        const [given, share] = [
          { gates, phase: Angles.zero },
          { ...portion(allowance, 1, round), work: 40 * entanglers },
        ];
        if (round & 1) return network(draft, qubits, given, entanglers - 1, share, 8);
        const backwards = network(draft, qubits, inverseOf(given), entanglers - 1, share, 8);
        return backwards && inverseOf(backwards);
      };
      if (start < draft.length && draft.rewrite(start, outline, improve)) idle = 0;
    }
    return draft.result();
  });
