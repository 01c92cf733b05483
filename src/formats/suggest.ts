const LONGEST = 40;

/** Insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(replaced, rows[i - 1][j] + 1, row[j - 1] + 1, swapped ? rows[i - 2][j - 2] + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** "did you mean …?", if one of the known names is a slip of the finger away. */
export function suggestion(typed: string, known: Iterable<string>): string | undefined {
  if (typed.length > LONGEST) return undefined;
  let best: string | undefined;
  let least = Math.min(typed.length, typed.length < 5 ? 2 : 3);
  for (const name of known) {
    if (Math.abs(name.length - typed.length) >= least) continue;
    const distance = editDistance(typed.toLowerCase(), name.toLowerCase());
    if (distance < least) [best, least] = [name, distance];
  }
  return best === undefined ? undefined : `did you mean ${best}?`;
}

/** What other tools call our gates. */
const ELSEWHERE = new Map(
  Object.entries({
    cnot: 'cx',
    toffoli: 'ccx',
    ccnot: 'ccx',
    fredkin: 'cswap',
    hadamard: 'h',
    phase: 'p',
    cphase: 'cp',
    i: 'id',
  }),
);

/** As `suggestion`, which also knows what other tools call our gates. */
export const gateSuggestion = (typed: string, known: Iterable<string>): string | undefined =>
  suggestion(ELSEWHERE.get(typed.toLowerCase()) ?? typed, known);
