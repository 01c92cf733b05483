import type { Domain, Store, Subject } from './domain.js';
import type { Pass, Rule } from './rule.js';
import { isCheaper } from './strategy.js';
import type { Cost, Limits, Strategy } from './strategy.js';
import type { Excerpt, Trace, TraceStep } from './trace.js';
import { Worklist } from './worklist.js';

/** `finished`, unless a limit kept the run, or a `within` inside it, from going on. */
export type StopReason = 'finished' | 'step-limit' | 'time-limit';

/** The options of `run`. */
export interface RunOptions extends Limits {
  /** Record the steps, for `replay`. */
  readonly trace?: boolean;
}

/** What `run` gives: the value, and why it stopped. */
export interface Run<S extends Subject> {
  readonly value: S['value'];
  readonly stop: StopReason;
  readonly steps: number;
  /** Empty unless asked for. */
  readonly trace: Trace<S>;
}

/** Ends a run whose rules undo each other, when the caller sets no limit. */
const DEFAULT_STEPS = 20_000_000;

const nowhere = (): void => {};

/** The rules of a strategy that is only a choice among rules. */
function alternatives<S extends Subject>(strategy: Strategy<S>): Rule<S>[] | undefined {
  if (strategy.kind === 'rule') return [strategy];
  if (strategy.kind !== 'firstOf') return undefined;
  const parts = strategy.parts.map((part) => alternatives(part));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** One run. It converts between the frozen value and the mutable store only when the next step needs the other. */
class Runner<S extends Subject> {
  steps = 0;
  stop: StopReason = 'finished';
  private lastStep = Infinity;
  private deadline = Infinity;
  private halted = false;
  private sitesTried = 0;
  private opened: Store<S> | undefined;
  private stale = false;

  constructor(
    private readonly domain: Domain<S>,
    private frozen: S['value'],
    readonly trace: TraceStep<S>[] | undefined,
  ) {}

  value(): S['value'] {
    if (this.stale) this.frozen = this.store().freeze();
    this.stale = false;
    return this.frozen;
  }

  private store(): Store<S> {
    return (this.opened ??= this.domain.open(this.frozen));
  }

  /** Whether the strategy took a step. */
  perform(strategy: Strategy<S>): boolean {
    const before = this.steps;
    if (this.halted) return false;
    switch (strategy.kind) {
      case 'rule':
        this.applyOnce(strategy);
        break;
      case 'pass':
        this.applyPass(strategy);
        break;
      case 'sequence':
        for (const part of strategy.parts) this.perform(part);
        break;
      case 'firstOf':
        strategy.parts.some((part) => this.perform(part));
        break;
      case 'sweep':
        this.sweep(strategy.rules);
        break;
      case 'exhaust': {
        const rules = alternatives(strategy.body);
        while (rules ? this.sweep(rules) : this.perform(strategy.body));
        break;
      }
      case 'within':
        this.limited(strategy.limits, strategy.body);
        break;
      case 'bestOf':
        this.keepBest(strategy.parts, strategy.cost);
        break;
    }
    return this.steps > before;
  }

  limited({ steps = Infinity, seconds = Infinity }: Limits, body: Strategy<S>): void {
    const { lastStep, deadline } = this;
    this.lastStep = Math.min(lastStep, this.steps + steps);
    this.deadline = Math.min(deadline, performance.now() + 1000 * seconds);
    this.perform(body);
    [this.lastStep, this.deadline, this.halted] = [lastStep, deadline, false];
  }

  private halt(reason: StopReason): true {
    this.stop = reason;
    return (this.halted = true);
  }

  private outOfSteps(): boolean {
    return this.steps >= this.lastStep && this.halt('step-limit');
  }

  private outOfTime(): boolean {
    return this.deadline < Infinity && performance.now() >= this.deadline && this.halt('time-limit');
  }

  private tryAt(store: Store<S>, rule: Rule<S>, site: S['site'], touch: (site: S['site']) => void): boolean {
    if (this.sitesTried++ % 64 === 0 && this.outOfTime()) return false;
    const match = rule.match(store.view, site);
    return match._tag === 'Some' && this.fire(store, rule, site, match.value, touch);
  }

  private fire(
    store: Store<S>,
    rule: Rule<S>,
    site: S['site'],
    match: unknown,
    touch: (site: S['site']) => void,
  ): boolean {
    if (this.outOfSteps()) return false;
    const edits = rule.rewrite(store.view, match);
    for (let k = 0; k < edits.length; k++) store.apply(edits[k], touch);
    this.trace?.push({ kind: 'rule', name: rule.name, site, edits });
    this.steps++;
    return (this.stale = true);
  }

  private applyOnce(rule: Rule<S>): void {
    const store = this.store();
    const sites = store.sites();
    for (let k = 0; k < sites.length && !this.halted; k++) if (this.tryAt(store, rule, sites[k], nowhere)) return;
  }

  /**
   * Tries every site, then those that edits touched. A rule may look further than an edit touches, so only a sweep
   * that changes nothing shows a fixed point.
   */
  private sweep(rules: readonly Rule<S>[]): boolean {
    const before = this.steps;
    const store = this.store();
    const { view } = store;
    const worklist = new Worklist<S['site']>(store.sites());
    const matchers = rules.map((rule) => rule.match);
    const needs = rules.map((rule) => rule.needs ?? 0);
    const timed = this.deadline < Infinity;
    for (let site = worklist.take(); site !== undefined && !this.halted; site = worklist.take()) {
      if (!store.has(site) || (timed && this.sitesTried++ % 16 === 0 && this.outOfTime())) continue;
      const lacking = store.traits ? ~store.traits(site) : 0;
      for (let k = 0; k < matchers.length; k++) {
        if ((needs[k] & lacking) !== 0) continue;
        const match = matchers[k](view, site);
        if (match._tag === 'None') continue;
        if (this.fire(store, rules[k], site, match.value, worklist.add)) worklist.add(site);
        break;
      }
    }
    return this.steps > before && !this.halted;
  }

  private applyPass({ name, transform }: Pass<S>): void {
    if (this.outOfTime()) return;
    const excerpts: Excerpt<S>[] = [];
    const value = transform(this.value(), this.trace && ((excerpt) => excerpts.push(excerpt)));
    if (value === this.frozen || this.outOfSteps()) return;
    [this.frozen, this.opened] = [value, undefined];
    this.trace?.push({ kind: 'value', name, value, ...(excerpts.length > 0 && { excerpts }) });
    this.steps++;
  }

  private keepBest(parts: readonly Strategy<S>[], cost: (value: S['value']) => Cost): void {
    const start = this.value();
    let best: Runner<S> | undefined;
    let lowest = cost(start);
    for (const part of parts) {
      const rival = new Runner(this.domain, start, this.trace && []);
      [rival.steps, rival.lastStep, rival.deadline] = [this.steps, this.lastStep, this.deadline];
      const price = rival.perform(part) ? cost(rival.value()) : lowest;
      if (rival.stop !== 'finished') this.stop = rival.stop;
      if (isCheaper(price, lowest)) [best, lowest] = [rival, price];
    }
    if (!best) return;
    [this.frozen, this.opened, this.steps] = [best.value(), best.opened, best.steps];
    this.trace?.push({ kind: 'value', name: 'bestOf', value: start });
    for (const step of best.trace ?? []) this.trace?.push(step);
  }
}

/** Runs a strategy on a private copy of the value, and says why it stopped. With no step taken, the value is the input itself. */
export const run =
  <S extends Subject>(strategy: Strategy<S>, { trace = false, steps = DEFAULT_STEPS, seconds }: RunOptions = {}) =>
  (value: S['value']): Run<S> => {
    const runner = new Runner(strategy.domain, value, trace ? [] : undefined);
    runner.limited({ steps, seconds }, strategy);
    return { value: runner.value(), stop: runner.stop, steps: runner.steps, trace: runner.trace ?? [] };
  };

/** A strategy as a plain function on values. */
export const rewrite =
  <S extends Subject>(strategy: Strategy<S>, limits: Limits = {}) =>
  (value: S['value']): S['value'] =>
    run(strategy, limits)(value).value;
