/** What the page and its workers say to each other. A worker may be ended at any moment, so each request is complete. */
import type { Effort, Goal, Stats, Verdict } from '../src/index.js';

/** A file that is too long for the editor stays a `Blob`, which the page can hand on without reading it. */
export interface Source {
  /** Tells this source from all others, so that a worker can keep what it has worked out. */
  readonly id: number;
  readonly name: string;
  readonly content: string | Blob;
}

export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** The note says what is left out, where a drawing of the whole would stall the page. */
export interface Picture {
  readonly svg?: string;
  readonly note?: string;
}

export interface Shown {
  readonly picture: Picture;
  readonly costs: Stats;
}

export interface Finding {
  readonly verdict: Verdict['verdict'];
  readonly description: string;
}

/** One of the ways in which a rule applies at a vertex. */
export interface Match {
  readonly rule: string;
  readonly site: number;
  readonly choice: number;
}

/** After `at` steps, leave the course so far: apply the match if there is one, and go on by the strategy. */
export interface Turn {
  readonly at: number;
  readonly strategy: string;
  readonly match?: Match;
}

/** A diagram on the way from a source: the one after `position` steps of the course that the turns make. */
export interface Moment {
  readonly turns: readonly Turn[];
  readonly position: number;
}

/** Which matches to list. What is left out narrows nothing. */
export interface Filter {
  readonly rule?: string;
  readonly vertex?: number;
}

export interface StepSummary {
  readonly rule: string;
  readonly vertices: readonly number[];
  readonly byHand: boolean;
}

export interface ListedMatch {
  readonly match: Match;
  readonly vertices: readonly number[];
  /** The kinds of the vertices that it makes, which tell apart matches that touch the same ones. */
  readonly adds: readonly string[];
}

export interface Scene {
  readonly picture: Picture;
  readonly position: number;
  readonly steps: number;
  readonly last?: StepSummary;
  readonly next?: StepSummary;
  readonly counts: { readonly spiders: number; readonly wires: number; readonly t: number };
  readonly rules: readonly { readonly name: string; readonly matches: number }[];
  /** The first of those that pass the filter, and how many do. */
  readonly matches: readonly ListedMatch[];
  readonly matchCount: number;
  /** Where the filter's rule applies. */
  readonly sites: readonly number[];
}

export interface Catalogue {
  readonly examples: readonly { readonly label: string; readonly name: string; readonly text: string }[];
  readonly formats: readonly Choice[];
  readonly strategies: readonly Choice[];
}

export interface Optimization {
  readonly before: Shown;
  readonly after: Shown;
  readonly finding?: Finding;
  readonly seconds: number;
  readonly result: Source;
}

export interface Comparison {
  readonly first: Shown;
  readonly second: Shown;
  readonly finding: Finding;
  /** The circuits that the witness speaks of. */
  readonly witness: readonly { readonly title: string; readonly picture: Picture; readonly source: Source }[];
}

/** The width in pixels after which the drawing of a circuit goes on below. */
export interface Room {
  readonly width: number;
}

export interface Jobs {
  catalogue: (input: null) => Catalogue;
  decode: (input: Blob) => string;
  optimize: (input: { source: Source; goal: Goal; effort: Effort; timeLimit?: number } & Room) => Optimization;
  compare: (input: { first: Source; second: Source; ancillas: boolean; permutation: boolean } & Room) => Comparison;
  scene: (input: { source: Source; moment: Moment; filter: Filter }) => Scene;
  write: (input: { source: Source; moment?: Moment; format: string }) => { name: string; content: Blob };
}

export type Job = keyof Jobs;
export type Input<J extends Job> = Parameters<Jobs[J]>[0];
export type Output<J extends Job> = ReturnType<Jobs[J]>;

export interface Problem {
  readonly message: string;
  /** For a syntax error. `source` is an id. */
  readonly place?: { readonly source: number; readonly line: number; readonly column: number };
}

export interface Request<J extends Job = Job> {
  readonly job: J;
  readonly input: Input<J>;
}

/** `finish` ends a search with the best that it has. */
export type Message = Request | 'finish';

export type Reply<J extends Job = Job> =
  | { readonly kind: 'progress'; readonly text: string }
  | { readonly kind: 'done'; readonly output: Output<J> }
  | { readonly kind: 'failed'; readonly problem: Problem };
