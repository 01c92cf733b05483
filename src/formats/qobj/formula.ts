/** Boolean functions of numbered variables, as reduced ordered decision diagrams (Bryant, 1986). */

export type Formula = boolean | Choice;

interface Choice {
  readonly id: number;
  /** Higher than any variable further down. */
  readonly variable: number;
  readonly low: Formula;
  readonly high: Formula;
  /** How many ways lead from here to a constant. */
  readonly paths: number;
}

/** Values of some variables. */
export type Cube = readonly (readonly [variable: number, value: boolean])[];

const idOf = (formula: Formula): number => (typeof formula === 'boolean' ? Number(formula) : formula.id);

export const pathsOf = (formula: Formula): number => (typeof formula === 'boolean' ? 1 : formula.paths);

export const topOf = (formula: Formula): number => (typeof formula === 'boolean' ? -1 : formula.variable);

const branch = (formula: Formula, variable: number, value: boolean): Formula =>
  typeof formula === 'boolean' || formula.variable !== variable ? formula : value ? formula.high : formula.low;

/** Makes formulas, of which equal ones are the same object. */
export class Formulas {
  private readonly known = new Map<string, Choice>();
  private readonly chosen = new Map<string, Formula>();

  private choice(variable: number, high: Formula, low: Formula): Formula {
    if (high === low) return low;
    const key = `${variable} ${idOf(high)} ${idOf(low)}`;
    const id = this.known.size + 2;
    const made = this.known.get(key) ?? { id, variable, high, low, paths: pathsOf(high) + pathsOf(low) };
    this.known.set(key, made);
    return made;
  }

  variable(variable: number): Formula {
    return this.choice(variable, true, false);
  }

  /** `test ? yes : no` */
  choose(test: Formula, yes: Formula, no: Formula): Formula {
    if (typeof test === 'boolean') return test ? yes : no;
    if (yes === no) return yes;
    const key = `${test.id} ${idOf(yes)} ${idOf(no)}`;
    let found = this.chosen.get(key);
    if (found === undefined) {
      const top = Math.max(test.variable, topOf(yes), topOf(no));
      const [high, low] = [true, false].map((value) =>
        this.choose(branch(test, top, value), branch(yes, top, value), branch(no, top, value)),
      );
      this.chosen.set(key, (found = this.choice(top, high, low)));
    }
    return found;
  }

  not(formula: Formula): Formula {
    return this.choose(formula, false, true);
  }

  /** The formula once a variable has this value. */
  given(formula: Formula, variable: number, value: boolean): Formula {
    if (typeof formula === 'boolean' || formula.variable <= variable) return branch(formula, variable, value);
    const [high, low] = [formula.high, formula.low].map((part) => this.given(part, variable, value));
    return this.choice(formula.variable, high, low);
  }
}

/** Cases that exclude each other, and in which the formula holds. */
export function cubesOf(formula: Formula): Cube[] {
  const cubes: Cube[] = [];
  const path: Cube[number][] = [];
  const walk = (part: Formula): void => {
    if (typeof part === 'boolean') return void (part && cubes.push([...path]));
    for (const value of [false, true]) {
      path.push([part.variable, value]);
      walk(value ? part.high : part.low);
      path.pop();
    }
  };
  walk(formula);
  return cubes;
}
