import fc from 'fast-check';
import * as Angles from '../src/math/angle.js';
import { diagram } from '../src/zx/diagram.js';
import * as Scalars from '../src/zx/scalar.js';
import { angle } from './arbitraries.js';

const mostlyPauli = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(0, 4, 4).map(Angles.quarters) }, angle);
const wireKind = fc.constantFrom('plain', 'plain', 'hadamard');

export const scalars = (angles = angle) =>
  fc
    .tuple(
      fc.integer({ min: -3, max: 3 }),
      angles,
      fc.array(fc.array(angles, { maxLength: 3, minLength: 1 }), { maxLength: 1 }),
    )
    .map(([power, phase, factors]) => ({ ...Scalars.of(power, phase), factors }));

/** Spiders, H-boxes and W nodes, wired at random, with loops, doubled wires, twin boxes and one-legged spiders on top. */
export const zxwDiagrams = ({ angles = mostlyPauli, inputs = 1, outputs = 1, size = 4, scalar = scalars() } = {}) =>
  fc
    .record({
      nodes: fc.array(fc.tuple(fc.constantFrom('z', 'z', 'x', 'h-box', 'h-box', 'w', 'w'), angles), {
        minLength: 1,
        maxLength: size,
      }),
      links: fc.array(fc.tuple(fc.nat(11), fc.nat(11), wireKind, fc.nat(5)), { maxLength: size }),
      states: fc.array(fc.tuple(fc.nat(11), fc.constantFrom('z', 'x'), angles, wireKind, fc.nat(3)), { maxLength: 2 }),
      twins: fc.option(fc.tuple(fc.array(fc.nat(11), { minLength: 1, maxLength: 2 }), angles, angles), { freq: 2 }),
      ends: fc.array(fc.tuple(fc.nat(11), wireKind), {
        minLength: size + inputs + outputs,
        maxLength: size + inputs + outputs,
      }),
      scalar,
    })
    .map(({ nodes, links, states, twins, ends, scalar }) => {
      const [vertices, wires, spare] = [[], [], [...ends]];
      const add = (kind, phase) => vertices.push({ kind, phase }) - 1;
      const open = nodes.map(([kind, phase]) => (kind === 'w' ? (add('w-input'), add('w-output')) : add(kind, phase)));
      const attach = (v, [end, kind]) => (wires.push([v, open[end % open.length], kind]), v);
      for (const v of open.filter((v) => vertices[v].kind === 'w-output')) {
        const [end, kind] = spare.pop();
        wires.push([v - 1, v], [v - 1, end > 9 ? add(end === 10 ? 'x' : 'z') : open[end % open.length], kind]);
      }
      for (const [a, b, kind, luck] of links) {
        for (let copy = luck === 5 ? 2 : 1; copy > 0; copy--) attach(open[a % open.length], [b, kind]);
      }
      for (const [end, colour, phase, kind, luck] of states) {
        attach(add(colour, phase), [end, kind]);
        if (luck === 3) attach(add(colour, Angles.add(phase, Angles.pi())), [end, kind]);
      }
      for (const box of twins ? [add('h-box', twins[1]), add('h-box', twins[2])] : []) {
        for (const end of twins[0]) attach(box, [end, 'plain']);
      }
      const side = (length) => Array.from({ length }, () => attach(add('boundary'), spare.pop()));
      return diagram({ inputs: side(inputs), outputs: side(outputs), vertices, wires, scalar });
    });
