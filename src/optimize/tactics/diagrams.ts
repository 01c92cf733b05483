import type { Tactic } from '../search/tactic.js';

export const diagramsTactics: readonly Tactic[] = [];
