import { flipped } from './flips.js';
import { type CubicForm, formOf, monomials, oddPart, peeled, placed, summands, type Term, thinned } from './form.js';
import type { Meter } from './meter.js';
import { Span } from './span.js';
import { fromSquares } from './squares.js';
import { colouredParts, symmetricSlices } from './symmetric.js';

const MOST_VARIABLES = 256;
const MOST_TERMS = 2000;
const ATTEMPTS = 6;
const MOST_KEPT = 16;

/** A table as CCZ terms and a few other parities, up to Cliffords. */
export interface Decomposition {
  readonly terms: readonly Term[];
  readonly others: readonly bigint[];
}

/** The wires are a good basis for some tables, and the lightest parities for others. */
function sparsestForm(table: readonly bigint[], meter: Meter): CubicForm | undefined {
  const weighed = table.map((parity) => ({ parity, weight: parity.toString(2).replaceAll('0', '').length }));
  const lightest = new Span();
  for (const { parity } of weighed.sort((p, q) => p.weight - q.weight)) {
    lightest.add(parity);
    const size = lightest.basis.length;
    if (size > MOST_VARIABLES || !meter.spend(1 + size / 20)) return undefined;
  }
  const size = lightest.basis.length;
  const forms: { form: CubicForm; count: number }[] = [];
  for (const span of [lightest, new Span(lightest.reducedBasis())]) {
    if (meter.left < size ** 3 / 20 + size ** 4 / 4000) break;
    const dense = formOf(table, span, meter);
    if (dense === undefined) break;
    const form = thinned(dense, meter);
    forms.push({ form, count: monomials(form).length });
  }
  return forms.sort((p, q) => p.count - q.count).at(0)?.form;
}

/** The terms with their factors in the order of the parts, if the form has three. */
function aligned(form: CubicForm, terms: readonly Term[]): Term[] | undefined {
  const masks = colouredParts(form)?.map((part) => part.reduce((all, axis) => all | axis, 0n));
  if (masks === undefined) return undefined;
  return terms.map((term) => {
    const [a, b, c] = masks.map((mask) => (term[0] | term[1] | term[2]) & mask);
    return [a, b, c];
  });
}

/** Decompositions of a form that is not a sum of smaller ones, shortest first. */
function decompositionsOf(form: CubicForm, meter: Meter): (readonly Term[])[] {
  const variables = form.basis.length;
  const first = peeled(form, meter);
  const found: (readonly Term[])[] = [first];
  // No term holds more than three variables, so there is nothing to search for at that bound.
  if (first.length > Math.ceil(variables / 3) && first.length <= MOST_TERMS) {
    const share = meter.left / ATTEMPTS;
    const symmetric = meter.within(3 * share, (inner) => symmetricSlices(form, inner));
    for (let tries = 0; symmetric !== undefined && tries < 8 * ATTEMPTS && meter.left > share / 2; tries++) {
      const terms = meter.within(Math.max(share, 4 << symmetric.factors[0].length), (inner) =>
        fromSquares(symmetric, inner),
      );
      if (terms !== undefined) found.push(terms);
    }
    // Small forms are searched through long before the work runs out.
    const walk = Math.min(2 * share, 4 * first.length ** 3);
    for (let tries = 0; tries < ATTEMPTS && meter.left > 0; tries++) {
      const start = peeled(form, meter);
      const inParts = tries === 0 || tries === 2 ? aligned(form, start) : undefined;
      meter.spent += variables ** 2;
      found.push(meter.within(walk, (inner) => flipped(inParts ?? start, variables, inParts !== undefined, inner)));
    }
  }
  const shortest = found.sort((p, q) => p.length - q.length).slice(0, MOST_KEPT);
  return shortest.map((terms) => terms.map((term) => placed(form, term)));
}

/** Several ways to write a table with few CCZ terms, shortest first. None if the table is too large for the work. */
export function decompositions(table: readonly bigint[], meter: Meter): Decomposition[] {
  const width = table.reduce((all, parity) => all | parity, 0n).toString(2).length;
  if (meter.left < (table.length * width) / 4 + width ** 2 / 10) return [];
  const others = oddPart(table);
  const form = sparsestForm([...table, ...others], meter);
  if (form === undefined) return [];
  const parts = summands(form).sort((p, q) => p.basis.length - q.basis.length);
  const options = parts.map((part, index) =>
    meter.within(meter.left / (parts.length - index), (inner) => decompositionsOf(part, inner)),
  );
  return Array.from({ length: Math.max(1, ...options.map((option) => option.length)) }, (_, k) => ({
    terms: options.flatMap((option) => option[k] ?? option[0]),
    others,
  }));
}
