/** A course is a diagram and the steps that lead on from it: those of a strategy, and those that a user chose. */
import * as O from 'fp-ts/lib/Option.js';
import { convert, matches, orThrow, registry, rewrite, run, zx } from '../../src/index.js';
import type { Diagram, DiagramEdit, Rule, Strategy, ZX } from '../../src/index.js';
import type { Choice, Match, Source, Turn } from '../protocol.js';
import { read } from './read.js';

export interface Step {
  readonly name: string;
  readonly site: number;
  readonly edits: readonly DiagramEdit[];
  readonly byHand?: boolean;
}

export interface Course {
  readonly start: Diagram;
  readonly steps: readonly Step[];
}

const strategies: Readonly<Record<string, { label: string; strategy: Strategy<ZX> }>> = {
  full: { label: 'Full reduction', strategy: zx.fullReduce },
  clifford: { label: 'Clifford simplification', strategy: zx.cliffordSimplify },
  graph: { label: 'Graph-like form', strategy: zx.graphLike },
};

export const strategyChoices: Choice[] = Object.entries(strategies).map(([value, { label }]) => ({ value, label }));

/** The same rule, with its edits for a match: they show what a match would touch before it is applied. */
const spelledOut = (rule: Rule<ZX>): Rule<ZX, readonly DiagramEdit[]> =>
  zx.rule({
    name: rule.name,
    match: (g, site) => O.map((match) => rule.rewrite(g, match))(rule.match(g, site)),
    choices: (g, site) => (rule.choices?.(g, site) ?? []).map((match) => rule.rewrite(g, match)),
    rewrite: (_, edits) => edits,
  });

export const rules = new Map(registry.zx.map((rule) => [rule.name, spelledOut(rule)]));

/** The edits run as one step on the mutable store, so that a jump of any length copies the diagram once. */
export function diagramAt({ start, steps }: Course, position: number): Diagram {
  const edits = steps.slice(0, position).flatMap((step) => step.edits);
  return rewrite(zx.rule({ name: 'replay', match: () => O.some(null), rewrite: () => edits }))(start);
}

function chosen(diagram: Diagram, { rule: name, site, choice }: Match): Step {
  const rule = rules.get(name);
  const found = rule && matches(rule, site)(diagram).at(choice);
  if (!found) throw new Error(`${name} does not apply at vertex ${site}`);
  return { name, site, edits: found.match, byHand: true };
}

function turned(course: Course, { at, strategy, match }: Turn): Course {
  const steps = course.steps.slice(0, at);
  if (match) steps.push(chosen(diagramAt(course, at), match));
  const here = diagramAt({ start: course.start, steps }, steps.length);
  for (const step of run(strategies[strategy].strategy, { trace: true })(here).trace) {
    if (step.kind !== 'rule') throw new Error(`${step.name} is a pass, which has no steps to show`);
    steps.push(step);
  }
  return { start: course.start, steps };
}

/** The last course that was asked for, and each that led to it. The next request mostly shares all of these turns. */
let known: { source: number; start: Diagram; chain: { turn: string; course: Course }[] } | undefined;

export async function courseOf(source: Source, turns: readonly Turn[]): Promise<Course> {
  if (known?.source !== source.id) {
    known = { source: source.id, start: orThrow(convert('diagram')(await read(source))), chain: [] };
  }
  const { start, chain } = known;
  return turns.reduce<Course>(
    (course, next, k) => {
      const turn = JSON.stringify(next);
      if (chain[k]?.turn !== turn) chain.splice(k, Infinity, { turn, course: turned(course, next) });
      return chain[k].course;
    },
    { start, steps: [] },
  );
}
