import fc from 'fast-check';
import { ZxfoldError, counted } from '../../failure.js';
import type { Subject } from '../../rewrite/domain.js';
import { matches, sameData } from '../../rewrite/matches.js';
import type { Located } from '../../rewrite/matches.js';
import type { Rule } from '../../rewrite/rule.js';
import { run } from '../../rewrite/run.js';
import { exhaust } from '../../rewrite/strategy.js';
import type { Strategy } from '../../rewrite/strategy.js';
import { replay } from '../../rewrite/trace.js';
import { refuse } from '../arbitraries/circuit-options.js';
import { drawn } from '../arbitraries/drawn.js';
import { holds, inputsOf } from './law.js';
import type { Fault, Held, LawOptions } from './law.js';
import { examinerOf, settled } from './subjects.js';
import type { Waivers } from './subjects.js';

/** The options of `checkRule`. */
export interface RuleOptions<A> extends LawOptions<A>, Waivers {
  /** Tried before any random input. */
  readonly examples?: readonly A[];
  /** Repeating the rule must come to an end, as `exhaust` needs. Default: false. */
  readonly terminates?: boolean;
}

/** The options of `checkStrategy`. */
export type StrategyOptions<A> = Omit<RuleOptions<A>, 'terminates'>;

/** What `checkRule` and `checkStrategy` give when the law holds. */
export interface Fired extends Held {
  /** How many inputs it changed, examples included. */
  readonly fired: number;
}

/** An input that is left alone does not count as a run, until there have been this many for each run so far. */
const PATIENCE = 50;
/** Of the matches in one input, this many are tried, evenly spread. */
const MOST_MATCHES = 8;
/** Steps in a row, on which the two stores must agree. */
const SHORT_RUN = 3;
/** On inputs as small as the kit's, a run of this many steps is taken to be endless. */
const ENDLESS = 2000;

type Judge<A> = (output: A, where: string) => Fault | undefined;

/** What is to be tried on an input, or undefined if nothing applies. It calls the judge with each result. */
type Trial<A> = (input: A) => ((judge: Judge<A>) => Fault | undefined) | undefined;

function check<S extends Subject>(
  subject: string,
  { domain }: Strategy<S>,
  trial: Trial<S['value']>,
  options: StrategyOptions<S['value']>,
): Fired {
  const [examiner, waivers] = [examinerOf(domain), settled(options)];
  const inputs = inputsOf(options, examiner.inputs);
  const { examples = [] } = options;
  let [fired, tried, idle] = [0, 0, 0];

  function faultOf(input: S['value'], maySkip: boolean): Fault | undefined {
    tried++;
    // The kit's values are frozen, so changing one throws. A copy shows changes to any other.
    const early = Object.isFrozen(input) ? undefined : structuredClone(input);
    const attempt = trial(input);
    if (!attempt) {
      fc.pre(!maySkip || ++idle % PATIENCE === 0);
      return undefined;
    }
    const [copy, differenceTo] = [early ?? structuredClone(input), examiner.difference(input, waivers)];
    let changed = false;
    const fault = attempt((output, where) => {
      changed ||= !sameData(output, input);
      const invalidity = examiner.invalidity(output);
      if (invalidity !== undefined) return { reason: `${where}, the result is not valid: ${invalidity}` };
      const difference = differenceTo(output);
      return difference === undefined ? undefined : { reason: `${where}: ${difference}`, output };
    });
    if (changed) fired++;
    return sameData(input, copy) ? fault : { reason: 'it changed its input in place' };
  }

  const claim = `${subject} is sound`;
  const accepts = (value: unknown): value is S['value'] => inputs.canShrinkWithoutContext(value);
  const simpler = (value: S['value']): Iterable<S['value']> =>
    accepts(value) ? inputs.shrink(value, undefined).map((next) => next.value) : [];
  for (const example of examples) {
    holds(claim, drawn({ draw: () => example, simpler, accepts }), (input) => faultOf(input, false), {
      ...options,
      runs: 1,
    });
  }
  const held = holds(claim, inputs, (input) => faultOf(input, true), options);
  if (fired > 0) return { ...held, fired };
  const message =
    `Nothing was tested: ${subject} never fired, on ${counted(tried, 'input')} with { seed: ${held.seed} }. ` +
    'Give `inputs` that hold what it looks for, such as circuits({ gates: [...] }), or `examples` that it changes. ' +
    'If it leaves those alone too, its match is wrong.';
  throw new ZxfoldError({ kind: 'untested-law', message });
}

const spread = <A>(all: readonly A[], most: number): readonly A[] =>
  all.length <= most ? all : Array.from({ length: most }, (_, k) => all[Math.floor((k * all.length) / most)]);

const STORES_DISAGREE = 'the mutable store of a run and the persistent one of a single step disagree';

function faultAt<S extends Subject, Match>(
  rule: Rule<S, Match>,
  input: S['value'],
  { site, match }: Located<S, Match>,
  judge: Judge<S['value']>,
): Fault | undefined {
  const { open, persistent } = rule.domain;
  const edits = rule.rewrite(persistent.view(persistent.load(input)), match);
  const output = replay(rule, [{ kind: 'rule', name: rule.name, site, edits }])(input);
  const fault = judge(output, `At site ${site}`);
  if (fault) return fault;
  const store = open(input);
  for (const edit of rule.rewrite(store.view, match)) store.apply(edit, () => {});
  return sameData(store.freeze(), output) ? undefined : { reason: `At site ${site}, ${STORES_DISAGREE}`, output };
}

function faultOfRun<S extends Subject, Match>(
  rule: Rule<S, Match>,
  input: S['value'],
  first: Located<S, Match>,
): Fault | undefined {
  const { value, trace } = run(exhaust(rule), { trace: true, steps: SHORT_RUN })(input);
  const { view, load } = rule.domain.persistent;
  const [alone] = run(rule, { trace: true })(input).trace;
  const same =
    alone?.kind === 'rule' &&
    sameData(alone.edits, rule.rewrite(view(load(input)), first.match)) &&
    sameData(replay(rule, structuredClone(trace))(input), value);
  return same ? undefined : { reason: STORES_DISAGREE, output: value };
}

function faultOfEnd<S extends Subject>(
  strategy: Strategy<S>,
  input: S['value'],
  judge: Judge<S['value']>,
): Fault | undefined {
  const { value, steps } = run(strategy, { steps: ENDLESS })(input);
  if (steps >= ENDLESS) return { reason: `it had not finished after ${ENDLESS} steps` };
  return judge(value, `After ${counted(steps, 'step')}`);
}

/**
 * A rule on circuits, diagrams, patterns or planar ZW diagrams is sound: at its matches it keeps the meaning, global
 * phase and scalar included, gives a valid value, leaves its input alone, and does the same in both stores. It fails
 * too if the rule never fired. A run is an input that the rule matches, or else 50 that it does not.
 */
export function checkRule<S extends Subject, Match>(
  rule: Rule<S, Match>,
  options: RuleOptions<S['value']> = {},
): Fired {
  if (rule?.kind !== 'rule') {
    const message = 'checkRule takes a rule: use checkStrategy for a strategy, and checkPass for a function';
    throw new ZxfoldError({ kind: 'invalid-option', message });
  }
  const { terminates = false } = options;
  const trial: Trial<S['value']> = (input) => {
    const found = matches(rule)(input);
    if (found.length === 0) return undefined;
    return (judge) => {
      for (const located of spread(found, MOST_MATCHES)) {
        const fault = faultAt(rule, input, located, judge);
        if (fault) return fault;
      }
      return faultOfRun(rule, input, found[0]) ?? (terminates ? faultOfEnd(exhaust(rule), input, judge) : undefined);
    };
  };
  return check(`the rule ${rule.name}`, rule, trial, options);
}

/** A strategy or pass on any kind of value ends, keeps the meaning as a rule must, and changes some input. */
export function checkStrategy<S extends Subject>(
  strategy: Strategy<S>,
  options: StrategyOptions<S['value']> = {},
): Fired {
  if (!strategy?.domain) refuse('checkStrategy takes a rule or a strategy: use checkPass for a function');
  const trial: Trial<S['value']> = (input) => (judge) => faultOfEnd(strategy, input, judge);
  return check('name' in strategy ? `the ${strategy.kind} ${strategy.name}` : 'the strategy', strategy, trial, options);
}
