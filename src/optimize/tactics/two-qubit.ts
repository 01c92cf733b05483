import type { Tactic } from '../search/tactic.js';

export const twoQubitTactics: readonly Tactic[] = [];
