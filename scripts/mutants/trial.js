import { appendFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { harmless } from './harmless.js';

/** A mutant that makes a property hang fails it. No property takes a tenth of this time, or comes to one place so often. */
const [HANG_SECONDS, FUEL] = [30, 1_000_000];
/** Inputs that a hunt goes through for each rule, and how many that the mutant treats differently it judges. */
const [HUNTED, JUDGED] = [3000, 60];

let [active, reached, fuel] = [-1, undefined, 0];
globalThis.isMutant = (id) => {
  reached?.add(id);
  if (id === active && --fuel < 0) throw new Error('the mutant loops');
  return id === active;
};

function underMutant(id, action) {
  [active, fuel] = [id, FUEL];
  try {
    return runInNewContext('action()', { action }, { timeout: 1000 * HANG_SECONDS });
  } finally {
    active = -1;
  }
}

function failureOf(id, action) {
  try {
    return void underMutant(id, action);
  } catch (error) {
    return error;
  }
}

/** A failure counts only if it is the mutant's: this throws if the unbroken rule now fails in the same way. */
function catches(property, { id, name }) {
  const error = failureOf(id, property.check);
  if (!error) return false;
  const input = error.failure?.input;
  const control = failureOf(-1, () =>
    property.check(input && { examples: [input], inputs: fc.constant(input), runs: 1 }),
  );
  if (!control || (input && control.failure?.kind === 'untested-law')) return true;
  throw new Error(`${property.name} fails with no mutant, after ${name}`, { cause: control });
}

/** Every edit that the rule would make to the input. */
function behaviourOf(suite, { rule }, input) {
  try {
    const { view, load } = rule.domain.persistent;
    const edits = suite
      .matches(rule)(input)
      .map(({ match }) => rule.rewrite(view(load(input)), match));
    return JSON.stringify(edits, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  } catch {
    return 'a crash';
  }
}

const [samples, grounds] = [new Map(), new Map()];

/** Looks among many more inputs for one that fails the mutant, and keeps it, shrunk, as an example. */
function huntDown(suite, property, { id, name }) {
  if (!grounds.has(property)) {
    if (!samples.has(property.fresh)) samples.set(property.fresh, fc.sample(property.fresh, HUNTED));
    const inputs = samples.get(property.fresh);
    const observed = (input) => ({ input, reach: (reached = new Set()), usual: behaviourOf(suite, property, input) });
    grounds.set(property, inputs.map(observed));
    reached = undefined;
  }
  const telling = [];
  underMutant(id, () => {
    for (const { input, reach, usual } of grounds.get(property)) {
      if (!reach.has(id) || behaviourOf(suite, property, input) === usual) continue;
      if (telling.push(input) === JUDGED) break;
    }
  });
  if (telling.length === 0) return false;
  const settings = fc.readConfigureGlobal();
  fc.configureGlobal({ ...settings, endOnFailure: false, interruptAfterTimeLimit: 2000 });
  const input = failureOf(id, () => property.check({ examples: telling, runs: 1 }))?.failure?.input;
  fc.configureGlobal(settings);
  if (input === undefined) return false;
  property.examples.push(input);
  property.check();
  appendFileSync(suite.examplesFile, `${suite.lineOf(property, input)}\n`);
  console.log(`new example for ${name}`);
  return true;
}

/** Runs, for each mutant, the property of each rule that reaches it, as `npm test` does. Returns the exit code. */
export async function testMutants(all, load, { hunt, only }) {
  const suite = await load();
  const reachOf = new Map();
  for (const property of suite.properties) {
    reachOf.set(property, (reached = new Set()));
    property.check();
  }
  reached = undefined;
  fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true });

  // The files hold passes too. What belongs to a rule is every declaration that its property enters, in full.
  const reaching = (mutants) => suite.properties.filter((each) => mutants.some(({ id }) => reachOf.get(each).has(id)));
  const usersOf = ({ file, owner }) => reaching(all.filter((other) => other.file === file && other.owner === owner));
  const mutants = all.filter((mutant) => new RegExp(only).test(mutant.file) && usersOf(mutant).length > 0);
  mutants.sort((a, b) => b.file.localeCompare(a.file));
  const missed = mutants.filter((mutant) => {
    if (reaching([mutant]).some((property) => catches(property, mutant))) return false;
    if (harmless.has(mutant.name)) return true;
    if (hunt && usersOf(mutant).some((user) => huntDown(suite, user, mutant))) return false;
    console.log(`SURVIVED  ${mutant.name}  (line ${mutant.line})`);
    return true;
  });

  const survivors = missed.filter(({ name }) => !harmless.has(name));
  const stale = [...harmless.keys()].filter((name) => !all.some((mutant) => mutant.name === name));
  const unbroken = suite.properties.filter((property) => reachOf.get(property).size === 0);
  for (const reason of new Set(harmless.values())) {
    const excused = missed.filter(({ name }) => harmless.get(name) === reason);
    if (excused.length > 0) console.log([`Harmless. ${reason}`, ...excused.map(({ name }) => name)].join('\n  '));
  }
  for (const name of stale) console.log(`NO SUCH MUTANT, though listed as harmless: ${name}`);
  for (const { name } of unbroken) console.log(`NO MUTANT breaks ${name}`);
  const counts = ['drop', 'flip', 'loosen'].map((kind) => `${mutants.filter((m) => m.kind === kind).length} ${kind}`);
  console.log(
    `\n${suite.properties.length} properties, ${mutants.length} mutants (${counts.join(', ')}): ` +
      `${mutants.length - missed.length} caught, ${missed.length - survivors.length} harmless, ${survivors.length} survived`,
  );
  if (survivors.length > 0) {
    console.log('Try --hunt. If a survivor cannot make a rule unsound, say why in scripts/mutants/harmless.js.');
  }
  return survivors.length + stale.length + unbroken.length > 0 || mutants.length === 0 ? 1 : 0;
}
