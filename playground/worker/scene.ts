import { matches, zx } from '../../src/index.js';
import type { Diagram, DiagramEdit } from '../../src/index.js';
import type { Filter, Scene, StepSummary } from '../protocol.js';
import { diagramAt, rules } from './course.js';
import type { Course, Step } from './course.js';
import { diagramPicture } from './picture.js';

const MOST_LISTED = 60;

function verticesOf(edit: DiagramEdit): readonly number[] {
  if ('vertex' in edit) return [edit.vertex];
  if ('vertices' in edit) return edit.vertices;
  if ('left' in edit) return [...edit.left, ...edit.right];
  if ('from' in edit) return [edit.from, 'to' in edit ? edit.to : edit.into];
  return [];
}

/** The vertices of this diagram that a step touches, with its site first. */
const touched = ({ vertices }: Diagram, { site, edits }: Omit<Step, 'name'>): number[] =>
  [...new Set([site, ...edits.flatMap(verticesOf)])].filter((v) => vertices[v]);

const summaryOf = (diagram: Diagram, step: Step | undefined): StepSummary | undefined =>
  step && { rule: step.name, vertices: touched(diagram, step), byHand: step.byHand === true };

function matchesOf(diagram: Diagram, filter: Filter): Pick<Scene, 'rules' | 'matches' | 'matchCount' | 'sites'> {
  const byRule = [...rules].map(([rule, value]) => {
    const seen = new Map<number, number>();
    const all = matches(value)(diagram).map(({ site, match: edits }) => {
      const choice = seen.get(site) ?? 0;
      seen.set(site, choice + 1);
      return { rule, site, choice, edits };
    });
    return { name: rule, all, here: all.filter(({ site }) => site === (filter.vertex ?? site)) };
  });
  const listed = byRule.flatMap(({ name, here }) => (name === (filter.rule ?? name) ? here : []));
  return {
    rules: byRule.map(({ name, here }) => ({ name, matches: here.length })),
    matches: listed.slice(0, MOST_LISTED).map(({ edits, ...match }) => ({
      match,
      vertices: touched(diagram, { site: match.site, edits }),
      adds: edits.flatMap((edit) => (edit.op === 'add' ? edit.kind : [])),
    })),
    matchCount: listed.length,
    sites: [...new Set(byRule.find(({ name }) => name === filter.rule)?.all.map(({ site }) => site))],
  };
}

export function sceneOf(course: Course, wanted: number, filter: Filter): Scene {
  const { steps } = course;
  const position = Math.min(wanted, steps.length);
  const diagram = diagramAt(course, position);
  const next = summaryOf(diagram, steps[position]);
  const picture = diagramPicture(diagram, filter.rule === undefined ? next?.vertices : []);
  const spiders = diagram.vertices.filter((vertex) => vertex && vertex.kind !== 'boundary').length;
  return {
    picture,
    position,
    steps: steps.length,
    last: summaryOf(diagram, steps[position - 1]),
    next,
    counts: { spiders, wires: zx.wiresOf(diagram).length, t: zx.tCount(diagram) },
    // Matches in a diagram that cannot be seen are no use, and there may be millions.
    ...(picture.svg ? matchesOf(diagram, filter) : { rules: [], matches: [], matchCount: 0, sites: [] }),
  };
}
