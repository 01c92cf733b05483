/** The job "one task of a search": one tactic with one seed. It carries no trace, so it serves no certificate. */
import { basisOf } from '../../rules/decompose/bases/basis.js';
import type { Basis } from '../../rules/decompose/bases/basis.js';
import { gateNames } from '../circuit/gate-table.js';
import { orThrow } from '../failure.js';
import { decodeAngle, encodeAngle } from '../formats/json/angle.js';
import { circuitCodec } from '../formats/json/circuit.js';
import * as D from '../formats/json/decoder.js';
import type { Json } from '../formats/json/decoder.js';
import { opened, sealed } from '../formats/json/envelope.js';
import { goals } from '../optimize/options.js';
import { tactics } from '../optimize/search/tactics.js';
import { after, now, perform as performTask } from '../optimize/search/task.js';
import type { Outcome, Task } from '../optimize/search/task.js';
import { checked, flag } from './checked.js';

export interface SearchRequest {
  readonly task: Json;
  /** Until it must end with the best that it has. */
  readonly seconds?: number;
}

export function searchRequest({ circuit, aim: { basis, ...aim }, ...task }: Task, deadline: number): SearchRequest {
  const gates = basis?.gates.map(({ name, params }) => ({ name, params: params?.map(encodeAngle) }));
  return {
    task: {
      ...task,
      circuit: sealed(circuitCodec, circuit),
      aim: { ...aim, basis: basis && { name: basis.name, gates } },
    },
    seconds: deadline < Infinity ? Math.max(0, deadline - now()) / 1000 : undefined,
  };
}

const decodeMember = D.object({ name: D.oneOf(gateNames, 'gate'), params: D.optional(D.array(decodeAngle)) });

/** The ways into a basis are cached by its identity, so the last one is kept. */
let lastBasis: readonly [key: string, basis: Basis] | undefined;

function decodeBasis(json: unknown): Basis {
  const key = JSON.stringify(json);
  if (lastBasis?.[0] !== key) {
    const { name, gates } = D.object({ name: D.string, gates: D.array(decodeMember) })(json);
    lastBasis = [key, { ...orThrow(basisOf(gates)), name }];
  }
  return lastBasis[1];
}

const decodeRequest = D.object({
  task: D.object<Task>({
    tactic: D.oneOf(
      tactics.map(({ name }) => name),
      'tactic',
    ),
    circuit: opened(circuitCodec),
    aim: D.object<Task['aim']>({
      goal: D.oneOf(goals, 'goal'),
      effort: D.oneOf(['default', 'max'], 'effort'),
      keepsNames: flag,
      mostTwoQubit: D.optional(D.natural),
      ancillas: flag,
      certificate: (json) => (json === false ? json : D.expected('false', json)),
      basis: D.optional(decodeBasis),
    }),
    seed: D.number,
    work: D.number,
  }),
  seconds: D.optional(D.number),
});

export function perform(request: SearchRequest): { readonly circuit?: Json } {
  const { task, seconds = Infinity } = checked(decodeRequest, request);
  const outcome = performTask(task, after(now() + 1000 * seconds));
  return { circuit: outcome && sealed(circuitCodec, outcome.value) };
}

export function outcomeIn(output: unknown): Outcome {
  const { circuit } = checked(D.object({ circuit: D.optional(opened(circuitCodec)) }), output, "a worker's result");
  return circuit && { value: circuit, trace: [] };
}
