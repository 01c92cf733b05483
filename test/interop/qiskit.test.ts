import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pythonFor } from '../../scripts/python.js';
import { definitionOf, gateNames } from '../../src/circuit/gate-table.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { writeQasm } from '../../src/formats/qasm2/write.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { optimize } from '../../src/optimize/optimize.js';
import { goals } from '../../src/optimize/options.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { qasm } from '../cli/run.js';

const TOLERANCE = 1e-9;

function ask(questions) {
  expect(questions.length).toBeGreaterThan(0);
  const options = { input: JSON.stringify(questions), encoding: 'utf8', maxBuffer: 2 ** 28 };
  return JSON.parse(execFileSync(pythonFor('test/interop'), [join(import.meta.dirname, 'ask_qiskit.py')], options));
}

function matrixFrom({ re, im }) {
  const size = Math.sqrt(re.length);
  return { rows: size, columns: size, re: Float64Array.from(re), im: Float64Array.from(im) };
}

const range = (length) => Array.from({ length }, (_, k) => k);
const read = (source) => orThrow(parseQasm(source));
const write = (circuit) => orThrow(writeQasm(circuit));

function expectAgreement(pairs) {
  ask(pairs.map((pair) => ['distances', ...pair])).forEach(({ loads, from_qasm_str }, k) => {
    expect.soft(Math.max(loads, from_qasm_str), pairs[k].join('\nbecame\n')).toBeLessThan(TOLERANCE);
  });
}

/** Every goal at effort fast. Default effort searches, which takes long, so there the goals take turns. */
const optimizedForEachGoal = (sources) =>
  sources.flatMap((source, k) =>
    [...goals.map((goal) => ({ goal, effort: 'fast' })), { goal: goals[k % goals.length] }].map((options) => [
      source,
      write(orThrow(optimize({ ...options, verify: false })(read(source))).circuit),
    ]),
  );

// Qiskit takes u0's parameter as a whole number of idle periods.
const anglesFor = (name, angle) => range(definitionOf(name).arity[0]).map(() => (name === 'u0' ? 2 : angle()));

function statement(name, random) {
  const angles = anglesFor(name, () =>
    random.below(2) ? `${random.below(16) - 8}*pi/4` : (14 * random.float() - 7).toFixed(6),
  );
  const free = range(5);
  const qubits = range(definitionOf(name).arity[1]).map(() => `q[${free.splice(random.below(free.length), 1)}]`);
  return `${name}${angles.length > 0 ? `(${angles})` : ''} ${qubits};`;
}

function randomSources(names, length, decorate = (line, _random) => line) {
  return range(12).map((seed) => {
    const random = seeded(seed);
    const lines = range(length).map(() => decorate(statement(names[random.below(names.length)], random), random));
    return qasm('qreg q[5];', 'creg c[2];', ...lines);
  });
}

const qelib = gateNames.filter((name) => definitionOf(name).qasm2);
const cliffordT = ['h', 'x', 's', 'sdg', 't', 'tdg', 'cx', 'cz', 'ccx'];

it("every gate that Qiskit also has gives Qiskit's matrix, global phase included", () => {
  const random = seeded(1);
  const shared = gateNames.filter((name) => !['hxy', 'hyz', 'fsim', 'phasedx'].includes(name));
  const cases = shared.flatMap((name) => range(3).map(() => [name, anglesFor(name, () => 26 * random.float() - 13)]));
  ask(cases.map((each) => ['gate_matrix', ...each])).forEach((answer, k) => {
    const [name, angles] = cases[k];
    expect.soft(M.distance(definitionOf(name).matrix(...angles), matrixFrom(answer)), name).toBeLessThan(1e-12);
  });
});

it('Qiskit loads each gate as we write it', () => {
  const sources = qelib.map((name) => qasm('qreg q[5];', statement(name, seeded(2))));
  const ccz = ['h q[2]; ccx q[0],q[1],q[2]; h q[2];', 'ccz q[0],q[1],q[2];'].map((body) => qasm('qreg q[3];', body));
  expectAgreement([...sources.map((source) => [source, write(read(source))]), [ccz[0], write(read(ccz[1]))]]);
});

it('Qiskit gives the gates that we define in the file their matrices', () => {
  const defined = gateNames.filter((name) => !definitionOf(name).qasm2);
  const circuits = defined.map((name) => read(qasm('qreg q[5];', statement(name, seeded(3)))));
  ask(circuits.map((circuit) => ['loaded_matrices', write(circuit)])).forEach((answers, k) => {
    for (const answer of answers) {
      expect.soft(M.distanceUpToPhase(unitaryOf(circuits[k]), matrixFrom(answer)), defined[k]).toBeLessThan(TOLERANCE);
    }
  });
});

it('Qiskit agrees on optimized random Clifford+T circuits', () => {
  expectAgreement(optimizedForEachGoal(randomSources(cliffordT, 60)));
});

it('Qiskit agrees on optimized random circuits of all of qelib1.inc', () => {
  expectAgreement(optimizedForEachGoal(randomSources(qelib, 15)));
});

it('Qiskit agrees on optimized random circuits that measure, reset and branch', () => {
  const dynamic = (line, random) => {
    const [qubit, bit] = [`q[${random.below(5)}]`, `c[${random.below(2)}]`];
    const others = [
      `measure ${qubit} -> ${bit};`,
      `reset ${qubit};`,
      `if (c==${random.below(4)}) ${line}`,
      `barrier ${qubit};`,
    ];
    return others[random.below(16)] ?? line;
  };
  expectAgreement(optimizedForEachGoal(randomSources([...cliffordT, 'rz'], 24, dynamic)));
});

it('Qiskit agrees on the optimized pitfalls', () => {
  const folder = join(import.meta.dirname, '../pitfalls');
  const files = readdirSync(folder).filter((file) => file.endsWith('.qasm'));
  expectAgreement(optimizedForEachGoal(files.map((file) => readFileSync(join(folder, file), 'utf8'))));
});

it('the comparison in Qiskit sees a wrong angle and a wrong condition', () => {
  const pairs = [
    ['rz(0.3) q[0];', 'rz(0.300001) q[0];'],
    ['measure q[0] -> c[0]; if (c==1) z q[1];', 'measure q[0] -> c[0]; if (c==2) z q[1];'],
  ];
  for (const { loads, from_qasm_str } of ask(
    pairs.map((pair) => ['distances', ...pair.map((body) => qasm('qreg q[2]; creg c[2];', body))]),
  )) {
    expect(Math.min(loads, from_qasm_str)).toBeGreaterThan(1e-7);
  }
});

it('we read what Qiskit writes: each of its standard gates, and random circuits', () => {
  const answers = ask([['written_standard_gates'], ...range(30).map((seed) => ['written_random', seed])]).flat();
  expect(answers.length).toBeGreaterThan(70);
  for (const answer of answers) {
    expect
      .soft(M.distanceUpToPhase(unitaryOf(read(answer.source)), matrixFrom(answer)), answer.source)
      .toBeLessThan(TOLERANCE);
  }
});
