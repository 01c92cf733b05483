import fc from 'fast-check';
import { expect } from 'vitest';
import * as Angles from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import { diagram, wiresOf } from '../src/zx/diagram.js';
import { angle } from './arbitraries.js';

export const expectSameMatrix = (actual, expected) =>
  expect(M.distance(actual, expected)).toBeLessThan(1e-9 * Math.max(1, M.norm(expected)));

const mostly = (usual, rare, weight = 9) => fc.oneof({ weight, arbitrary: usual }, { weight: 1, arbitrary: rare });
const quarters = (...choices) => fc.constantFrom(...choices).map(Angles.quarters);
const wireKind = fc.constantFrom('plain', 'hadamard');
const phase = mostly(quarters(0, 0, 0, 4, 4, 2, 6, 1, 7), angle, 3);

/**
 * Any diagram: a graph-like core with gadgets, some on the same legs, and then a few spiders of the other colour and
 * stray wires of either kind, self-loops and parallel wires among them. Rules meet both matches and near misses.
 */
export const diagrams = fc.integer({ min: 1, max: 6 }).chain((size) => {
  const core = [...Array(size).keys()];
  const pairs = core.flatMap((a) => core.slice(0, a).map((b) => [a, b, 'hadamard']));
  const spider = fc.record({ kind: mostly(fc.constant('z'), fc.constant('x')), phase });
  const gadget = fc.tuple(quarters(0, 4), angle);
  const boundaries = fc.array(fc.tuple(fc.nat(size - 1), wireKind), { maxLength: 2 });
  return fc
    .record({
      spiders: fc.array(spider, { minLength: size, maxLength: size }),
      edges: fc.subarray(pairs),
      families: fc.array(fc.tuple(fc.subarray(core), fc.array(gadget, { maxLength: 2 })), { maxLength: 2 }),
      strays: mostly(
        fc.array(fc.tuple(fc.nat(20), fc.nat(20), wireKind, fc.boolean()), { maxLength: 3 }),
        fc.constant([]),
        2,
      ),
      sides: fc.tuple(boundaries, boundaries),
      through: mostly(fc.constant(undefined), wireKind),
    })
    .map(({ spiders, edges, families, strays, sides, through }) => {
      const [vertices, wires] = [[...spiders], [...edges]];
      const add = (kind, phase) => vertices.push({ kind, phase }) - 1;
      for (const [legs, gadgets] of families) {
        for (const [hubPhase, leafPhase] of gadgets) {
          const hub = add('z', hubPhase);
          for (const end of [...legs, add('z', leafPhase)]) wires.push([hub, end, 'hadamard']);
        }
      }
      for (const [a, b, kind, doubled] of strays) {
        for (let copy = doubled ? 2 : 1; copy > 0; copy--) wires.push([a % vertices.length, b % vertices.length, kind]);
      }
      const [inputs, outputs] = sides.map((side) =>
        side.map(([end, kind]) => {
          wires.push([add('boundary'), end, kind]);
          return vertices.length - 1;
        }),
      );
      if (through) {
        inputs.push(add('boundary'));
        outputs.push(add('boundary'));
        wires.push([inputs.at(-1), outputs.at(-1), through]);
      }
      return diagram({ vertices, wires, inputs, outputs });
    });
});

/** As `diagrams`, and most have H-boxes and W nodes too, wired to anything but a boundary or a w-input. */
export const diagramsWithBoxes = fc
  .tuple(
    diagrams,
    fc.array(fc.tuple(fc.boolean(), phase, fc.array(fc.tuple(fc.nat(30), wireKind), { minLength: 1, maxLength: 3 })), {
      maxLength: 2,
    }),
  )
  .map(([plain, extras]) => {
    const [vertices, wires] = [[...plain.vertices], wiresOf(plain)];
    for (const [isBox, label, legs] of extras) {
      const first = vertices.length;
      vertices.push(...(isBox ? [{ kind: 'h-box', phase: label }] : [{ kind: 'w-input' }, { kind: 'w-output' }]));
      if (!isBox) wires.push([first, first + 1]);
      const free = vertices.flatMap(({ kind }, v) => (kind === 'boundary' || kind === 'w-input' ? [] : [v]));
      legs.forEach(([end, kind], k) =>
        wires.push([k > 0 ? vertices.length - 1 : first, free[end % free.length], kind]),
      );
    }
    return diagram({ ...plain, vertices, wires });
  });

/** A few spiders of both colours, wired at random to each other, to boundaries, and at times to an H-box and a W node. */
export const tangles = fc
  .record({
    spiders: fc.array(fc.record({ kind: fc.constantFrom('z', 'x'), phase }), { minLength: 1, maxLength: 6 }),
    links: fc.array(fc.tuple(fc.nat(59), fc.nat(59), mostly(fc.constant('plain'), fc.constant('hadamard'), 2)), {
      maxLength: 9,
    }),
    sides: fc.array(fc.tuple(fc.nat(59), wireKind, fc.boolean()), { maxLength: 4 }),
    box: fc.option(phase, { freq: 2 }),
    w: fc.option(fc.nat(59), { freq: 2 }),
  })
  .map(({ spiders, links, sides, box, w }) => {
    const vertices = box ? [...spiders, { kind: 'h-box', phase: box }] : [...spiders];
    const [ends, wires, inputs, outputs] = [[...vertices.keys()], [], [], []];
    const pick = (k) => ends[k % ends.length];
    if (w !== null) {
      const output = vertices.push({ kind: 'w-input' }, { kind: 'w-output' }) - 1;
      wires.push([pick(w), output - 1], [output - 1, output]);
      ends.push(output);
    }
    for (const [a, b, kind] of links) wires.push([pick(a), pick(b), kind]);
    for (const [end, kind, isInput] of sides) {
      (isInput ? inputs : outputs).push(vertices.length);
      wires.push([vertices.push({ kind: 'boundary' }) - 1, pick(end), kind]);
    }
    return diagram({ vertices, wires, inputs, outputs });
  });
