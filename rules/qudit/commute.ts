/** Rules that change the order of gates. Each moves one way only, so each ends. */
import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { commute } from '../../src/qudit/circuit/commutation.js';
import { addGlobalPhase, remove, replace, rule } from '../../src/qudit/circuit/domain.js';
import { modulo } from '../../src/qudit/circuit/levels.js';
import { wiresOf } from '../../src/qudit/circuit/operation.js';
import type { CyclicGate, QuditOperation } from '../../src/qudit/circuit/operation.js';
import { partnerOf } from './partner.js';
import { leastPower } from './product.js';

const is = (name: CyclicGate['name'], operation: QuditOperation): operation is CyclicGate =>
  operation.kind === 'gate' && operation.name === name;

const bare = (name: CyclicGate['name'], operation: QuditOperation): CyclicGate | undefined =>
  is(name, operation) && operation.controls.length === 0 ? operation : undefined;

/** An operation on one wire moves past a wider one that commutes with it: Z past a control, X past the target of CX. */
export const commuteLater = rule({
  name: 'commute-later',
  match: (view, first) => {
    const [wire, ...others] = wiresOf(view.operation(first));
    const second = view.next(first, wire);
    if (others.length > 0 || second === undefined) return O.none;
    const wider = view.operation(second);
    return wiresOf(wider).length > 1 && commute(view.operation(first), wider) ? O.some({ first, second }) : O.none;
  },
  rewrite: (view, { first, second }) => [
    remove(first),
    replace(second, [view.operation(second), view.operation(first)]),
  ],
});

/** X^a·Z^b = ω^(−ab)·Z^b·X^a: a clock moves past a later shift. */
export const clockPastShift = rule({
  name: 'clock-past-shift',
  match: (view, site) => {
    const clock = bare('clock', view.operation(site));
    const found = clock && partnerOf(view, site, (later) => bare('shift', later));
    return clock && found ? O.some({ ...found, clock }) : O.none;
  },
  rewrite: (view, { first, second, clock, combined: shift }) => {
    const d = view.wires[clock.wires[0]].dimension;
    const turns = modulo(-(clock.power % d) * (shift.power % d), d);
    return [remove(first), replace(second, [shift, clock]), addGlobalPhase(Angles.pi(2 * turns, d))];
  },
});

/** F·X = Z·F and F·Z = X†·F, under any controls: F moves before a shift or a clock. So CX and CZ turn into each other. */
export const fourierEarlier = rule({
  name: 'fourier-earlier',
  match: (view, second) => {
    const fourier = bare('fourier', view.operation(second));
    const first = fourier && view.previous(second, fourier.wires[0]);
    if (!fourier || first === undefined) return O.none;
    const [gate, [wire]] = [view.operation(first), fourier.wires];
    if (!is('shift', gate) && !is('clock', gate)) return O.none;
    const [target] = gate.wires;
    if (target === wire) return O.some({ first, second, fourier, gate });
    // A controlled clock is symmetric in wires of one dimension.
    if (gate.name === 'shift' || view.wires[target].dimension !== view.wires[wire].dimension) return O.none;
    const controls = gate.controls.map((control) => (control === wire ? target : control));
    return O.some({ first, second, fourier, gate: { ...gate, wires: [wire], controls } });
  },
  rewrite: (view, { first, second, fourier, gate }) => {
    let { name, power } = gate;
    for (let turns = modulo(fourier.power, 4); turns > 0; turns--)
      [name, power] = name === 'shift' ? ['clock', power] : ['shift', -power];
    const turned = { ...gate, name, power: leastPower(power, view.wires[gate.wires[0]].dimension) };
    return [remove(second), replace(first, [fourier, turned])];
  },
});
