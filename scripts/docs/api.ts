/** docs/api: a page for each subpath of the package, with a line for each name. */
import { join } from 'node:path';
import ts from 'typescript';
import { root, subpaths } from '../bundle.js';
import { commentOf, exportsOf, oneLine, originOf, page, table } from './sources.js';

const FORMAT =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope |
  ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;

/** A longer type is easier to read in an editor, and is cut here. */
const LONGEST = 1000;

const printer = ts.createPrinter({ removeComments: true });

function code(text: string): string {
  const plain = oneLine(text)
    .replace(/\breadonly (?=\w+\??:)/g, '')
    .replace(/; }/g, ' }')
    .replace(/\b[EO]\.(?=Either|Option)|\bfc\./g, '');
  const shown = plain.length > LONGEST ? `${plain.slice(0, plain.lastIndexOf(' ', LONGEST))} …` : plain;
  return shown.includes('`') ? `\`\` ${shown} \`\`` : `\`${shown}\``;
}

const written = (node: ts.Node): string => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());

const item = (text: string, comment: string, indent = ''): string =>
  `${indent}- ${code(text)}${comment && ` — ${comment}`}`;

const isOurs = (node: ts.Node): boolean => !node.getSourceFile().fileName.includes('/node_modules/');

const byName = (a: ts.Symbol, b: ts.Symbol): number => a.name.localeCompare(b.name, 'en');

/** An annotation keeps names such as `GateName`, which the checker would spell out. */
function typeText(checker: ts.TypeChecker, annotation: ts.Node | undefined, type: ts.Type): string {
  const text = annotation && written(annotation);
  return text && !/\btypeof\b/.test(text) ? text : checker.typeToString(type, undefined, FORMAT);
}

function parameterText(checker: ts.TypeChecker, parameter: ts.ParameterDeclaration): string {
  const type = typeText(checker, parameter.type, checker.getTypeAtLocation(parameter));
  const name = ts.isIdentifier(parameter.name)
    ? parameter.name.text
    : /Options$/.test(type)
      ? 'options'
      : written(parameter.name);
  const isOptional = parameter.questionToken ?? parameter.initializer;
  return `${parameter.dotDotDotToken ? '...' : ''}${name}${isOptional ? '?' : ''}: ${type}`;
}

function callText(checker: ts.TypeChecker, call: ts.Signature): string {
  const declaration = call.getDeclaration();
  // What is written on an instance of a generic function still has the type parameters in it.
  if (!declaration || checker.getSignatureFromDeclaration(declaration) !== call) {
    return checker.signatureToString(call, undefined, FORMAT).replace(/\b\w+_\d+: /g, '');
  }
  const generics = declaration.typeParameters ? `<${declaration.typeParameters.map(written).join(', ')}>` : '';
  const parameters = declaration.parameters.map((parameter) => parameterText(checker, parameter));
  return `${generics}(${parameters.join(', ')}): ${typeText(checker, declaration.type, call.getReturnType())}`;
}

function signatures(checker: ts.TypeChecker, name: string, symbol: ts.Symbol): string[] {
  const { valueDeclaration: declaration } = symbol;
  const type = checker.getTypeOfSymbol(symbol);
  const calls = type.getCallSignatures();
  if (calls.length > 0) return calls.map((call) => name + callText(checker, call));
  const annotation = declaration && ts.isVariableDeclaration(declaration) ? declaration.type : undefined;
  return [`${name}: ${typeText(checker, annotation, type)}`];
}

/** A function or a constant. A plain object of functions, such as `gates`, gets a line for each. */
function valueLines(checker: ts.TypeChecker, name: string, symbol: ts.Symbol): string[] {
  const type = checker.getTypeOfSymbol(symbol);
  const comment = commentOf(checker, symbol);
  const members = type.getProperties();
  const isOwnFunction = (member: ts.Symbol): boolean =>
    (member.declarations ?? []).every(isOurs) && checker.getTypeOfSymbol(member).getCallSignatures().length > 0;
  if (members.length > 0 && members.every(isOwnFunction)) {
    const lines = members.flatMap((member) => valueLines(checker, member.name, member));
    return [item(name, comment), ...lines.map((line) => `  ${line}`)];
  }
  return signatures(checker, name, symbol).map((text, k) => item(text, k === 0 ? comment : ''));
}

/** An interface, a class or an alias, as it is written. Fields get lines of their own if any has a comment. */
function typeLines(checker: ts.TypeChecker, name: string, symbol: ts.Symbol): string[] {
  const declaration = symbol.declarations!.find(
    (node) => ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node) || ts.isTypeAliasDeclaration(node),
  )!;
  const comment = commentOf(checker, symbol);
  const generic = declaration.typeParameters ? `${name}<${declaration.typeParameters.map(written).join(', ')}>` : name;
  if (ts.isTypeAliasDeclaration(declaration)) {
    // `keyof typeof table` and the like say nothing to a reader, who needs the names.
    const computed = /\btypeof\b/.test(written(declaration.type));
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const body = computed
      ? checker.typeToString(type, undefined, FORMAT | ts.TypeFormatFlags.InTypeAlias)
      : written(declaration.type);
    return [item(`${generic} = ${body}`, comment)];
  }
  const head = oneLine([generic, ...(declaration.heritageClauses ?? []).map(written)].join(' '));
  if (ts.isClassDeclaration(declaration)) return [item(`class ${head}`, comment)];
  const fields = declaration.members.map((member) => {
    const field = member.name && checker.getSymbolAtLocation(member.name);
    const text = written(member).replace(/this: void,? ?|;$/g, '');
    return { text, comment: field ? commentOf(checker, field) : '' };
  });
  if (fields.every((field) => !field.comment)) {
    return [item(`${head} { ${fields.map(({ text }) => text).join('; ')} }`, comment)];
  }
  return [item(head, comment), ...fields.map((field) => item(field.text, field.comment, '  '))];
}

/** The names of a module under a heading, and then each of its namespaces. */
function sections(checker: ts.TypeChecker, names: readonly ts.Symbol[], prefix: string): string[] {
  const exported = names.toSorted(byName).map((symbol) => ({ symbol, origin: originOf(checker, symbol) }));
  const having = (flags: ts.SymbolFlags) => exported.filter(({ origin }) => origin.flags & flags);
  const values = having(ts.SymbolFlags.Variable | ts.SymbolFlags.Function)
    .flatMap(({ symbol, origin }) => valueLines(checker, symbol.name, origin))
    .join('\n');
  const types = having(ts.SymbolFlags.Type)
    .flatMap(({ symbol, origin }) => typeLines(checker, symbol.name, origin))
    .join('\n');
  const namespaces = having(ts.SymbolFlags.ValueModule);
  const links = namespaces.map(({ symbol: { name } }) => `[\`${name}\`](#${name.toLowerCase()})`).join(', ');
  const own = prefix
    ? [`## \`${prefix.slice(0, -1)}\``, values, types && 'Types:', types]
    : [links && `Namespaces: ${links}.`, values && '## Values', values, types && '## Types', types];
  const inner = namespaces.flatMap(({ symbol, origin }) =>
    sections(checker, checker.getExportsOfModule(origin), `${prefix}${symbol.name}.`),
  );
  return [...own, ...inner];
}

/** The types that these names mention and no subpath exports, such as options and results. */
function mentionedTypes(checker: ts.TypeChecker, names: readonly ts.Symbol[], exported: Set<ts.Symbol>): ts.Symbol[] {
  const found = new Set<ts.Symbol>();
  function visit(node: ts.Node): void {
    const name = ts.isTypeReferenceNode(node) && node.typeName;
    const symbol = name && checker.getSymbolAtLocation(name);
    if (symbol) found.add(originOf(checker, symbol));
    const body = 'body' in node ? node.body : undefined;
    ts.forEachChild(node, (child) => void (child !== body && visit(child)));
  }
  for (const symbol of names) symbol.declarations?.forEach(visit);
  const kinds = ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;
  return [...found].filter((type) => type.flags & kinds && !exported.has(type) && type.declarations?.every(isOurs));
}

/** What the names stand for, with each namespace opened. */
const originsOf = (checker: ts.TypeChecker, names: readonly ts.Symbol[]): ts.Symbol[] =>
  names
    .map((symbol) => originOf(checker, symbol))
    .flatMap((origin) =>
      origin.flags & ts.SymbolFlags.ValueModule ? originsOf(checker, checker.getExportsOfModule(origin)) : [origin],
    );

export function apiPages(program: ts.Program): Record<string, string> {
  const checker = program.getTypeChecker();
  const namesIn = (source: string): ts.Symbol[] => exportsOf(checker, program.getSourceFile(join(root, source))!);
  const exported = new Set(subpaths.flatMap((subpath) => originsOf(checker, namesIn(subpath.in))));
  const pages = subpaths.map(({ name, in: source }) => {
    const names = namesIn(source);
    const mentioned = mentionedTypes(checker, originsOf(checker, names), exported)
      .sort(byName)
      .flatMap((type) => typeLines(checker, type.name, type));
    const appendix =
      mentioned.length > 0
        ? [
            '## Other types',
            'The signatures above mention these. They cannot be imported by name.',
            mentioned.join('\n'),
          ]
        : [];
    const body =
      names.length > 0
        ? sections(checker, names, '')
        : ['Importing it adds the [matchers](../testing.md#matchers) to `expect`.'];
    return { name, source, file: `${name.replaceAll('/', '-')}.md`, text: page(`# \`${name}\``, ...body, ...appendix) };
  });
  const index = page(
    '# API reference',
    'Every public name, with its type and its comment. `Either` and `Option` are those of fp-ts, and `Arbitrary` is that of fast-check. Fields are read-only. The [manual](../README.md) explains how the names go together.',
    table(
      ['Import from', 'Source'],
      pages.map(({ name, source, file }) => [`[\`${name}\`](${file})`, `\`${source}\``]),
    ),
  );
  return { 'api/README.md': index, ...Object.fromEntries(pages.map(({ file, text }) => [`api/${file}`, text])) };
}
