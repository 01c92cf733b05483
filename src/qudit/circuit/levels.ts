/** Mixed-radix indices, low digit first. */

export function levelsAt(index: number, dimensions: readonly number[]): number[] {
  let rest = index;
  return dimensions.map((dimension) => {
    const level = rest % dimension;
    rest = (rest - level) / dimension;
    return level;
  });
}

export const indexOf = (levels: readonly number[], dimensions: readonly number[]): number =>
  levels.reduceRight((high, level, k) => high * dimensions[k] + level, 0);

export const modulo = (value: number, period: number): number => ((value % period) + period) % period;
