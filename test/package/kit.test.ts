import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../../scripts/bundle.js';
import { pythonFor } from '../../scripts/python.js';
import { scratchFolder } from '../scratch.js';
import { copyWorkTree, install, run, runWith, tarballName, tsc } from './user.js';

const folder = scratchFolder();
const ours = (...names) => names.map((name) => `${name}@${manifest.devDependencies[name]}`);

function project(name, ...packages) {
  folder.write(`${name}/package.json`, '{ "private": true, "type": "module" }');
  install(folder.path(name), folder.path(tarballName), ...ours('fast-check'), ...packages);
}

beforeAll(() => {
  copyWorkTree(folder.path('source'));
  // install.test.ts builds from nothing, so this build may take what is here.
  symlinkSync(join(root, 'node_modules'), folder.path('source/node_modules'));
  cpSync(join(root, 'src/math/simd/compiled'), folder.path('source/src/math/simd/compiled'), { recursive: true });
  run(folder.path('source'), 'npm', 'pack', '--pack-destination', folder.root);
});

/** The same tests for either runner, after the imports that set it up. */
const suite = (setup) => `${setup}
import fc from 'fast-check';
import { ZxfoldError, circuit, gates, rules } from 'zxfold';
import { checkPass, checkRule, circuits, equivalentPairs } from 'zxfold/testing';

const [s, tt] = [circuit(1, [gates.s(0)]), circuit(1, [gates.t(0), gates.t(0)])];

test('the laws hold of the rules of the core, and throw its errors', () => {
  expect(checkRule(rules.cancelInverses, { runs: 20, seed: 1 }).fired).toBeGreaterThan(0);
  expect(() => checkPass(({ qubits }) => circuit(qubits), { inputs: circuits(), seed: 1 })).toThrow(ZxfoldError);
});

test('the matchers pass and fail', () => {
  expect(tt).toBeEquivalentTo(s, { exactPhase: true });
  expect(tt).not.toDifferFrom('qreg q[1]; s q[0];');
  expect(tt).toBeInBasis('clifford-t');
  expect(tt).toCostAtMost({ t: 2 });
  expect(tt).toHaveMatrix([[1, 0], [0, { re: 0, im: 1 }]]);
  expect(tt).toPrepareState([1, 0]);
  expect([tt]).toEqual([expect.toBeEquivalentTo(s)]);
  expect(() => expect(tt).toBeEquivalentTo(circuit(1))).toThrow(/different[^]*Received[^]*Expected/);
  fc.assert(fc.property(equivalentPairs(), ([a, b]) => void expect(a).toBeEquivalentTo(b)), { numRuns: 10, seed: 1 });
});

test('unknown fails both ways', () => {
  const other = circuit(1, [gates.h(0), gates.t(0), gates.h(0)]);
  expect(() => expect(tt).toBeEquivalentTo(other, { methods: ['structure'] })).toThrow('unknown');
  expect(() => expect(tt).not.toBeEquivalentTo(other, { methods: ['structure'] })).toThrow('unknown');
});

export function misuse() {
  // @ts-expect-error A number is not a circuit.
  expect(tt).toBeEquivalentTo(1);
  // @ts-expect-error There is no such cost.
  expect(tt).toCostAtMost({ tCount: 1 });
}
`;

describe('in a fresh vitest project', () => {
  const home = folder.path('vitest');
  const examples = join(home, 'node_modules/zxfold/examples/testing');
  const passed = (...args) =>
    JSON.parse(run(home, 'node_modules/.bin/vitest', 'run', '--reporter=json', '--testTimeout=0', ...args))
      .numPassedTests;

  beforeAll(() => {
    project('vitest', ...ours('vitest', '@types/node'));
    cpSync(examples, home, { recursive: true });
    folder.write(
      'vitest/kit.test.ts',
      suite("import { expect, test } from 'vitest';\nimport 'zxfold/testing/vitest';"),
    );
  });

  it('the kit and the matchers work', () => {
    expect(passed('kit.test.ts')).toBe(3);
  });

  it('their types compile, and so do the examples', () => {
    tsc(home, '--noEmit', '--lib', 'esnext,dom', ...readdirSync(home).filter((name) => name.endsWith('.test.ts')));
  });

  it('every command of the GitHub Actions job succeeds', () => {
    const workflow = readFileSync(join(examples, 'workflow.yml'), 'utf8');
    const commands = Array.from(workflow.matchAll(/^[ -]*run: (.*)$/gm), ([, command]) => command);
    expect(commands).toEqual(
      expect.arrayContaining(['vitest run', 'zxfold fuzz'].map((part) => expect.stringContaining(part))),
    );
    const path = [dirname(pythonFor('test/interop')), run(home, 'printenv', 'PATH').trim()].join(delimiter);
    for (const command of commands) runWith({ PATH: path, RUNS: '2', CI: 'true' })(home, 'bash', '-ec', command);
  });
});

describe('in a fresh jest project', () => {
  const home = folder.path('jest');
  const passed = (nodeOptions, config) => {
    const args = ['--json', '--runInBand', '--no-cache', '--testTimeout=600000', '--config', JSON.stringify(config)];
    return JSON.parse(run(home, process.execPath, ...nodeOptions, 'node_modules/jest/bin/jest.js', ...args))
      .numPassedTests;
  };

  beforeAll(() => {
    project('jest', 'jest@30', '@types/jest@30', '@babel/plugin-transform-modules-commonjs@7');
    folder.write('jest/global.test.ts', suite("import 'zxfold/testing/jest';"));
    folder.write(
      'jest/own.test.ts',
      suite("import { expect, test } from '@jest/globals';\nimport 'zxfold/testing/jest';"),
    );
    tsc(home, '--skipLibCheck', '--types', 'jest', '--outDir', 'modules', 'global.test.ts', 'own.test.ts');
  });

  it('the kit, the matchers and their types work as ES modules, with either expect', () => {
    expect(passed(['--experimental-vm-modules'], { roots: ['modules'], transform: {} })).toBe(6);
  });

  it('they work as CommonJS when Babel may transform zxfold', () => {
    folder.write('jest/common/package.json', '{}');
    folder.write('jest/common/global.test.js', folder.read('jest/modules/global.test.js'));
    const transform = { '\\.js$': ['babel-jest', { plugins: ['@babel/plugin-transform-modules-commonjs'] }] };
    const transformIgnorePatterns = ['/node_modules/(?!zxfold/)'];
    expect(passed([], { roots: ['common'], transform, transformIgnorePatterns })).toBe(3);
  });
});
