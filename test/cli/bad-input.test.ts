import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../scratch.js';
import { qasm, reducible, zxfold, zxfoldJson } from './run.js';

const folder = scratchFolder();
const good = folder.write('good.qasm', reducible);

const definitions = (count, body) => [
  'gate g0 a { t a; }',
  ...Array.from({ length: count }, (_, k) => `gate g${k + 1} a { ${body(`g${k} a;`)} }`),
  'qreg q[1];',
  `g${count} q[0];`,
];

describe.each([
  ['a qubit used twice', qasm('qreg q[3];', 'ccx q[0],q[1],q[0];'), 4, /twice/],
  ['an undeclared register', qasm('qreg q[1];', 'measure q[0] -> c[0];'), 4, /\bc\b/],
  ['an index past the end', qasm('qreg q[2];', 'h q[2];'), 4, /q\[2\]/],
  ['an unknown gate', qasm('qreg q[1];', 'hadamard q[0];'), 4, /hadamard/],
  ['a cut-off file', `${qasm('qreg q[2];')}cx q[0],q[`, 4, /end/],
  ['too few qubits', qasm('qreg q[2];', 'cx q[0];'), 4, /2 qubits/],
  ['too many parameters', qasm('qreg q[1];', 'rz(1,2) q[0];'), 4, /1 (parameter|angle)/],
  ['an angle of 0/0', qasm('qreg q[1];', 'rz(0/0) q[0];'), 4, /zero|finite/],
  ['a recursive gate', qasm('gate loop a { loop a; }', 'qreg q[1];', 'loop q[0];'), 3, /itself|recursi/],
  ['a huge register', qasm('qreg q[4000000000];', 'h q;'), 3, /100,?000\b/],
  ['sixty doubling definitions', qasm(...definitions(60, (call) => `${call} ${call}`)), '\\d+', /10,?000,?000\b/],
  ['definitions nested too deep', qasm(...definitions(5000, (call) => call)), '\\d+', /\b200\b/],
  [
    'brackets nested too deep',
    qasm('qreg q[1];', `rz(${'('.repeat(50_000)}1${')'.repeat(50_000)}) q[0];`),
    4,
    /\b200\b/,
  ],
  ['a missing include', qasm('include "absent.inc";'), 3, /absent\.inc/],
  ['a file that includes itself', qasm('include "bad.qasm";'), '\\d+', /includ/],
  ['cut-off JSON', '{\n  "kind": "circ', 2, /JSON/],
  ['bytes that are not text', Buffer.from([0x7f, 0, 0x80, 0x1b, 1]), 1, /./],
  ['an empty file', '', 1, /no circuit/],
])('%s', (_, source, line, cause) => {
  it('is refused with exit 2, its place and its cause, and the output file stays', async () => {
    const [bad, output] = [folder.write('bad.qasm', source), folder.write('kept.qasm', 'precious')];
    const { code, stdout, stderr } = await zxfold(['optimize', bad, '-o', output]);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    const [headline] = stderr.replace(bad, 'FILE').split('\n');
    expect(headline).toMatch(new RegExp(`^FILE:${line}:\\d+: `));
    expect(headline).toMatch(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(stderr.length).toBeLessThan(1000);
    expect(folder.read('kept.qasm')).toBe('precious');
  });
});

it('every command answers bad input under --json with one object that holds the place', async () => {
  const source = qasm('qreg q[1];', '  nope q[0];');
  for (const args of [
    ['optimize', '-'],
    ['verify', good, '-'],
    ['stats', '-'],
  ]) {
    expect(await zxfoldJson(args, source)).toMatchObject({ code: 2, error: { file: '<stdin>', line: 4, column: 3 } });
  }
});

it.each([
  ['a missing input', ['stats', folder.path('absent.qasm')], /absent\.qasm: cannot read: no such file/],
  ['a folder as input', ['stats', folder.root], /cannot read: it is a folder/],
  ['a folder as output', ['optimize', good, '-o', folder.root], /cannot write: it is a folder/],
  [
    'an output in a missing folder',
    ['optimize', good, '-o', folder.path('absent/out.qasm')],
    /cannot write: no such file/,
  ],
  ['an empty output name', ['optimize', good, '-o', ''], /cannot write: .*empty/],
  ['circuits of different widths', ['verify', good, folder.write('wide.qasm', qasm('qreg q[5];'))], /\b2\b.*\b5\b/],
])('exit 2 refuses %s', async (_, args, cause) => {
  expect(await zxfold(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
});
