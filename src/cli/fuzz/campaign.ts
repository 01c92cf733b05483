import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { counted, orThrow, ZxfoldError } from '../../failure.js';
import { writeQasm } from '../../formats/qasm2/write.js';
import { seeded } from '../../math/random.js';
import type { CircuitFamily } from '../../testing/arbitraries/circuit-options.js';
import { drawCircuit } from '../../testing/arbitraries/grow.js';
import { simplerCircuits } from '../../testing/arbitraries/shrink.js';
import type { Meaning } from '../../verify/verify.js';
import { excerpt } from './excerpt.js';
import type { Call } from './shell.js';
import { failsAlike, faultOfCall } from './trial.js';
import type { FailedTrial, Trial } from './trial.js';

export interface Plan {
  readonly call: (source: string, timeout: number) => Promise<Call>;
  readonly family: CircuitFamily;
  readonly meaning: Meaning;
  readonly runs: number;
  readonly seed: number;
  /** Seconds for one call. */
  readonly timeout: number;
  readonly shrinkTime: number;
  readonly shrinkCalls: number;
  readonly progress?: (line: string) => void;
}

export interface Finding {
  readonly original: FailedTrial;
  readonly shrunk: FailedTrial;
  /** Whether shrinking ran out of simpler circuits, rather than of time or calls. */
  readonly minimal: boolean;
}

export interface Summary {
  readonly runs: number;
  readonly calls: number;
  /** How many runs could not be judged, and the first of them. */
  readonly unknown: number;
  readonly firstUnknown?: FailedTrial;
  readonly finding?: Finding;
}

/** The shell's own statuses, or its complaint about an earlier part of a pipeline, whose status is lost. */
const didNotStart = ({ fault, call }: Trial): boolean =>
  fault !== undefined &&
  (call.ending === 126 ||
    call.ending === 127 ||
    /^\/bin\/sh: .*(not found|no such file|permission denied|syntax error)/im.test(call.stderr));

/** The command under test. An input that it has passed is not sent again. */
class Subject {
  calls = 0;
  private slowest: number | undefined;
  private readonly passed = new Set<string>();

  constructor(private readonly plan: Plan) {}

  /** Ample for a call that ends, going by those that did. */
  get patience(): number {
    return Math.min(this.plan.timeout, Math.max(0.5, 4 * (this.slowest ?? Infinity)));
  }

  /** Undefined for an input that is known to pass. */
  async attempt(input: Circuit, timeout = this.plan.timeout): Promise<Trial | undefined> {
    const source = orThrow(writeQasm(input));
    if (this.passed.has(source)) return undefined;
    this.calls++;
    const call = await this.plan.call(source, timeout);
    if (call.ending !== 'out-of-time') this.slowest = Math.max(this.slowest ?? 0, call.seconds);
    const fault = faultOfCall(input, call, this.plan.meaning, timeout);
    if (!fault) this.passed.add(source);
    return { input, source, call, fault };
  }
}

/** Takes the first simpler circuit that fails alike, until there is none. */
async function descend(original: FailedTrial, subject: Subject, plan: Plan, hurried: boolean): Promise<Finding> {
  const [end, lastCall] = [performance.now() + 1000 * plan.shrinkTime, subject.calls + plan.shrinkCalls];
  const tried = new Set([original.source]);
  let shrunk = original;
  for (let before; before !== shrunk;) {
    before = shrunk;
    for (const candidate of simplerCircuits(shrunk.input, plan.family)) {
      const source = orThrow(writeQasm(candidate));
      if (tried.has(source)) continue;
      if (performance.now() >= end || subject.calls >= lastCall) return { original, shrunk, minimal: false };
      tried.add(source);
      const size = counted(shrunk.input.operations.length, 'operation');
      plan.progress?.(`${original.fault.kind} with seed ${plan.seed}: ${size}, call ${subject.calls}`);
      const trial = await subject.attempt(candidate, hurried ? subject.patience : plan.timeout);
      if (trial && failsAlike(trial, original)) {
        shrunk = trial;
        break;
      }
    }
  }
  return { original, shrunk, minimal: true };
}

/** Every step of shrinking a hang costs a whole timeout, so the steps get a short one and only the result the full one. */
async function shrink(original: FailedTrial, subject: Subject, plan: Plan): Promise<Finding> {
  const start = performance.now();
  const [isHang, firstCall] = [original.fault.kind === 'hang', subject.calls];
  const finding = await descend(original, subject, plan, isHang);
  if (!isHang || finding.shrunk === original) return finding;
  const confirmed = await subject.attempt(finding.shrunk.input);
  if (confirmed && failsAlike(confirmed, original)) return { ...finding, shrunk: confirmed };
  const shrinkTime = plan.shrinkTime - (performance.now() - start) / 1000;
  const shrinkCalls = plan.shrinkCalls - (subject.calls - firstCall);
  return descend(original, subject, { ...plan, shrinkTime, shrinkCalls }, false);
}

async function refuseIfUnstartable(first: Trial, subject: Subject): Promise<void> {
  const bare = didNotStart(first) ? await subject.attempt(circuit({ qubits: 1 }, [])) : undefined;
  if (!bare || !didNotStart(bare)) return;
  const message = `the command cannot be started:\n${excerpt(bare.call.stderr)}`;
  throw new ZxfoldError({ kind: 'cannot-start', message: message.trimEnd() });
}

/** The simplest tools know one register, and others sort several by name. */
const inOneRegister = ({ qubits, bits, operations }: Circuit): Circuit => circuit({ qubits, bits }, operations);

/** Tries random circuits until one fails, and shrinks it. */
export async function campaign(plan: Plan): Promise<Summary> {
  const [subject, random] = [new Subject(plan), seeded(plan.seed)];
  let unknown = 0;
  let firstUnknown: FailedTrial | undefined;
  for (let runs = 1; runs <= plan.runs; runs++) {
    plan.progress?.(`run ${runs} of ${plan.runs} with seed ${plan.seed}`);
    const trial = await subject.attempt(inOneRegister(drawCircuit(random, plan.family)));
    if (!trial?.fault) continue;
    const failed = { ...trial, fault: trial.fault };
    if (failed.fault.kind === 'unknown') {
      unknown++;
      firstUnknown ??= failed;
      continue;
    }
    if (runs === 1) await refuseIfUnstartable(failed, subject);
    const finding = await shrink(failed, subject, plan);
    return { runs, calls: subject.calls, unknown, firstUnknown, finding };
  }
  return { runs: plan.runs, calls: subject.calls, unknown, firstUnknown };
}
