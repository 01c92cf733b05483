/** The parts of a result that optimizing and comparing share. */
import type { Stats } from '../../src/index.js';
import type { Finding } from '../protocol.js';
import { count, element } from './dom.js';

const COSTS: Partial<Record<keyof Stats, string>> = {
  t: 'T-count',
  twoQubit: 'Two-qubit',
  gates: 'Gates',
  depth: 'Depth',
  tDepth: 'T-depth',
  spiders: 'Spiders',
  nodes: 'Nodes',
  qubits: 'Qubits',
};

const HEADLINES: Record<Finding['verdict'], string> = {
  equivalent: '✓ Equivalent',
  different: '✗ Different',
  unknown: '? Unknown',
};

export function verdictBanner({ verdict, description }: Finding, aside = ''): HTMLElement {
  const detail = description.slice(verdict.length).replace(/^ \(([^)]*)\)|^: /, '$1');
  return element(
    'div',
    { className: `verdict ${verdict}` },
    element('strong', {}, HEADLINES[verdict]),
    element('p', {}, detail),
    element('span', { className: 'note' }, aside),
  );
}

function change(from: number, to: number): HTMLElement {
  if (from === to) return element('td', { className: 'note' }, 'same');
  const share = from === 0 ? '' : ` (${Math.round((100 * Math.abs(to - from)) / from)}%)`;
  const text = `${to < from ? '−' : '+'}${count(Math.abs(to - from))}${share}`;
  return element('td', { className: to < from ? 'lower' : 'higher' }, text);
}

export function costTable(titles: readonly [string, string], from: Stats, to: Stats): HTMLElement {
  const columns = Object.entries(COSTS).flatMap(([key, label]) => {
    const [a, b] = [from, to].map((costs) => costs[key as keyof Stats]); // `entries` forgets the type of the keys.
    return typeof a === 'number' && typeof b === 'number' ? { label, a, b } : [];
  });
  const row = (title: string, cell: (column: (typeof columns)[number]) => HTMLElement): HTMLElement =>
    element('tr', {}, element('th', { scope: 'row' }, title), ...columns.map(cell));
  const table = element(
    'table',
    {},
    element('caption', { className: 'note' }, 'Counted in one-qubit gates, cx and cz: a Toffoli is 15 gates.'),
    row('Cost', ({ label }) => element('th', { scope: 'col' }, label)),
    row(titles[0], ({ a }) => element('td', {}, count(a))),
    row(titles[1], ({ b }) => element('td', { className: 'outcome' }, count(b))),
    row('Change', ({ a, b }) => change(a, b)),
  );
  return element('div', { className: 'costs', tabIndex: 0, role: 'group', ariaLabel: 'Costs' }, table);
}
