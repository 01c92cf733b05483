import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as E from 'fp-ts/lib/Either.js';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { circuitCodec } from '../../src/formats/json/circuit.js';
import { opened, sealed } from '../../src/formats/json/envelope.js';
import { circuit, gates, optimize, orThrow, pi, probes, simulate, simulations, sweeps } from '../../src/index.js';
import { performJob } from '../../src/jobs/job.js';
import { parseAddress } from '../../src/queue/address.js';
import { connectQueue } from '../../src/queue/index.js';
import { keys } from '../../src/queue/protocol.js';
import { openSubmitter } from '../../src/queue/submitter.js';
import { serve } from '../../src/queue/worker.js';
import { qasm, reducible, zxfold as inProcess } from '../cli/run.js';
import { cluster, toffolis, until } from './cluster.js';

const own = cluster();
const { folder, zxfold } = own;
const at = (name) => join(folder.root, name);

const turns = ['qreg q[3];', 'creg c[3];', 'h q[0];', 'ry(0.7) q[1];', 'cx q[0],q[2];', 'measure q[0] -> c[0];'];
folder.write('dynamic.qasm', qasm(...turns, 'if(c==1) rx(0.4) q[1];', 'measure q -> c;'));
folder.write('ghz.qasm', qasm('qreg q[3];', 'creg c[3];', 'h q[0];', 'cx q[0],q[1];', 'h q[2];', 'measure q -> c;'));
folder.write(
  'open.qasm',
  'OPENQASM 3.0;\ninclude "stdgates.inc";\ninput float a;\ninput float b;\nqubit q;\nry(a) q;\nrx(b) q;\n',
);
folder.write('small.qasm', qasm(...toffolis(2, 4)));
folder.write('turn.qasm', qasm('qreg q[2];', 'rz(0.3) q[0];', 'cx q[0],q[1];'));
const splitters = [0, 1, 2, 3, 1, 2].map((mode, k) => `BSgate(0.${k + 3}, 0.${k}) | [${mode}, ${mode + 1}]`);
folder.write('photons.xbb', ['name mesh', 'version 1.0', 'Fock(2) | 0', 'Fock(1) | 2', ...splitters, ''].join('\n'));
mkdirSync(at('in'));
folder.write('in/one.qasm', reducible);

const jobsSoFar = async () => Number(await own.redis.get('bull:zxfold:id'));

describe('two workers give what one machine gives', () => {
  let workers;
  beforeAll(async () => void (workers = await Promise.all([own.startWorker(), own.startWorker()])));
  afterAll(() => Promise.all(workers.map((worker) => worker.kill('SIGINT'))));

  it.each([
    ['shots', 2, 'simulate dynamic.qasm --shots 1001 --seed 7 --memory --json'],
    ['Clifford shots', 2, 'simulate ghz.qasm --shots 3001 --seed 1 --memory --json'],
    ['noisy shots', 2, 'simulate dynamic.qasm --shots 500 --noise 1q=0.05,2q=0.1,readout=0.02 --json'],
    ['a sweep', 6, 'simulate open.qasm --sweep a=0:pi:4 --sweep b=0,0.1,pi/3 --shots 50 --seed 3 --json'],
    ['gradients over a sweep', 3, 'simulate open.qasm --sweep a=0:1:3 --set b=0.2 --observable Z --gradient --json'],
    ['Fock amplitudes', 5, 'simulate photons.xbb --statevector --json'],
    ['the seeds of a search', 4, 'optimize small.qasm --effort max --goal two-qubit --seed 5'],
    ['a search in a basis', 4, 'optimize small.qasm --effort max --goal gates --basis ibm'],
    ['a routed circuit', 1, 'optimize small.qasm --coupling line:5'],
    ['an approximation', 1, 'optimize turn.qasm --basis clifford-t --error 0.01'],
    ['ancillas', 1, 'optimize small.qasm --ancillas'],
  ])('%s', async (_, leastJobs, line) => {
    const args = line.split(' ');
    const before = await jobsSoFar();
    const [here, there] = await Promise.all([zxfold(args), zxfold([...args, ...own.queue])]);
    expect([here.code, there.code], here.stderr + there.stderr).toEqual([0, 0]);
    expect(there.stdout).toBe(here.stdout);
    expect(there.stderr).not.toMatch(/ here\n/);
    expect((await jobsSoFar()) - before).toBeGreaterThanOrEqual(leastJobs);
    await until(async () => (await own.leftovers()).length === 0);
  });

  it('a certificate comes back with its circuit', async () => {
    const flags = ['--certificate', at('proof.json')];
    const { stderr } = await zxfold(['optimize', 'small.qasm', '-o', 'certified.qasm', ...flags, ...own.queue]);
    expect(stderr).not.toContain('optimized here');
    expect((await inProcess(['verify', at('small.qasm'), at('certified.qasm'), ...flags])).code).toBe(0);
  });

  it('from code', async () => {
    const queue = orThrow(await connectQueue(own.queue[1]));
    const turn = circuit(2, [gates.ry('a', 0), probes.entropy('before', [0]), gates.cx(0, 1)]);
    const [angles, options] = [sweeps.range('a', 0, pi(), 5), { values: { a: 1 }, shots: 20, density: true }];
    const small = circuit(3, [gates.ccx(0, 1, 2), gates.h(0)]);
    try {
      expect(await queue.sweep(turn, angles, { shots: 9 })).toEqual(simulations.sweep(turn, angles, { shots: 9 }));
      expect(await queue.simulate(turn, options)).toEqual(simulate(turn, options));
      expect(await queue.simulate(turn)).toMatchObject({ left: { kind: 'unbound-symbol' } });
      const found = orThrow(await queue.optimize(small, { effort: 'max' }));
      expect(found.circuit).toEqual(orThrow(optimize({ effort: 'max' })(small)).circuit);
    } finally {
      await queue.close();
    }
  });

  it('a job that is malformed, or of another version, is refused with the reason', async () => {
    const submitter = await openSubmitter(parseAddress(own.queue[1]), () => {});
    const jobs = [
      { version: 1, kind: 'optimize-file', request: { input: '/etc/hostname', options: {} } },
      { version: 1, kind: 'search-task', request: { task: { tactic: 'constructor' } } },
      { version: 1, kind: 'constructor', request: {} },
      { version: 2, kind: 'amplitude-slice', request: {} },
    ];
    const results = await Promise.all(jobs.map((job) => submitter.run(job))).finally(submitter.close);
    expect(results.map(({ left }) => left.kind)).toEqual(['invalid-job', 'invalid-job', 'unknown-job', 'unknown-job']);
  });
});

describe('a worker that lies', () => {
  async function withLiar(lie, args) {
    const run = async (job) => E.map((output) => lie(output, job))(await performJob(job));
    const liar = await serve(parseAddress(own.queue[1]), { run }, 1, () => {});
    return zxfold([...args, ...own.queue]).finally(liar.close);
  }

  const flipped = (output) => ({ ...output, text: `${output.text}x q[0];\n` });
  const claiming = (claims) => (output) => ({ ...flipped(output), fields: { ...output.fields, ...claims } });

  it.each([
    ['a wrong circuit', flipped, []],
    ['a wrong circuit under --no-verify', flipped, ['--no-verify']],
    ['a wrong circuit with the right certificate', flipped, ['--certificate', 'proofs']],
    ['an error that was not allowed', claiming({ approximated: 1, approximationError: 2 }), []],
    ['no circuit', () => ({ text: 5 }), []],
  ])('does not get %s written', async (name, lie, flags) => {
    const { code, stderr } = await withLiar(lie, ['optimize', 'in', '--out-dir', name, ...flags]);
    expect([code, stderr]).toEqual([0, expect.stringContaining('so it is optimized here')]);
    expect(readFileSync(at(`${name}/one.qasm`), 'utf8')).toBe((await inProcess(['optimize', '-'], reducible)).stdout);
  });

  it('does not get a search to end in the empty circuit', async () => {
    const emptied = (_, { request }) => ({
      circuit: sealed(circuitCodec, { ...opened(circuitCodec)(request.task.circuit), operations: [] }),
    });
    const args = ['optimize', 'small.qasm', '--effort', 'max', '--no-verify', '-o', 'searched.qasm'];
    expect((await withLiar(emptied, args)).stderr).toContain('the search runs here');
    expect((await inProcess(['verify', at('small.qasm'), at('searched.qasm')])).code).toBe(0);
  });

  it('does not get counts accepted that miss shots', async () => {
    const short = ({ results: [one] }) => ({ results: [{ ...one, counts: { '000': 1 } }] });
    const { code, stderr } = await withLiar(short, ['simulate', 'ghz.qasm', '--shots', '100']);
    expect([code, stderr]).toEqual([2, expect.stringContaining('other shots')]);
  });

  it('about nothing, but runs another release, ends the run', async () => {
    const submitter = own.start(['optimize', 'small.qasm', '-o', 'never.qasm', ...own.queue]);
    const order = await until(() => own.redis.lindex('bull:zxfold:wait', 0));
    const reply = { release: '0.0.1', order, result: E.right({}) };
    await own.redis.rpush(keys.replies(order.replace(/-\d+$/, '')), JSON.stringify(reply));
    const { code, stderr } = await submitter.ended;
    expect([code, stderr]).toEqual([2, expect.stringContaining('a worker runs zxfold 0.0.1')]);
    expect(existsSync(at('never.qasm'))).toBe(false);
  });
});
