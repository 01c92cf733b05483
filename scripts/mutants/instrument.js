// Rewrites a source file so that it holds all its mutants at once, each behind a test of `isMutant(number)`.
import ts from 'typescript';

const { SyntaxKind } = ts;
const [AND, OR] = [SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken];
const NO_MATCH = /^(O\.none|undefined|false|\[\]|-1)$/;
const OPPOSITES = { s: 'sdg', sdg: 's', cs: 'csdg', csdg: 'cs', add: 'subtract', subtract: 'add' };

const bare = (node) => (ts.isParenthesizedExpression(node) ? bare(node.expression) : node);
const joins = (node, operator) => ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
const isNot = (node) => ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken;

const operandsOf = (node, operator) =>
  joins(bare(node), operator)
    ? [bare(node).left, bare(node).right].flatMap((side) => operandsOf(side, operator))
    : [node];

const givesUp = (node) =>
  ts.isContinueStatement(node) ||
  ts.isBreakStatement(node) ||
  NO_MATCH.test((ts.isReturnStatement(node) ? node.expression : node)?.getText() ?? '');

/** The test of an `if` or `?:` that gives up when it holds. */
const refusalOf = (node) =>
  ts.isIfStatement(node) && givesUp(node.thenStatement)
    ? node.expression
    : ts.isConditionalExpression(node) && givesUp(node.whenTrue)
      ? node.condition
      : undefined;

/** Whether making this false, not true, is what loosens a match. */
function refuses(node) {
  const { parent } = node;
  if (isNot(parent)) return !refuses(parent);
  const inner = ts.isParenthesizedExpression(parent) || joins(parent, AND) || joins(parent, OR);
  return inner ? refuses(parent) : refusalOf(parent) === node;
}

function* loosenings(node) {
  const refusal = refusalOf(node);
  for (const reason of refusal ? operandsOf(refusal, OR) : []) yield [reason, 'loosen', 'false'];
  const demand = ts.isConditionalExpression(node) && givesUp(node.whenFalse) && node.condition;
  const test =
    ts.isCallExpression(node) && /\.(filter|find)$/.test(node.expression.getText()) && node.arguments[0].body;
  const chain = joins(node, AND) && !refuses(node) && node;
  for (const all of [demand, test, chain]) {
    if (all && !ts.isBlock(all)) for (const condition of operandsOf(all, AND)) yield [condition, 'loosen', 'true'];
  }
}

function* drops(node) {
  const isTuple = ts.isVariableDeclaration(node.parent) && ts.isArrayBindingPattern(node.parent.name);
  const isTarget = joins(node.parent, SyntaxKind.EqualsToken);
  if (ts.isArrayLiteralExpression(node) && !isTuple && !isTarget) {
    for (const element of node.elements) if (!ts.isLiteralExpression(element)) yield [element, 'drop'];
  }
  if (ts.isExpressionStatement(node) && ts.isCallExpression(node.expression))
    yield [node.expression, 'drop', 'undefined'];
  if (ts.isPropertyAssignment(node) && node.name.getText() === 'scale') yield [node.initializer, 'drop', 'undefined'];
}

function* flips(node) {
  const text = node.getText();
  const isCompared = ts.isBinaryExpression(node.parent) || ts.isLiteralTypeNode(node.parent);
  if (ts.isStringLiteral(node) && OPPOSITES[node.text] && !isCompared)
    yield [node, 'flip', `'${OPPOSITES[node.text]}'`];
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.MinusToken && !givesUp(node))
    yield [node, 'flip', text.slice(1)];
  if (/^(Angles\.zero|PI)$/.test(text) && !ts.isImportSpecifier(node.parent) && !ts.isImportSpecifier(node))
    yield [node, 'flip', `mutantAngles.add(${text}, mutantAngles.pi())`];
  if (!ts.isCallExpression(node)) return;
  const [callee, given] = [node.expression.getText().replace(/^Angles\./, ''), node.arguments.map((a) => a.getText())];
  if (callee === 'quarters') yield [node, 'flip', `mutantAngles.quarters(4 + (${given[0]}))`];
  if (callee === 'negate') yield [node, 'flip', given[0]];
  if (callee === 'add' || callee === 'subtract') yield [node, 'flip', `mutantAngles.${OPPOSITES[callee]}(${given})`];
  if (callee === 'g.phase' || callee === 'half') yield [node, 'flip', `mutantAngles.negate(${text})`];
  if (callee === 'g.parameter') yield [node, 'flip', `({ re: -${text}.re, im: -${text}.im })`];
  if (callee === 'Scalars.of' && !/^(0|-[\w.]+)$/.test(given[0])) yield [node.arguments[0], 'flip', `-(${given[0]})`];
  if (callee === 'C.scale' && given[1] === '-1') yield [node.arguments[1], 'flip', '1'];
}

const nameOf = (statement) => (statement.name ?? statement.declarationList?.declarations[0].name)?.getText();

/** The file with every mutant in it. Each is added to `mutants`, where its index is its number. */
export function instrument(file, text, mutants) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const [changes, seen] = [new Map(), new Map()];

  function collect(node, owner) {
    // What is outside every function has been evaluated before any mutant is chosen.
    const faults = ts.findAncestor(node, ts.isFunctionLike)
      ? [...loosenings(node), ...drops(node), ...flips(node)]
      : [];
    for (const [target, kind, replacement] of faults) {
      const others = changes.get(target) ?? [];
      if (others.some((other) => other.kind === kind)) continue;
      const label = `${file.replace(/^rules\/|\.ts$/g, '')} ${owner}: ${kind} ${target.getText().replace(/\s+/g, ' ')}`;
      const count = seen.set(label, (seen.get(label) ?? 0) + 1).get(label);
      const line = source.getLineAndCharacterOfPosition(target.getStart()).line + 1;
      const mutant = { id: mutants.length, file, line, owner, kind, name: count > 1 ? `${label} #${count}` : label };
      mutants.push(mutant);
      changes.set(target, [...others, { ...mutant, replacement }]);
    }
    ts.forEachChild(node, (child) => void collect(child, owner));
  }

  function print(node) {
    let [printed, at] = ['', node.getStart()];
    ts.forEachChild(node, (child) => {
      printed += text.slice(at, child.getStart()) + print(child);
      at = child.end;
    });
    printed += text.slice(at, node.end);
    const here = changes.get(node) ?? [];
    for (const { id, replacement } of here)
      if (replacement) printed = `(isMutant(${id}) ? ${replacement} : ${printed})`;
    const dropped = here.find(({ replacement }) => !replacement);
    return dropped ? `...(isMutant(${dropped.id}) ? [] : [${printed}])` : printed;
  }

  for (const statement of source.statements) collect(statement, nameOf(statement));
  return `import * as mutantAngles from '../../src/math/angle.js';\n${source.statements.map(print).join('\n')}`;
}
