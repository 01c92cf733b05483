import type { Tactic } from '../search/tactic.js';

export const tCountTactics: readonly Tactic[] = [];
