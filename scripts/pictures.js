// npm run pictures: draws docs/pictures/ with the built package.
import { writeFileSync } from 'node:fs';
import * as Z from 'zxfold';

const { circuit, convert, costs, drawSvg, gates, measure, optimize, orThrow, pi, rewrite, toDiagram, when, zx } = Z;
const { ccx, ccz, cx, h, rzz, s, t, tdg, x } = gates;

const save = (name, svg) => writeFileSync(new URL(`../docs/pictures/${name}.svg`, import.meta.url), svg);

/** Drawings one above the other, each under a heading. */
function stacked(title, panels) {
  let [width, height] = [0, 8];
  const parts = panels.map(([heading, svg]) => {
    const [across, down] = /width="([\d.]+)" height="([\d.]+)"/.exec(svg).slice(1).map(Number);
    const part = `<g transform="translate(0,${height + 16})">${svg}</g><text x="12" y="${height + 14}">${heading}</text>`;
    [width, height] = [Math.max(width, across), height + down + 16];
    return part;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="14" fill="#1f2328">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" rx="6" fill="#ffffff"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}

function summary(of) {
  const { gates: count, t: tCount } = costs(of);
  return `${count} gates, T-count ${tCount}`;
}

const before = circuit(3, [
  ...[h(0), t(1), cx(0, 1), t(1), cx(1, 2), t(2), cx(1, 2), cx(0, 1), t(1), t(0)],
  ...[cx(1, 0), tdg(0), cx(0, 2), t(2), cx(0, 2), cx(1, 0), h(2)],
]);
const optimized = orThrow(optimize({ goal: 't' })(before));
if (optimized.verdict.verdict !== 'equivalent') throw new Error('the optimized circuit is not proved equivalent');
save(
  'before-after',
  stacked('A circuit before and after optimizing', [
    [`Before: ${summary(before)}`, drawSvg(before)],
    [`After: ${summary(optimized.circuit)}, proved equivalent`, drawSvg(optimized.circuit)],
  ]),
);

const dynamic = circuit({ qubits: 3, bits: 2 }, [
  ...[h(0), ccx(0, 1, 2), rzz(pi(1, 3), 0, 1), gates.swap(1, 2), Z.barrier([0, 1, 2])],
  ...[measure(0, 1), when({ bits: [0, 1], value: 2n }, x(1)), Z.reset(0)],
]);
save('circuit', drawSvg(dynamic));

const diagram = orThrow(toDiagram(circuit(3, [ccz(0, 1, 2), h(2), cx(2, 1)])));
const reduced = rewrite(zx.fullReduce)(diagram);
save(
  'diagram',
  stacked('A ZX diagram before and after full reduction', [
    ['From a circuit', drawSvg(diagram)],
    ['Fully reduced', drawSvg(reduced)],
  ]),
);

const pattern = orThrow(convert('pattern')(circuit(2, [t(0), h(0), cx(0, 1), s(1), h(1), t(0), h(0)])));
save('pattern', drawSvg(Z.patterns.standardize(pattern)));
