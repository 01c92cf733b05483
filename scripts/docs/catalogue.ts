/** docs/rules.md: each rule of the registries, with the comment above it in its source. */
import { join, relative } from 'node:path';
import type ts from 'typescript';
import * as core from '../../src/index.js';
import * as photonic from '../../src/photonic/index.js';
import * as qudit from '../../src/qudit/index.js';
import { root } from '../bundle.js';
import { commentOf, exportsOf, originOf, page, table } from './sources.js';
import { pictureName } from './zx-examples.js';

interface Rule {
  readonly name: string;
}

interface Family {
  readonly title: string;
  readonly rules: readonly Rule[];
  /** The namespace that exports its rules, and the name of that. */
  readonly exports: readonly [name: string, namespace: object];
  readonly introduction: string;
}

const families: readonly Family[] = [
  {
    title: 'ZX diagrams',
    rules: core.registry.zx,
    exports: ['zx', core.zx],
    introduction: `\`registry.zx\`, on [diagrams](zx.md). Each keeps the matrix, scalar included. Z spiders are green, X spiders red, and Hadamard wires dashed. A picture is one step of the rule itself, taken at the ringed vertex.

Two spiders are _opposed_ if a plain wire joins a Z and an X, or a Hadamard wire joins two of one colour. A spider is _interior_ if it is a Z spider with only single Hadamard wires to other Z spiders. A _gadget_ is an interior hub with phase 0 or π, and a leaf that hangs on it alone.`,
  },
  {
    title: 'Circuits',
    rules: core.registry.circuit,
    exports: ['rules', core.rules],
    introduction: '`registry.circuit`, on [circuits](circuits.md). Some undo others, so the list is not a strategy.',
  },
  {
    title: 'Measurement patterns',
    rules: core.registry.pattern,
    exports: ['patterns', core.patterns],
    introduction:
      '`registry.pattern`, on [patterns](patterns.md#rules). Each keeps every branch, or relabels them where it says so.',
  },
  {
    title: 'H-boxes and W nodes',
    rules: core.registry.zxw,
    exports: ['zxw', core.zxw],
    introduction: '`registry.zxw`, on [ZXW diagrams](zxw.md). Each keeps the matrix, scalar included.',
  },
  {
    title: 'Planar ZW diagrams',
    rules: core.registry.zw,
    exports: ['zw', core.zw],
    introduction:
      '`registry.zw`, on [ZW diagrams](zxw.md#planar-zw-diagrams). Each keeps the matrix and a planar embedding.',
  },
  {
    title: 'Qudits',
    rules: qudit.rules.registry,
    exports: ['rules', qudit.rules],
    introduction: '`rules.registry` of `zxfold/qudit`, on [qudit circuits](qudits.md). Each keeps the global phase.',
  },
  {
    title: 'Photonics',
    rules: photonic.rules.registry,
    exports: ['rules', photonic.rules],
    introduction: '`rules.registry` of `zxfold/photonic`, on [photonic circuits](photonic-optimizing.md#rules).',
  },
];

/** The comment and the file of everything that rules/ exports, by its value. */
async function sourcesByValue(program: ts.Program): Promise<Map<unknown, { comment: string; path: string }>> {
  const checker = program.getTypeChecker();
  const found = new Map<unknown, { comment: string; path: string }>();
  for (const file of program.getSourceFiles()) {
    const path = relative(join(root, 'rules'), file.fileName).replaceAll('\\', '/');
    if (path.startsWith('..')) continue;
    // esbuild bundles every file that fits this pattern, so these are the very objects that the registries hold.
    const values = await import(`../../rules/${path.replace(/\.ts$/, '')}.ts`);
    for (const symbol of exportsOf(checker, file)) {
      if (originOf(checker, symbol) !== symbol) continue;
      found.set(values[symbol.name], { comment: commentOf(checker, symbol), path: `rules/${path}` });
    }
  }
  return found;
}

export async function catalogue(program: ts.Program): Promise<string> {
  const sources = await sourcesByValue(program);
  const silent = families.flatMap(({ rules }) => rules).filter((rule) => !sources.get(rule)?.comment);
  if (silent.length > 0) {
    throw new Error(`these rules need a sentence above their export: ${silent.map(({ name }) => name).join(', ')}`);
  }

  function section({ title, rules, exports: [prefix, namespace], introduction }: Family): string[] {
    const entries = rules.map((rule) => {
      const names = Object.keys(namespace).filter((name) => namespace[name] === rule);
      return { rule, exported: names.map((name) => `\`${prefix}.${name}\``).join(', '), ...sources.get(rule)! };
    });
    const rows = entries.map(({ rule, exported, comment }) => [`\`${rule.name}\``, exported, comment]);
    const pictured = ({ rule, exported, comment, path }: (typeof entries)[number]): string[] => [
      `### ${rule.name}`,
      `${comment} ${exported && `${exported}, in `}\`${path}\`.`,
      `![A diagram before and after ${rule.name}](${pictureName(rule)})`,
    ];
    const body = rules === core.registry.zx ? entries.flatMap(pictured) : [table(['Name', 'Export', 'Rule'], rows)];
    return [`## ${title}`, introduction, ...body];
  }

  const link = ({ title, rules }: Family): string =>
    `[${title}](#${title.toLowerCase().replaceAll(' ', '-')}) (${rules.length})`;
  return page(
    '# Rule catalogue',
    'Every rule in the registries. Each has a soundness property, and runs under the [strategies](rewriting.md#strategies). A trace shows a rule by its name, and one that has no export is found by that name in its registry.',
    `${families.map(link).join(', ')}.`,
    ...families.flatMap(section),
  );
}
