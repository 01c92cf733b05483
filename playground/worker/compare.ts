import { describeVerdict, orThrow, verify } from '../../src/index.js';
import type { Circuit, Program, Verdict, Witness } from '../../src/index.js';
import type { Comparison, Finding, Input } from '../protocol.js';
import { pictureOf, shown } from './picture.js';
import { read, saved } from './read.js';

export const findingOf = (verdict: Verdict): Finding => ({
  verdict: verdict.verdict,
  description: describeVerdict(verdict),
});

function circuitsOf(witness: Witness): [title: string, circuit: Circuit | undefined][] {
  if (witness.kind === 'overlap' || witness.kind === 'phase') {
    return [['Witness: prepare this from |0…0⟩', witness.input]];
  }
  if (witness.kind !== 'outcome') return [];
  return [
    ['Witness: run this before', witness.before],
    ['Witness: run this after', witness.after],
  ];
}

const SIMPLE_KINDS = ['gate', 'measure', 'reset', 'barrier'];

/** The operation at which this side parts from the other. Its index is one of the drawing's only if nothing was expanded. */
function parting(program: Program, side: number, verdict: Verdict): number[] {
  const at = verdict.verdict === 'different' ? verdict.divergence?.at[side] : undefined;
  const asDrawn = program.kind === 'circuit' && program.operations.every(({ kind }) => SIMPLE_KINDS.includes(kind));
  return asDrawn && typeof at === 'number' ? [at] : [];
}

export async function compare({ first, second, ancillas, permutation, width }: Input<'compare'>): Promise<Comparison> {
  const [a, b] = [await read(first), await read(second)];
  const verdict = orThrow(verify(a, b, { ...(ancillas && { ancillas }), ...(permutation && { permutation: 'find' }) }));
  const witness = (verdict.verdict === 'different' ? circuitsOf(verdict.witness) : []).flatMap(([title, circuit]) =>
    circuit ? { title, picture: pictureOf(circuit, { width }), source: saved(circuit, 'witness.json') } : [],
  );
  const [left, right] = [a, b].map((program, side) =>
    shown(program, { width, highlight: parting(program, side, verdict) }),
  );
  return { first: left, second: right, finding: findingOf(verdict), witness };
}
