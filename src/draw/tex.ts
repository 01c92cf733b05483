import { printable } from '../formats/text.js';

const paired = (characters: string, names: string): [string, string][] =>
  names.split(' ').map((name, k) => [characters[k], name]);

const MATH = new Map([
  ...paired('αβγδεζηθικλμ', 'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu'),
  ...paired('νξπρστυφϕχψω', 'nu xi pi rho sigma tau upsilon varphi phi chi psi omega'),
  ...paired('ΓΔΘΛΞΠΣΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega'),
  ...paired('†√⊗⊕×·●⟩▸¬→…', 'dagger surd otimes oplus times cdot bullet rangle triangleright neg to ldots'),
]);

const ACCENTS = new Map(paired('\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327', '` \' ^ ~ " r v c'));

function spelled(character: string): string {
  const [code, symbol] = [character.codePointAt(0) ?? 0, MATH.get(character)];
  if (symbol) return character === '†' ? '$^\\dagger$' : `$\\${symbol}$`;
  // Braces keep these from joining into dashes and quotes, and brackets from ending an optional argument.
  if ("-'[]".includes(character)) return `{${character}}`;
  // The typewriter font has all of ASCII in its place, whatever the document's encoding.
  if (code < 128) return `\\texttt{\\symbol{${code}}}`;
  const [, letter, mark] = /^([a-z])(.)$/i.exec(character.normalize('NFD')) ?? [];
  const accent = ACCENTS.get(mark);
  return accent ? `\\${accent}{${letter}}` : `{[}U+${code.toString(16).toUpperCase().padStart(4, '0')}{]}`;
}

/** The text in plain ASCII for TeX's text mode. None of its characters is left to act as a command. */
export const texText = (text: string): string =>
  printable(text.normalize('NFC')).replace(/[^a-zA-Z0-9 ()+*/=.,:;!?]/gu, spelled);

/** The body with a comment that says what it needs, or as a whole document whose pages fit its pictures. */
export function texFile(title: string, libraries: readonly string[], body: string, standalone: boolean): string {
  const preamble = ['\\usepackage{tikz}', ...libraries.map((library) => `\\usetikzlibrary{${library}}`)];
  const lines = standalone
    ? [
        '\\documentclass[border=4pt,varwidth=\\maxdimen]{standalone}',
        ...preamble,
        '\\begin{document}',
        body,
        '\\end{document}',
      ]
    : [`% Needs ${preamble.join(' ')}`, body];
  return [`% ${texText(title)}`, ...lines, ''].join('\n');
}
