/** A seeded stream of random numbers. Not for secrets. */
export interface Random {
  /** Uniform in [0, 1). */
  float(): number;
  /** Uniform in 0..bound-1. */
  below(bound: number): number;
  /** 32 uniform bits, as a signed integer. */
  word(): number;
}

/** Doty-Humphrey's small fast chaotic generator, with 32-bit words. */
export function seeded(seed: number): Random {
  let [a, b, c, counter] = [0, seed | 0, Math.floor(seed / 2 ** 32) | 0, 1];
  const word = (): number => {
    const output = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + output) | 0;
    return output;
  };
  for (let warmUp = 0; warmUp < 15; warmUp++) word();
  const float = (): number => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
  return { word, float, below: (bound) => Math.floor(float() * bound) };
}
