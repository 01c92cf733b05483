// Nothing here reaches a server: each line is refused before that. test/queue/ has the real Redis.
import { expect, it } from 'vitest';
import { parseAddress } from '../../src/queue/address.js';
import { zxfold, zxfoldJson } from './run.js';

it('a URL is taken apart, and shown without its user and password', () => {
  expect(parseAddress('rediss://me:a%2Fb@[::1]:7000/2', 'other')).toEqual({
    shown: 'rediss://[::1]:7000/2',
    host: '::1',
    port: 7000,
    db: 2,
    secure: true,
    username: 'me',
    password: 'a/b',
  });
  expect(parseAddress('redis://host', 'other')).toMatchObject({ port: 6379, db: 0, password: 'other' });
});

it.each([
  'worker --queue http://:sesame@host',
  'worker --queue :sesame@host:1',
  'worker --queue redis://:12/sesame@host',
  'worker --queue redis://me:12#sesame@host',
  'worker --queue redis://:sesame%@host',
  'worker --queue redis://host?password=sesame',
  'worker --queu=:sesame@host',
  'stats - --queue=redis://:open@sesame@host',
  'optimize - --goal redis://:sesame@host',
  'optimize - --seed --queue=redis://:sesame@host',
  'stats redis://:sesame@host',
  'redis://:sesame@host',
])('`zxfold %s` is refused without the password', async (line) => {
  const { code, stdout, stderr } = await zxfold([...line.split(' '), '--json']);
  expect(code).toBe(2);
  expect(stdout + stderr).not.toContain('sesame');
});

const turns = 'OPENQASM 3.0;\ninclude "stdgates.inc";\ninput float a;\ninput float b;\nqubit q;\nry(a) q;\nry(b) q;\n';

it('--sweep runs every combination, and ⟨Z⟩ is cos(a + b)', async () => {
  const { points } = await zxfoldJson('simulate - --sweep a=0:pi:3 --sweep b=0,0.5 --observable Z'.split(' '), turns);
  const grid = [0, Math.PI / 2, Math.PI].flatMap((a) => [0, 0.5].map((b) => ({ a, b })));
  expect(points.map(({ point }) => point)).toEqual(grid);
  grid.forEach(({ a, b }, k) => expect(points[k].expectations[0]).toBeCloseTo(Math.cos(a + b), 12));
});

it.each([
  ['--sweep a=0:1', 'first:last:count'],
  ['--sweep c=0,1', 'no symbol c'],
  ['--sweep a=0,1 --set a=1', 'both --set and --sweep'],
  ['--sweep a=0:1:2000 --sweep b=0:1:2000', '4000000 points'],
])('%s is refused', async (flags, reason) => {
  expect((await zxfold(['simulate', '-', ...flags.split(' ')], turns)).stderr).toContain(reason);
});

it('--statevector shows two photons leaving a balanced splitter together', async () => {
  const program = 'name hom\nversion 1.0\nFock(1) | 0\nFock(1) | 1\nBSgate(pi/4, 0) | [0, 1]\n';
  const { patterns, amplitudes } = await zxfoldJson(['simulate', '-', '--statevector'], program);
  expect(patterns).toEqual(['2,0', '1,1', '0,2']);
  expect(amplitudes.map(([re, im]) => re ** 2 + im ** 2)).toEqual([0.5, 0, 0.5].map((p) => expect.closeTo(p, 12)));
});
