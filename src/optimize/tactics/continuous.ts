import type { Tactic } from '../search/tactic.js';

export const continuousTactics: readonly Tactic[] = [];
