/** The pictures of docs/drawings.md and the README. */
import * as Z from '../../src/index.js';
import { stacked } from './panels.js';

const { circuit, convert, costs, drawSvg, gates, measure, optimize, orThrow, pi, rewrite, toDiagram, when, zx } = Z;
const { ccx, ccz, cx, h, rzz, s, t, tdg, x } = gates;

function summary(of: Z.Circuit): string {
  const { gates: count, t: tCount } = costs(of);
  return `${count} gates, T-count ${tCount}`;
}

function optimizing(): string {
  const before = circuit(3, [
    ...[h(0), t(1), cx(0, 1), t(1), cx(1, 2), t(2), cx(1, 2), cx(0, 1), t(1), t(0)],
    ...[cx(1, 0), tdg(0), cx(0, 2), t(2), cx(0, 2), cx(1, 0), h(2)],
  ]);
  const { circuit: after, verdict } = orThrow(optimize({ goal: 't' })(before));
  if (verdict?.verdict !== 'equivalent') throw new Error('the optimized circuit is not proved equivalent');
  return stacked('A circuit before and after optimizing', [
    [`Before: ${summary(before)}`, drawSvg(before)],
    [`After: ${summary(after)}, proved equivalent`, drawSvg(after)],
  ]);
}

export function drawingPictures(): Record<string, string> {
  const dynamic = circuit({ qubits: 3, bits: 2 }, [
    ...[h(0), ccx(0, 1, 2), rzz(pi(1, 3), 0, 1), gates.swap(1, 2), Z.barrier([0, 1, 2])],
    ...[measure(0, 1), when({ bits: [0, 1], value: 2n }, x(1)), Z.reset(0)],
  ]);
  const diagram = orThrow(toDiagram(circuit(3, [ccz(0, 1, 2), h(2), cx(2, 1)])));
  const pattern = orThrow(convert('pattern')(circuit(2, [t(0), h(0), cx(0, 1), s(1), h(1), t(0), h(0)])));
  return {
    'pictures/before-after.svg': optimizing(),
    'pictures/circuit.svg': drawSvg(dynamic),
    'pictures/diagram.svg': stacked('A ZX diagram before and after full reduction', [
      ['From a circuit', drawSvg(diagram)],
      ['Fully reduced', drawSvg(rewrite(zx.fullReduce)(diagram))],
    ]),
    'pictures/pattern.svg': drawSvg(Z.patterns.standardize(pattern)),
  };
}
