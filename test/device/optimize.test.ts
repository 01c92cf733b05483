import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { nameOf } from '../../src/circuit/operation.js';
import { check } from '../../src/device/check.js';
import { couplingMap } from '../../src/device/device.js';
import { orThrow } from '../../src/failure.js';
import { optimize } from '../../src/optimize/optimize.js';
import { qasm, zxfold, zxfoldJson } from '../cli/run.js';
import { scratchFolder } from '../scratch.js';

const { ccx, cx, h, swap } = gates;
const folder = scratchFolder();
const input = circuit(4, [h(0), ccx(0, 1, 2), swap(0, 3), cx(3, 1), cx(2, 0), ccx(3, 2, 0)]);
const source = qasm('qreg a[3];', 'creg q[3];', 'ccx a[0],a[1],a[2];', 'measure a -> q;');
const zigzag = couplingMap([
  [0, 1],
  [2, 1],
  [2, 3],
  [4, 3],
]);

test.each([
  ['h', 'x', 'z', 's', 'sdg', 't', 'tdg', 'cx'],
  ['rz', 'sx', 'x', 'ecr'],
  ['rx', 'ry', 'rz', 'rxx'],
])('a circuit optimized for a directed device fits it, stays in the basis %s,%s,%s,%s, and is proved', (...basis) => {
  const { circuit: output, verdict } = orThrow(optimize({ coupling: zigzag, basis, effort: 'fast' })(input));
  expect(check(output, zigzag)).toEqual([]);
  expect(basis).toEqual(expect.arrayContaining([...new Set(output.operations.map(nameOf))]));
  expect(verdict?.verdict).toBe('equivalent');
});

test('the flags that optimize prints make verify prove the routed file', async () => {
  const [from, to] = [folder.write('in.qasm', source), folder.path('out.qasm')];
  const map = folder.write('map.json', JSON.stringify(zigzag.edges));
  const result = await zxfoldJson(['optimize', from, '-o', to, '--coupling', map, '--initial-layout', '4,0,2']);
  expect(result).toMatchObject({ code: 0, verdict: 'equivalent', initialLayout: [4, 0, 2], after: { qubits: 5 } });
  expect((await zxfold(['verify', from, to, ...result.verifyFlags])).code).toBe(0);
  expect((await zxfold(['verify', from, to, '--ancillas'])).code).toBe(1);
});

test.each([
  [['--coupling', 'line:2'], 'the device only 2'],
  [['--coupling', 'torus:3'], '--coupling torus:3: a device is a name such as'],
  [['--coupling', '-'], 'only one of the circuit and the device'],
  [['--initial-layout', '0,1,2'], 'needs a device'],
])('optimize %j is refused, with the reason', async (flags, reason) => {
  expect(await zxfold(['optimize', '-', ...flags], source)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(reason),
  });
});

test('a certificate is refused with a device', () => {
  expect(() => orThrow(optimize({ coupling: 'line:4', certificate: true })(input))).toThrow('cannot cover routing');
});
