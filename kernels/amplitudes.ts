// asc: --importMemory --noExportMemory --initialMemory 1 --maximumMemory 65536
// Applies a pass of gates to one tile of a state vector. src/simulate/vector/program.ts writes what this reads.
import { word } from './amplitudes/cell';
import { exchange, oneQubit, realOneQubit, rotations, sparse, twoQubits } from './amplitudes/matrices';
import { phases } from './amplitudes/phases';
import { gather, scatter } from './amplitudes/tile';

const HEADER = 32;

/** The bits of `value`, moved to the places that `mask` has. */
function deposit(value: usize, mask: usize): usize {
  let placed: usize = 0;
  for (; value; value >>= 1, mask &= mask - 1) if (value & 1) placed |= mask & (0 - mask);
  return placed;
}

function run<T>(pass: usize, index: usize, tile: usize): void {
  const inside = word(pass, 2);
  const base = deposit(index, word(pass, 3));
  const origin = word(pass, 1) + base * 2 * sizeof<T>();
  const all = ((32 as usize) << popcnt(inside)) - 32;
  // Far enough from a multiple of the cache's way that it does not compete with the tile.
  const spare = tile + all + 32 + 1024;
  gather<T>(origin, inside, word(pass, 4), word(pass, 5), tile);
  for (let step = pass + HEADER, end = word(pass, 6); step < end; step = word(step, 1)) {
    if (word(step, 2) & ~base) continue;
    const controls = word(step, 3);
    const targets = word(step, 4);
    const free = all & ~(controls | targets);
    const at = tile + controls;
    const a = word(step, 5);
    const b = word(step, 6);
    const data = step + HEADER;
    const kind = word(step, 0);
    if (kind === 0) exchange(at, free, a, b, data);
    else if (kind === 1) realOneQubit<T>(at, free, a, data);
    else if (kind === 2) oneQubit<T>(at, free, a, data);
    else if (kind === 3) twoQubits<T>(at, free, a, b, data);
    else if (kind === 4) sparse<T>(at, free, a, data, spare);
    else if (kind === 5) phases<T>(at, free | targets, targets, base, a, data, spare);
    else rotations<T>(at, free, a, b, data);
  }
  scatter<T>(origin, inside, word(pass, 4), word(pass, 5), tile);
}

/** `tile` is memory that only this thread uses. */
export function applyToTile(pass: usize, index: usize, tile: usize): void {
  if (word(pass, 0) === 8) run<f64>(pass, index, tile);
  else run<f32>(pass, index, tile);
}
