/** A judge for errors that floats cannot see, in decimals of 300 digits. It shares no arithmetic with the synthesis. */
const ONE = 10n ** 300n;

const times = ([a, b], [c, d]) => [(a * c - b * d) / ONE, (a * d + b * c) / ONE];

function exponential(x) {
  let [re, im] = [0n, 0n];
  for (let term = [ONE, 0n], n = 1n; term[0] !== 0n || term[1] !== 0n; term = times(term, [0n, x / n++])) {
    [re, im] = [re + term[0], im + term[1]];
  }
  return [re, im];
}

/** x + sin x has three times as many digits of π as x has. */
const PI = [1, 2, 3, 4, 5, 6].reduce((x) => x + exponential(x)[1], 3n * ONE);

/** `toFixed` prints every digit of a float that is not tiny. */
const valueOf = ({ pi, radians }) =>
  (PI * BigInt(pi.num)) / BigInt(pi.den) + BigInt(radians.toFixed(100).replace('.', '')) * 10n ** 200n;

const PHASES = Object.fromEntries(
  Object.entries({ t: 1n, s: 2n, z: 4n, sdg: -2n, tdg: -1n }).map(([name, k]) => [name, exponential((PI * k) / 4n)]),
);

function apply([top, bottom], { name }) {
  if (name === 'x') return [bottom, top];
  if (name !== 'h') return [top, times(bottom, PHASES[name])];
  return [1n, -1n].map((sign) => times([top[0] + sign * bottom[0], top[1] + sign * bottom[1]], [PHASES.t[0], 0n]));
}

/** The Frobenius distance over √2, which is the operator norm where the determinants agree. */
export function preciseErrorOfRz({ gates, phase }, angle) {
  let sum = 0n;
  for (const column of [0, 1]) {
    const state = (amplitude) => [0, 1].map((row) => (row === column ? amplitude : [0n, 0n]));
    const found = gates.reduce(apply, state(exponential(valueOf(phase)))).flat();
    const wanted = state(exponential(valueOf(angle) / (column ? 2n : -2n))).flat();
    for (let k = 0; k < 4; k++) sum += (found[k] - wanted[k]) ** 2n;
  }
  return Math.sqrt(Number(sum / ONE) / 2e300);
}
