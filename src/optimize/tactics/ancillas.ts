import type { Tactic } from '../search/tactic.js';

export const ancillasTactics: readonly Tactic[] = [];
