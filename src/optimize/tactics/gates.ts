import type { Tactic } from '../search/tactic.js';

export const gatesTactics: readonly Tactic[] = [];
