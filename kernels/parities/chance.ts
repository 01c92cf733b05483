// Seeded random numbers (Steele, Lea and Flood's SplitMix64), and the count of work.

let state: u64 = 0;

/** In steps of about a nanosecond. */
export let spent: i64 = 0;

export function spend(steps: i32): void {
  spent += steps;
}

export function begin(seed: u32): void {
  state = seed;
  spent = 0;
}

export function randomWord(): u64 {
  state += (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
  let mixed = (state ^ (state >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
  mixed = (mixed ^ (mixed >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
  return mixed ^ (mixed >> 31);
}

export function randomHash(): v128 {
  return i64x2(randomWord(), randomWord());
}

export function below(bound: i32): i32 {
  return i32(((randomWord() >> 32) * u64(bound)) >> 32);
}
