import { Heap } from '../../src/math/heap.js';
import { withoutIdleDomains } from '../../src/pattern/byproduct.js';
import { E } from '../../src/pattern/command.js';
import type { Command, MeasureNode } from '../../src/pattern/command.js';
import { measurementRounds, spaceOf } from '../../src/pattern/costs.js';
import type { Pattern } from '../../src/pattern/pattern.js';
import { fromStandardForm, neighboursIn, toStandardForm } from '../../src/pattern/standard-form.js';
import type { StandardForm } from '../../src/pattern/standard-form.js';

type Neighbours = readonly (readonly number[])[];

/** The standard form with as few dependencies as leave every outcome its meaning. */
function loosened(source: Pattern): StandardForm {
  const form = toStandardForm(source);
  return { ...form, measurements: form.measurements.map(withoutIdleDomains) };
}

/**
 * A standard pattern with its measurements sorted into the fewest rounds that their domains allow. Outcomes keep their
 * meaning, so `shiftPauliSignals` first gives fewer still. A source that standardizing would deepen is returned as it is.
 */
export function minimizeDepth(source: Pattern): Pattern {
  const form = loosened(source);
  const rounds = measurementRounds(fromStandardForm(form));
  if (rounds.length > measurementRounds(source).length) return source;
  const byNode: MeasureNode[] = [];
  for (const command of form.measurements) byNode[command.node] = command;
  return fromStandardForm({ ...form, measurements: rounds.flat().map((node) => byNode[node]) });
}

/** For each node, how many nodes measuring it now would prepare, and how many of its neighbours are not yet measured. */
interface Frontier {
  readonly missing: readonly number[];
  readonly degrees: readonly number[];
}

/** A whole number. The ready measurement with the lowest goes next, and among equals the one that is listed first. */
type Priority = (node: number, frontier: Frontier) => number;

function scheduled(
  form: StandardForm,
  listed: readonly MeasureNode[],
  neighbours: Neighbours,
  priority: Priority,
): MeasureNode[] {
  const frontier = {
    missing: neighbours.map((list) => list.length + 1),
    degrees: neighbours.map((list) => list.length),
  };
  const [prepared, measured] = [new Uint8Array(neighbours.length), new Uint8Array(neighbours.length)];
  const [heap, order] = [new Heap(), [] as MeasureNode[]];
  /** Where each ready node is listed. */
  const ready = new Map<number, number>();
  /** A measurement that is not ready waits on one outcome at a time, so that long domains are read once. */
  const waiting: number[][] = [];
  const unread = listed.map(({ s, t }) => s.length + t.length);

  const offer = (node: number): void => {
    const place = ready.get(node);
    if (place !== undefined) heap.push(priority(node, frontier) * listed.length + place);
  };
  const wake = (place: number): void => {
    const { node, s, t } = listed[place];
    for (; unread[place] > 0; unread[place]--) {
      const k = unread[place] - 1;
      const needed = k < s.length ? s[k] : t[k - s.length];
      if (!measured[needed]) return void (waiting[needed] ??= []).push(place);
    }
    ready.set(node, place);
    offer(node);
  };
  const prepare = (node: number): void => {
    if (prepared[node]) return;
    prepared[node] = 1;
    for (const other of [node, ...neighbours[node]]) {
      frontier.missing[other]--;
      offer(other);
    }
  };

  form.inputs.forEach(prepare);
  listed.forEach((_, place) => wake(place));
  // Priorities only fall, so a node's stale entries come out after it has gone.
  for (let key = heap.pop(); key !== undefined; key = heap.pop()) {
    const command = listed[key % listed.length];
    if (!ready.delete(command.node)) continue;
    order.push(command);
    measured[command.node] = 1;
    prepare(command.node);
    for (const other of neighbours[command.node]) {
      prepare(other);
      frontier.degrees[other]--;
      offer(other);
    }
    waiting[command.node]?.forEach(wake);
  }
  return order;
}

/**
 * The measurements as found from the outputs backwards: each is the only neighbour left of a later node, if there is such
 * a one. With a causal flow there always is, and the order needs one qubit more than the outputs.
 */
function backwards({ measurements, endings }: StandardForm, neighbours: Neighbours): MeasureNode[] {
  const left = new Map(measurements.map((command) => [command.node, command]));
  const degrees = neighbours.map((list) => list.filter((node) => left.has(node)).length);
  const forcing = endings.map(({ node }) => node).filter((node) => degrees[node] === 1);
  const order: MeasureNode[] = [];
  for (let head = 0, last = measurements.length - 1; left.size > 0;) {
    const node =
      head < forcing.length ? neighbours[forcing[head++]].find((other) => left.has(other)) : measurements[last--].node;
    const command = left.get(node ?? -1);
    if (!command) continue;
    left.delete(command.node);
    order.push(command);
    if (degrees[command.node] === 1) forcing.push(command.node);
    for (const other of neighbours[command.node]) if (--degrees[other] === 1 && !left.has(other)) forcing.push(other);
  }
  return order.reverse();
}

/** The most live qubits, when each node is prepared as late as this order allows. */
function spaceFor({ inputs, endings }: StandardForm, order: readonly MeasureNode[], neighbours: Neighbours): number {
  const prepared = new Set(inputs);
  return order.reduce(
    (most, { node }, gone) => {
      for (const other of neighbours[node]) prepared.add(other);
      return Math.max(most, prepared.add(node).size - gone);
    },
    Math.max(inputs.length, endings.length),
  );
}

function justInTime(form: StandardForm, order: readonly MeasureNode[], neighbours: Neighbours): Pattern {
  const unprepared = new Map(form.preparations.map((command) => [command.node, command]));
  const [body, entangled] = [[] as Command[], new Set<number>()];
  const prepare = (node: number): void => {
    const command = unprepared.get(node);
    if (command && unprepared.delete(node)) body.push(command);
  };
  const entangle = (node: number): void => {
    prepare(node);
    entangled.add(node);
    for (const other of neighbours[node]) {
      prepare(other);
      if (!entangled.has(other)) body.push(E(node, other));
    }
  };
  for (const command of order) {
    entangle(command.node);
    body.push(command);
  }
  for (const { node } of form.endings) entangle(node);
  return fromStandardForm(form, body);
}

/**
 * The same branches with few qubits live at once, and never more than in the source. The least is a path width, which is
 * hard to find, so this takes the best of several orders. A circuit's pattern needs one qubit more than the circuit.
 */
export function minimizeSpace(source: Pattern): Pattern {
  const form = loosened(source);
  const neighbours = neighboursIn(form);
  const written = form.measurements;
  const [numbered, flowing] = [[...written].sort((a, b) => a.node - b.node), backwards(form, neighbours)];
  const fewestNew: Priority = (node, { missing }) => missing[node];
  const orders = [
    written,
    scheduled(form, flowing, neighbours, () => 0),
    scheduled(form, written, neighbours, fewestNew),
    scheduled(form, flowing, neighbours, fewestNew),
    scheduled(form, numbered, neighbours, (node, { degrees }) => degrees[node]),
  ];
  const spaces = orders.map((order) => spaceFor(form, order, neighbours));
  const least = Math.min(...spaces);
  return least < spaceOf(source) ? justInTime(form, orders[spaces.indexOf(least)], neighbours) : source;
}
