import { readFileSync } from 'node:fs';
import * as E from 'fp-ts/lib/Either.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeProgram } from '../src/api/write-program.js';
import { tryCircuit } from '../src/circuit/circuit.js';
import { orThrow } from '../src/failure.js';
import { codecs } from '../src/formats/codecs.js';
import { detectFormat } from '../src/formats/recognize.js';
import { formatNames, formatTable } from '../src/formats/table.js';
import { photonicCircuit, tryPhotonicCircuit } from '../src/photonic/circuit/circuit.js';
import { parseBlackbird } from '../src/photonic/formats/blackbird/read.js';
import { writeBlackbird } from '../src/photonic/formats/blackbird/write.js';
import { parseJson, toJson } from '../src/photonic/formats/json.js';
import { extraKinds } from '../src/testing/arbitraries/circuit-options.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';
import { everyOperation } from '../test/photonic/every-operation.js';
import './seed.js';

/** What the readers take and the writers never write. */
const BY_HAND = {
  qasm2:
    'qreg q[2]; creg c[2];\ngate g(t) a,b { rz(t/2^3) a; cx a,b; }\ng(sin(pi)) q[0],q[1];\nif(c==1) h q;\nmeasure q -> c;',
  qasm3: `OPENQASM 3; include "stdgates.inc"; input float t; const int n = 3; qubit[n] q; bit[n] c;
gate g(a) r { rz(a / 2) r; gphase(a); }
def f(qubit r) -> bit { h r; return measure r; }
let s = q[0:1]; for int i in [0:n - 2] { ctrl @ pow(2) @ inv @ g(t) q[i], q[i + 1]; }
c[0] = f(s[0]); if (c[0] == 1) { x q[1]; } else { reset q; }`,
  qc: ".v a b c\n.i a\n.o b\n.c 0 1\nBEGIN f(x y)\ntof x' y c\nRz(3pi/2^3)^2 x\nEND f\nBEGIN\nf^2 a b; t3 a,b,c\nswap a b c\nEND\n",
  quipper: `Inputs: 0:Qbit, 1:Qbit\nSubroutine(x2)["f", shape "s"]* (0) -> (0) with controls=[-1]\nQMeas(0)\nOutputs: 0:Cbit, 1:Qbit
Subroutine: "f"\nShape: "s"\nControllable: yes\nInputs: 0:Qbit\nQInit1(1)\nQGate["W"](0,1)\nQRot["R(2pi/%)",8.0](1)
GPhase() with t=0.5 with controls=[+0]\nQTerm1(1) with nocontrol\nOutputs: 0:Qbit`,
  stim: 'QUBIT_COORDS(0, 1) 0\nRX 0 1\nREPEAT 3 {\nMPP(0.1) !X0*Z1\nDEPOLARIZE2(0.01) 0 1\nCX rec[-1] 1\nDETECTOR(1) rec[-1]\n}\nE(0.1) X0 Y1\nMR[tag] 0',
};

const ODD = [
  '',
  '0',
  '-1',
  '7',
  '0.5',
  '1e999',
  '9'.repeat(20),
  'null',
  'true',
  '[]',
  '{}',
  '""',
  '"__proto__"',
  'constructor',
];
const CHARACTERS = [...'()[]{}";:,^*-#/\\\n\r \0π“\ud800'];
const TOKEN = /"[^"\n]*"|[\w.]+|\s+|[^]/g;

const sources = fc.sample(
  fc.oneof(
    circuits({ gates: 'clifford', size: { max: 6 } }),
    circuits({ gates: 'all', size: { max: 3 }, qubits: { max: 3 }, extras: ['composite'] }),
    dynamicCircuits({ gates: 'clifford', bits: 2, size: { max: 6 }, extras: extraKinds }),
  ),
  { numRuns: 24, seed: 1 },
);

const place = fc.noBias(fc.nat());
const edits = fc.array(fc.tuple(fc.noBias(fc.nat(6)), place, place, place), { minLength: 1, maxLength: 3 });

/** Cuts, splices or mutates, at the boundaries of tokens so that the damage often gets past the first check. */
function damaged(text, other, [kind, i, j, k]) {
  const [tokens, donor] = [text, other].map((each) => each.match(TOKEN) ?? ['']);
  const [at, from] = [i % tokens.length, j % donor.length];
  if (kind === 0) return text.slice(0, i % (text.length + 1));
  if (kind === 1) return tokens.toSpliced(at, 1 + (j % 8)).join('');
  if (kind === 2) return tokens.toSpliced(at, k % 2, ...donor.slice(from, from + (k % 16))).join('');
  if (kind === 3) return tokens.toSpliced(at, k % 2, CHARACTERS[j % CHARACTERS.length]).join('');
  const values = [...tokens.keys()].filter((n) => /^["\w]/.test(tokens[n]) && tokens[n + 1] !== ':');
  return tokens.with(values[i % values.length] ?? 0, kind === 4 ? donor[from] : ODD[j % ODD.length]).join('');
}

test.each(formatNames)('a damaged %s file gives a sound result or a located error', (format) => {
  const written = sources.map(writeProgram(format)).filter(E.isRight);
  const own = fc.constantFrom(...written.map(({ right }) => right));
  if (BY_HAND[format]) expect(codecs[format].read(BY_HAND[format], {})._tag).toBe('Right');
  const file = BY_HAND[format] ? fc.oneof(own, fc.constant(BY_HAND[format])) : own;
  const law = (first, second, steps) => {
    const text = steps.reduce((so, step) => damaged(so, second, step), first);
    expect(formatTable).toHaveProperty(detectFormat(text));
    const result = codecs[format].read(text, { file: 'f' });
    if (E.isLeft(result)) expect(result.left.message).toMatch(/^f(:\d+:\d+|: \$.*?): \S/);
    else if (result.right.kind === 'circuit')
      expect(tryCircuit(result.right, result.right.operations)._tag).toBe('Right');
  };
  fc.assert(fc.property(file, file, edits, law), { numRuns: 2 * fc.readConfigureGlobal().numRuns });
});

const photonic = photonicCircuit(3, everyOperation);

test.each([
  [
    'Blackbird',
    parseBlackbird,
    [orThrow(writeBlackbird(photonic)), readFileSync('examples/boson-sampling.xbb', 'utf8')],
  ],
  ['photonic JSON', parseJson, [toJson(photonic)]],
])('a damaged %s file gives a sound result or a located error', (_, read, texts) => {
  const law = (first, second, steps) => {
    const result = read(
      steps.reduce((so, step) => damaged(so, second, step), first),
      { file: 'f' },
    );
    if (E.isLeft(result)) expect(result.left.message).toMatch(/^f(:\d+:\d+|: \$.*?): \S/);
    else expect(tryPhotonicCircuit(result.right.modes, result.right.operations)._tag).toBe('Right');
  };
  const file = fc.constantFrom(...texts);
  fc.assert(fc.property(file, file, edits, law));
});
