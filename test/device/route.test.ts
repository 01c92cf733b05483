import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { annotation, barrier, measure, nameOf, opaque } from '../../src/circuit/operation.js';
import { check } from '../../src/device/check.js';
import { couplingMap } from '../../src/device/device.js';
import { grid, heavyHex, line } from '../../src/device/shapes.js';
import { orThrow } from '../../src/failure.js';
import { route } from '../../src/optimize/routing/route.js';
import { verify } from '../../src/verify/verify.js';

const { ccx, cx, h, swap } = gates;
const upTo = (count) => [...Array(count).keys()];
const routed = (input, device, options = {}) => orThrow(route(device, options)(input));
const triangle = (a, b, c) => [cx(a, b), h(b), cx(b, c), h(c), cx(c, a)];
const chain = (qubits) => qubits.slice(1).map((qubit, k) => [qubits[k], qubit]);

test('a scrambled grid is found again in a larger grid, and needs no swap', () => {
  const scrambled = grid(4, 4).edges.map(([a, b]) => cx((7 * a) % 16, (7 * b) % 16));
  expect(routed(circuit(16, [...scrambled, ...scrambled.toReversed()]), grid(5, 6)).added).toBe(0);
});

test('a triangle on a line takes one swap, which shares a cx with its neighbour', () => {
  const input = circuit(3, triangle(0, 1, 2));
  expect(routed(input, 'line:3')).toMatchObject({ swaps: 1, added: 1 });
  expect(routed(input, 'line:3', { keepSwaps: true })).toMatchObject({ swaps: 1, added: 3 });
});

test('from a given layout, qubits four edges apart take three swaps', () => {
  expect(routed(circuit(2, [cx(0, 1)]), line(5), { initialLayout: [4, 0] })).toMatchObject({
    initialLayout: [4, 0],
    swaps: 3,
  });
});

test("the circuit's own swaps become the final layout", () => {
  const result = routed(circuit(3, [swap(0, 2)]), line(3));
  expect(result).toMatchObject({ initialLayout: [0, 1, 2], finalLayout: [2, 1, 0], circuit: { operations: [] } });
});

test('a final measurement comes after every swap, and reads its qubit where that ends', () => {
  const input = circuit({ qubits: 3, bits: 1 }, [h(1), measure(1, 0), cx(0, 2)]);
  const { circuit: output, finalLayout } = routed(input, line(3), { initialLayout: [0, 1, 2] });
  expect(output.operations.at(-1)).toEqual(measure(finalLayout[1], 0));
});

test('no swap merges across a barrier', () => {
  const input = circuit(3, [cx(0, 1), cx(1, 2), barrier([0, 1, 2]), cx(0, 2)]);
  const { operations } = routed(input, line(3), { initialLayout: [0, 1, 2] }).circuit;
  expect(operations.map(nameOf)).toEqual(['cx', 'cx', 'barrier', 'cx', 'cx', 'cx', 'cx']);
});

test('detectors keep their order', () => {
  const detectors = [0, 1].map((bit) => annotation('detector', [], [bit], []));
  const body = [cx(0, 2), measure(0, 0), detectors[0], measure(1, 1), detectors[1], measure(1, 1), h(0), h(1)];
  const { operations } = routed(circuit({ qubits: 3, bits: 2 }, body), line(3), { initialLayout: [0, 1, 2] }).circuit;
  expect(operations.filter(({ kind }) => kind === 'annotation')).toEqual(detectors);
});

test('an opaque gate follows a directed edge, and one on three qubits is refused', () => {
  const device = couplingMap([[0, 1]]);
  expect(check(routed(circuit(2, [opaque('g', [0, 1]), opaque('g', [1, 0])]), device).circuit, device)).toEqual([]);
  expect(() => routed(circuit(3, [opaque('g', [0, 1, 2])]), line(3))).toThrow('g acts on 3 qubits');
});

test('groups of qubits are packed into the parts of a broken device, where first fit would fail', () => {
  const device = couplingMap([...chain(upTo(6)), ...chain([6, 7, 8, 9])]);
  const input = circuit(10, [...triangle(0, 1, 2), ...triangle(3, 4, 5), ...triangle(6, 7, 8), cx(8, 9)]);
  expect(check(routed(input, device).circuit, device)).toEqual([]);
  const tooLong = circuit(
    7,
    chain(upTo(7)).map(([a, b]) => cx(a, b)),
  );
  expect(() => routed(tooLong, device)).toThrow("(of sizes 7) into the device's connected parts (of sizes 6, 4)");
  expect(() => routed(circuit(2, [cx(0, 1)]), device, { initialLayout: [0, 9] })).toThrow('which no path joins');
});

test.each([
  ['line:2', {}, 'the circuit has 3 qubits, and the device only 2'],
  ['line:3', { initialLayout: [0, 1] }, 'a place for each'],
  ['line:3', { initialLayout: [0, 1, 1] }, 'two qubits on 1'],
  ['line:3', { initialLayout: [0, 1, 3] }, 'qubits are 0 to 2'],
  ['line:3', { trials: 3 }, 'no option "trials"'],
])('routing on %s with %j is refused, with the reason', (device, options, reason) => {
  expect(() => routed(circuit(3), device, options)).toThrow(reason);
});

test('verify proves a routing of 30 qubits on 57 from its layouts, and not from others', () => {
  const input = circuit(
    30,
    upTo(60).map((k) => ccx(k % 30, (k + 7) % 30, (k + 19) % 30)),
  );
  const { circuit: output, initialLayout, finalLayout } = routed(input, heavyHex(5), { effort: 'fast' });
  const under = (ends) => orThrow(verify(input, output, { ancillas: true, initialLayout, finalLayout: ends })).verdict;
  expect(under(finalLayout)).toBe('equivalent');
  expect(under(finalLayout.toReversed())).toBe('different');
});

test('no gate crosses a tick that lists no qubits', () => {
  const tick = annotation('tick', [], [], []);
  const names = (...operations) =>
    routed(circuit(3, operations), 'line:3', { initialLayout: [0, 1, 2] }).circuit.operations.map(nameOf);
  expect(names(h(0), tick, cx(0, 1))).toEqual(['h', 'tick', 'cx']);
  const swapped = names(cx(0, 1), cx(1, 2), h(1), tick, cx(0, 2));
  expect(swapped.slice(0, 4)).toEqual(['cx', 'cx', 'h', 'tick']);
});

test('what is not a circuit is refused by name', () => {
  expect(() => route('line:2')(null)).toThrow('route needs a circuit');
});
