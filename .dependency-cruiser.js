/** Lowest first. A folder may import its own layer and those below. */
const layers = [
  ['src/failure.ts', 'src/misuse.ts'],
  ['src/math/', 'src/rewrite/'],
  ['src/circuit/', 'src/pauli/', 'src/zx/', 'src/zxw/', 'src/zw/', 'src/pattern/', 'src/device/', 'src/toolbox/'],
  ['src/formats/', 'src/draw/', 'src/synthesize/', 'src/simulate/'],
  ['src/certificate/'],
  ['rules/(?!photonic/|qudit/)'],
  ['src/verify/'],
  ['src/optimize/'],
  ['src/blind/'],
  ['src/testing/', 'src/api/', 'src/index.ts'],
  ['src/noise/'],
  ['src/photonic/', 'rules/photonic/'],
  ['src/qudit/', 'rules/qudit/'],
  ['src/jobs/'],
  ['src/node/', 'src/queue/'],
  ['src/cli/'],
];

const anyOf = (paths) => `^(${paths.join('|')})`;
const ours = '^(src|rules)/';
const judge = '^src/simulate/(reference[^/]*|tensor)\\.ts$';
const playground = '^playground/';
const fuzz = '^src/cli/(commands/)?fuzz';
const [fastCheck, vitest] = ['fast-check', 'vitest'].map((name) => `node_modules/${name}/`);

const redisPackages = 'node_modules/(bullmq|ioredis)/';

/** A subject is loaded only on demand, and its testing kit by nothing. */
function keptApart(subject) {
  const [own, kit] = [`^(src|src/cli|src/jobs|rules)/${subject}/`, `^src/${subject}/testing/`];
  return [
    {
      name: `${subject}-loads-lazily`,
      from: { pathNot: own },
      to: { path: own, dependencyTypesNot: ['dynamic-import', 'type-only'] },
    },
    { name: `the-${subject}-kit-is-apart`, from: { pathNot: kit }, to: { path: kit } },
  ];
}

const forbidden = [
  ...layers.slice(0, -1).map((layer, height) => ({
    name: 'imports-point-down',
    from: { path: anyOf(layer) },
    to: { path: anyOf(layers.slice(height + 1).flat()) },
  })),
  { name: 'every-folder-has-a-layer', from: {}, to: { path: ours, pathNot: anyOf(layers.flat()) } },
  { name: 'rewriting-is-generic', from: { path: '^src/rewrite/' }, to: { path: '^src/math/(angle|complex|matrix)' } },
  { name: 'no-cycles', from: {}, to: { circular: true } },
  { name: 'node-only-in-cli', from: { pathNot: '^src/(cli|node)/' }, to: { dependencyTypes: ['core'] } },
  { name: 'imports-resolve', from: {}, to: { couldNotResolve: true } },
  {
    name: 'playground-uses-the-public-api',
    from: { path: playground },
    to: { dependencyTypes: ['local'], pathNot: [playground, '^src/index\\.ts$'] },
  },
  {
    name: 'the-page-leaves-work-to-its-worker',
    from: { path: '^playground/(page/|protocol)' },
    to: { pathNot: '^playground/page/', dependencyTypesNot: ['type-only'] },
  },
  {
    name: 'only-shipped-code',
    from: { pathNot: playground },
    to: { dependencyTypes: ['local'], pathNot: [ours, '^package\\.json$'] },
  },
  {
    name: 'only-runtime-packages',
    from: {},
    to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], pathNot: [fastCheck, vitest, redisPackages] },
  },
  {
    name: 'noise-loads-lazily',
    from: { pathNot: ['^src/noise/', '^src/(cli|jobs)/noise', '^src/qudit/'] },
    to: { path: '^src/noise/', dependencyTypesNot: ['dynamic-import', 'type-only'] },
  },
  ...keptApart('photonic'),
  ...keptApart('qudit'),
  {
    name: 'qudit-judge-reaches-no-rule-or-kernel',
    from: { path: '^src/qudit/simulate/reference' },
    to: { path: '^(rules/|src/qudit/simulate/)', reachable: true },
  },
  {
    name: 'fast-check-is-optional',
    from: { pathNot: ['^src/(qudit/|photonic/)?testing/', fuzz] },
    to: { path: fastCheck },
  },
  {
    name: 'bullmq-is-optional',
    from: {},
    to: { path: redisPackages, dependencyTypesNot: ['dynamic-import', 'type-only'] },
  },
  { name: 'vitest-is-optional', from: { pathNot: '^src/testing/matchers/vitest\\.ts$' }, to: { path: vitest } },
  {
    name: 'the-kit-loads-lazily',
    from: { pathNot: ['^src/(qudit/|photonic/)?testing/', fuzz] },
    to: { path: ['^src/testing/'], dependencyTypesNot: ['dynamic-import', 'type-only'] },
  },
  {
    name: 'judge-reaches-no-rule-or-kernel',
    from: { path: judge },
    to: {
      path: ['^(rules|src/(pauli|synthesize|simulate))/', '^src/math/.*(gf2|bit|simd)'],
      pathNot: judge,
      reachable: true,
    },
  },
  {
    name: 'checker-reaches-no-optimizer',
    from: { path: '^src/certificate/' },
    to: {
      path: [
        '^(rules|src/(optimize|rewrite|zx|synthesize|verify|pauli))/',
        '^src/circuit/(linked-circuit|commutation|parities)',
      ],
      reachable: true,
    },
  },
  {
    name: 'judge-reads-only-data',
    from: { path: judge },
    to: { path: ['^src/rewrite/', '^src/circuit/(decompose|primitives)', '^src/z[xw]/.*(store|mutable|extract)'] },
  },
];

export default {
  forbidden: forbidden.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
