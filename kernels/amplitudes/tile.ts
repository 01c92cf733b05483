// Between the state, where each amplitude's parts are side by side, and a tile of cells.
// `inside` has the bits of an index that number the cells, and `first` and `second` are those that number the lanes.
import { next, put } from './cell';

export function gather<T>(origin: usize, inside: usize, first: usize, second: usize, cell: usize): void {
  const size = 2 * sizeof<T>(),
    mask = inside * size,
    a = first * size,
    b = second * size;
  let offset: usize = 0;
  do {
    const at = origin + offset;
    if (sizeof<T>() === 8) {
      const x = v128.load(at),
        y = v128.load(at + a);
      put(cell, v128.shuffle<f64>(x, y, 0, 2), v128.shuffle<f64>(x, y, 1, 3));
    } else {
      const x = v128.load64_lane(at + a, v128.load64_zero(at), 1);
      const y = v128.load64_lane(at + a + b, v128.load64_zero(at + b), 1);
      put(cell, v128.shuffle<f32>(x, y, 0, 2, 4, 6), v128.shuffle<f32>(x, y, 1, 3, 5, 7));
    }
    cell += 32;
  } while ((offset = next(offset, mask)));
}

export function scatter<T>(origin: usize, inside: usize, first: usize, second: usize, cell: usize): void {
  const size = 2 * sizeof<T>(),
    mask = inside * size,
    a = first * size,
    b = second * size;
  let offset: usize = 0;
  do {
    const at = origin + offset,
      re = v128.load(cell),
      im = v128.load(cell, 16);
    if (sizeof<T>() === 8) {
      v128.store(at, v128.shuffle<f64>(re, im, 0, 2));
      v128.store(at + a, v128.shuffle<f64>(re, im, 1, 3));
    } else {
      const x = v128.shuffle<f32>(re, im, 0, 4, 1, 5),
        y = v128.shuffle<f32>(re, im, 2, 6, 3, 7);
      v128.store64_lane(at, x, 0);
      v128.store64_lane(at + a, x, 1);
      v128.store64_lane(at + b, y, 0);
      v128.store64_lane(at + a + b, y, 1);
    }
    cell += 32;
  } while ((offset = next(offset, mask)));
}
