/** The size of a space whose parts have these sizes. */
export const productOf = (sizes: readonly number[]): number => sizes.reduce((all, size) => all * size, 1);
