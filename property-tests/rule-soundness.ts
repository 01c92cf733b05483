/** The soundness property of each registered rule. `npm test` and `npm run test:mutants` both run these. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { registry } from '../rules/registry.js';
import { unfuse } from '../rules/zx/unfusion.js';
import { circuitCodec } from '../src/formats/json/circuit.js';
import { diagramCodec } from '../src/formats/json/diagram.js';
import { patternCodec } from '../src/formats/json/pattern.js';
import { checkRule } from '../src/testing/index.js';
import { planarDiagram, sketchOf } from '../src/zw/diagram.js';
import { inputsFor } from './rule-inputs.js';

export { matches } from '../src/rewrite/matches.js';

const codecs = {
  circuit: circuitCodec,
  pattern: patternCodec,
  zx: diagramCodec,
  zw: { version: 1, encode: sketchOf, decode: planarDiagram },
};

/** Each line holds a shrunk input that exposed a broken rule which random inputs had let through. */
export const examplesFile = new URL('../property-tests/rule-examples.jsonl', import.meta.url);

export const lineOf = ({ name, rule }, input) => JSON.stringify([name, codecs[rule.domain.name].encode(input)]);

const stored = readFileSync(examplesFile, 'utf8')
  .split('\n')
  .filter(Boolean)
  .map((line) => JSON.parse(line));

export const namesWithExamples = stored.map(([name]) => name);

/** These can undo or repeat their own work for ever. Every other rule must come to an end. */
const endless = new Set([
  ...['identity-insertion', 'pi-commutation', 'bialgebra', 'reverse-bialgebra', 'unfuse'].map((name) => `zx ${name}`),
  ...['h-box-bialgebra', 'w-bialgebra'].map((name) => `zxw ${name}`),
  ...['not-copy', 'yang-baxter', 'w-bialgebra', 'zw-bialgebra'].map((name) => `zw ${name}`),
]);

/** The registered form of unfusion moves no legs. */
const movingLegs = { ...unfuse({ legs: [1], phase: 0.3 }), name: 'unfuse' };

export const properties = Object.entries({ ...registry, zx: [...registry.zx, movingLegs] }).flatMap(([kind, rules]) =>
  rules.map((rule) => {
    const name = `${kind} ${rule.name}`;
    const { decode, version } = codecs[rule.domain.name];
    const examples = stored.filter(([owner]) => owner === name).map(([, json]) => decode(json, version));
    const { fresh, pooled } = inputsFor(kind, rule);
    const options = {
      inputs: pooled,
      examples,
      runs: Math.ceil(fc.readConfigureGlobal().numRuns / 6),
      terminates: !endless.has(name),
      outcomes: rule.name === 'shift-signal' ? 'relabelled' : 'same',
    };
    return { name, rule, examples, fresh, check: (changes) => checkRule(rule, { ...options, ...changes }) };
  }),
);
