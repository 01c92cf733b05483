/** A small diagram for each ZX rule. The picture's right side is whatever the rule makes of it. */
import { applyRule, drawSvg, pi, registry, zx } from '../../src/index.js';
import type { AngleLike, Diagram } from '../../src/index.js';
import { beforeAndAfter } from './panels.js';

interface Spot {
  readonly kind: 'z' | 'x';
  readonly row: number;
  readonly qubit: number;
  readonly phase?: AngleLike;
}

const z = (row: number, qubit: number, phase?: AngleLike): Spot => ({ kind: 'z', row, qubit, phase });
const x = (row: number, qubit: number, phase?: AngleLike): Spot => ({ kind: 'x', row, qubit, phase });

/**
 * Spiders by letter, from row 1 on; the rule acts at the first vertex where it can. In `wires`, `a-b` is plain and `a~b` Hadamard.
 * `0-a` comes from an input on line 0, and `a-2` goes to an output on line 2.
 */
function sketch(spots: Readonly<Record<string, Spot>>, wires: string): Diagram {
  const letters = Object.keys(spots);
  const vertices: Parameters<typeof zx.diagram>[0]['vertices'][number][] = Object.values(spots).map(
    ({ kind, phase, row, qubit }) => ({ kind, phase, position: { row, qubit } }),
  );
  const lastRow = Math.max(...Object.values(spots).map(({ row }) => row)) + 1;
  const [inputs, outputs]: number[][] = [[], []];
  function vertexAt(end: string, side: number[], row: number): number {
    if (end in spots) return letters.indexOf(end);
    side.push(vertices.length);
    return vertices.push({ kind: 'boundary', position: { row, qubit: Number(end) } }) - 1;
  }
  const joined = Array.from(
    wires.matchAll(/([\w.]+)([-~])([\w.]+)/g),
    ([, from, kind, to]) =>
      [vertexAt(from, inputs, 0), vertexAt(to, outputs, lastRow), kind === '~' ? 'hadamard' : 'plain'] as const,
  );
  return zx.diagram({ vertices, wires: joined, inputs, outputs });
}

const corners = (right: number) => ({ c: z(1, 0), d: z(1, 1), e: z(right, 0), f: z(right, 1) });
const CORNERS = '0-c 1-d e-0 f-1';

const examples: Readonly<Record<string, Diagram>> = {
  fusion: sketch({ a: z(1, 0.5, 'α'), b: z(2, 0.5, 'β') }, '0-a 1-a a-b b-0 b-1'),
  'colour-change': sketch({ a: x(1, 0.5, 'α') }, '0.5-a a-0 a~1'),
  'reverse-colour-change': sketch({ a: z(1, 0.5, 'α') }, '0.5~a a~0 a-1'),
  'identity-removal': sketch({ a: z(2, 0), b: z(1, 0, 'α'), c: x(3, 0, 'β') }, '0-b b~a a~c c-0'),
  'identity-insertion': sketch({ a: z(1, 0, 'α'), b: x(3, 0, 'β') }, '0-a a-b b-0'),
  'self-loop': sketch({ a: z(1, 0, 'α') }, '0-a a~a a-0'),
  'parallel-wires': sketch({ a: z(1, 0, 'α'), b: x(2.5, 0, 'β') }, '0-a a-b a-b b-0'),
  'scalar-removal': sketch({ a: z(1, 1, pi(1, 2)), b: z(1, 0, 'α') }, '0-b b-0'),
  'boundary-spider': sketch({ a: z(2, 0, 'α') }, '0~a a-0'),
  'local-complement': sketch(
    { a: z(2, 0.5, pi(1, 2)), c: z(1, 0, 'α'), d: z(1, 1, 'β'), e: z(3, 0.5, 'γ') },
    '0-c 1-d e-0.5 a~c a~d a~e c~d',
  ),
  pivot: sketch({ a: z(2, 0.5, pi()), b: z(3, 0.5), ...corners(4) }, `${CORNERS} a~b a~c a~d b~e b~f c~e`),
  'boundary-pivot': sketch({ a: z(2, 0.5), b: z(3, 0.5, 'α'), c: z(1, 0), d: z(1, 1) }, '0-c 1-d a~c a~d a~b b-0.5'),
  'gadget-pivot': sketch({ a: z(2, 0.5), b: z(3, 0.5, 'α'), ...corners(4) }, `${CORNERS} a~b a~c a~d b~e b~f`),
  'gadget-flip': sketch({ a: z(2, 0.5, pi()), b: z(3, 0.5, 'α'), c: z(1, 0), d: z(1, 1) }, '0-c 1-d a~b a~c a~d'),
  'gadget-fusion': sketch(
    { a: z(2, 0), b: z(3, 0, 'α'), e: z(2, 1), f: z(3, 1, 'β'), c: z(1, 0), d: z(1, 1) },
    '0-c 1-d a~b a~c a~d e~f e~c e~d',
  ),
  unfusion: sketch({ a: z(1, 0.5, 'α') }, '0-a 1-a'),
  'pi-commutation': sketch({ a: x(1, 1, pi()), b: z(2, 1, 'α') }, '1-a a-b b-0 b-2'),
  'state-copy': sketch({ a: x(1, 1, pi()), b: z(2, 1, 'α') }, 'a-b b-0 b-2'),
  bialgebra: sketch({ a: x(2, 1), b: z(3, 1) }, '0-a 2-a a-b b-0 b-2'),
  'reverse-bialgebra': sketch({ a: z(1, 0), b: z(1, 2), c: x(3, 0), d: x(3, 2) }, '0-a 2-b a-c a-d b-c b-d c-0 d-2'),
};

export const pictureName = ({ name }: { readonly name: string }): string => `pictures/rules/${name}.svg`;

function picture(rule: (typeof registry.zx)[number]): string {
  const before = examples[rule.name];
  if (!before) throw new Error(`the rule ${rule.name} needs an example in scripts/docs/zx-examples.ts`);
  for (const site of before.vertices.keys()) {
    const after = applyRule(rule, site)(before);
    if (after._tag === 'None') continue;
    if (zx.compare(before, after.value).verdict !== 'equal') throw new Error(`${rule.name} changes its example's map`);
    return beforeAndAfter(`The rule ${rule.name}`, drawSvg(before, { highlight: [site] }), drawSvg(after.value));
  }
  throw new Error(`the rule ${rule.name} does not apply to its example`);
}

export const zxRulePictures = (): Record<string, string> =>
  Object.fromEntries(registry.zx.map((rule) => [pictureName(rule), picture(rule)]));
