import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { drawText } from '../../draw/text.js';
import { counted } from '../../failure.js';
import { witnessFields } from '../../jobs/verdict-fields.js';
import type { Finding, Summary } from './campaign.js';
import { excerpt } from './excerpt.js';
import type { FailedTrial } from './trial.js';

const MOST_DRAWN = 200;

function drawing(circuit: Circuit): string {
  const { qubits, operations } = circuit;
  if (qubits > MOST_DRAWN) return `${counted(operations.length, 'operation')} on ${qubits} qubits`;
  const drawn = drawText(withOperations(circuit, operations.slice(0, MOST_DRAWN))).trimEnd();
  return operations.length > MOST_DRAWN ? `${drawn}\n… and ${operations.length - MOST_DRAWN} more` : drawn;
}

const section = (title: string, body: string): string[] => (body === '' ? [] : [`${title}:\n${body}`]);

const describeTrial = ({ input, call, fault }: FailedTrial): string[] => [
  `${fault.kind.replace('-', ' ')}: ${fault.reason}`,
  ...section('Input', drawing(input)),
  ...section('Output', fault.output ? drawing(fault.output) : excerpt(call.stdout)),
  ...section('Standard error of the command', excerpt(call.stderr)),
];

function describeFinding({ original, shrunk, minimal }: Finding, runs: number): string {
  const [from, to] = [original, shrunk].map(({ input }) => input.operations.length);
  return [
    `Found in run ${runs}, and shrunk from ${counted(from, 'operation')} to ${to}.`,
    ...(minimal ? [] : ['Shrinking stopped early: raise --shrink-time or --shrink-calls to go on.']),
    ...(to === 0 ? ['The command fails even on an empty circuit.'] : []),
  ].join('\n');
}

/** For people. */
export function describeSummary({ runs, unknown, firstUnknown, finding }: Summary, seed: number): string {
  const replay = `Replay with --seed ${seed} and the same options.`;
  const unjudged = `${unknown} of ${counted(runs, 'run')} could not be judged.`;
  const paragraphs = finding
    ? [
        ...describeTrial(finding.shrunk),
        ...(unknown > 0 ? [unjudged] : []),
        `${describeFinding(finding, runs)}\n${replay}`,
      ]
    : firstUnknown
      ? [...describeTrial(firstUnknown), `No fault was found, but ${unjudged} The first is above.\n${replay}`]
      : [`No fault in ${counted(runs, 'run')} with --seed ${seed}.`];
  return `${paragraphs.join('\n\n')}\n`;
}

/** For `--json`. Every field is always there, as null where there is none. */
export function summaryFields({ runs, calls, unknown, firstUnknown, finding }: Summary): object {
  const trial = finding?.shrunk ?? firstUnknown;
  return {
    kind: trial?.fault.kind ?? null,
    reason: trial?.fault.reason ?? null,
    input: trial?.source ?? null,
    output: trial && trial.fault.kind !== 'endless-output' ? trial.call.stdout : null,
    stderr: trial?.call.stderr ?? null,
    witness: trial?.fault.witness ? witnessFields(trial.fault.witness) : null,
    original: finding?.original.source ?? null,
    minimal: finding?.minimal ?? null,
    runs,
    calls,
    unknown,
  };
}
