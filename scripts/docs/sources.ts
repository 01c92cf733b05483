/** The source as the compiler sees it, and its comments as Markdown. */
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../bundle.js';

export const NOTICE = '<!-- Written by `npm run docs`, from the source and its comments. -->';

export function programOf(entries: readonly string[]): ts.Program {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  return ts.createProgram(
    entries.map((entry) => join(root, entry)),
    options,
  );
}

export const exportsOf = (checker: ts.TypeChecker, file: ts.SourceFile): ts.Symbol[] =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(file)!);

/** What a name stands for, past any re-exports. */
export const originOf = (checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Mathematics such as U* or a<b stays text. Code spans are left as they are. */
const escaped = (text: string): string =>
  text.replace(/`[^`]*`|[*<[]/g, (part) => (part.length > 1 ? part : `\\${part}`));

export const commentOf = (checker: ts.TypeChecker, symbol: ts.Symbol): string =>
  escaped(oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker))));

const row = (cells: readonly string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

export const table = (head: readonly string[], rows: readonly (readonly string[])[]): string =>
  [head, head.map(() => '---'), ...rows].map(row).join('\n');

export const page = (...blocks: readonly string[]): string => `${[NOTICE, ...blocks.filter(Boolean)].join('\n\n')}\n`;
