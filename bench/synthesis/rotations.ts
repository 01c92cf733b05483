// The section of bench:synthesis on z rotations in Clifford+T, beside pygridsynth.
import * as Angles from '../../src/math/angle.js';
import { seeded } from '../../src/math/random.js';
import { approximateRz } from '../../src/synthesize/approximate/rz.js';
import { preciseErrorOfRz } from '../../test/synthesize/precise-error.js';
import { askPeer } from '../harness/ask-peer.js';

interface Group {
  readonly error: number;
  readonly angles: readonly number[];
}

interface Outcome {
  readonly counts: number[];
  /** CPU time for one rotation. */
  readonly seconds: number;
}

const MARGIN = 1.1;

const mean = (values: readonly number[]) => values.reduce((a, b) => a + b) / values.length;

/** No angle comes twice, so the cache never answers. */
function ours({ error, angles }: Group): Outcome & { readonly worst: number } {
  const start = process.cpuUsage();
  const found = angles.map((angle) => approximateRz(angle, 0, error));
  const { user, system } = process.cpuUsage(start);
  return {
    counts: found.map(({ gates }) => gates.filter(({ name }) => name === 't' || name === 'tdg').length),
    seconds: (user + system) / 1e6 / angles.length,
    worst: Math.max(...found.map((expansion, k) => preciseErrorOfRz(expansion, Angles.radians(angles[k])))),
  };
}

/** Prints the table, and tells whether every rotation is within its error and each mean T-count within 10%. */
export function rotationsSection(seed = 1): boolean {
  const random = seeded(seed);
  const draw = (count: number) => Array.from({ length: count }, () => 2 * Math.PI * random.float());
  const warmUp = draw(10);
  const groups: Group[] = [
    { error: 1e-10, angles: draw(60) },
    { error: 1e-4, angles: draw(20) },
    { error: 1e-30, angles: draw(5) },
  ];
  const peers = askPeer<[upToPhase: Outcome, byDefault: Outcome][]>('rotation_peers.py', { warmUp, groups });
  ours({ error: 1e-10, angles: warmUp });
  console.log(
    'Means over uniform angles, with CPU time. Ratios are to pygridsynth at the same operator-norm error (epsilon = 2ε) and up to phase.\n',
  );
  console.log(
    "| Error | Angles | T | pygridsynth's | Its defaults, epsilon = ε | T ratio | Worst error | ms each | pygridsynth's | Time ratio |",
  );
  console.log(`|${' --- |'.repeat(10)}`);
  const met = groups.map((group, k) => {
    const [own, peer, byDefault] = [ours(group), ...peers[k]];
    const ratio = mean(own.counts) / mean(peer.counts);
    const cells = [
      group.error.toExponential(),
      group.angles.length,
      ...[own, peer, byDefault].map(({ counts }) => mean(counts).toFixed(1)),
      ratio.toFixed(3),
      own.worst.toExponential(2),
      ...[own, peer].map(({ seconds }) => (1000 * seconds).toFixed(1)),
      (own.seconds / peer.seconds).toFixed(3),
    ];
    console.log(`| ${cells.join(' | ')} |`);
    return ratio <= MARGIN && own.worst <= group.error;
  });
  const short = groups.filter((_, k) => !met[k]).map(({ error }) => error);
  console.log(short.length > 0 ? `\nFalls short at error ${short.join(', ')}` : '\nEvery T-count meets its target.');
  return short.length === 0;
}
