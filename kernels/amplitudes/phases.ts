// Many diagonal gates in one sweep, through a table of their product that is made anew for each tile.
import { multiplyBy, next, put, word } from './cell';

/** The bits of an offset that the inner loop runs over. */
const NEAR: usize = 63 * 32;

/** The offset in the table for an offset in the tile. */
// @inline
function entryOf(offset: usize, support: usize): usize {
  let entry: usize = 0;
  for (let bit: usize = 32; support; bit <<= 1, support &= support - 1)
    entry |= offset & support & (0 - support) ? bit : 0;
  return entry;
}

/** A term is 48 bytes: its factor, the bits of the tile's offset that it needs, and those of `base`. */
function tabulate<T>(table: usize, support: usize, base: usize, count: usize, terms: usize): void {
  const size = (32 as usize) << popcnt(support);
  for (let entry: usize = 0; entry < size; entry += 32) put(table + entry, v128.splat<T>(1), v128.splat<T>(0));
  for (let term = terms; term < terms + 48 * count; term += 48)
    if (!(word(term, 9) & ~base)) multiplyBy<T>(table + entryOf(word(term, 8), support), term);
  // Each entry becomes the product over its subsets.
  for (let bit: usize = 32; bit < size; bit <<= 1)
    for (let entry = bit; entry < size; entry = (entry + 32) | bit) multiplyBy<T>(table + entry, table + entry - bit);
}

export function phases<T>(
  tile: usize,
  free: usize,
  support: usize,
  base: usize,
  count: usize,
  terms: usize,
  spare: usize,
): void {
  const table = spare + 512;
  tabulate<T>(table, support, base, count, terms);
  const near = free & NEAR,
    far = free & ~NEAR;
  let end = spare,
    offset: usize = 0;
  do {
    store<u32>(end, offset);
    store<u32>(end, entryOf(offset, support), 4);
    end += 8;
  } while ((offset = next(offset, near)));
  do {
    const cells = tile + offset,
      factors = table + entryOf(offset, support);
    for (let pair = spare; pair < end; pair += 8) multiplyBy<T>(cells + load<u32>(pair), factors + load<u32>(pair, 4));
  } while ((offset = next(offset, far)));
}
