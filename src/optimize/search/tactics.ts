import { ancillasTactics } from '../tactics/ancillas.js';
import { continuousTactics } from '../tactics/continuous.js';
import { diagramsTactics } from '../tactics/diagrams.js';
import { gatesTactics } from '../tactics/gates.js';
import { tCountTactics } from '../tactics/t-count.js';
import { twoQubitTactics } from '../tactics/two-qubit.js';
import type { Tactic } from './tactic.js';

/** In the order in which default effort runs them: those that rebuild a circuit come before those that refine one. */
export const tactics: readonly Tactic[] = [
  ...tCountTactics,
  ...continuousTactics,
  ...diagramsTactics,
  ...twoQubitTactics,
  ...gatesTactics,
  ...ancillasTactics,
];

/** Only these keep a circuit with Hadamard gadgets in a form that can be proved. */
export const keepsGadgets = (tactic: Tactic): boolean => ancillasTactics.includes(tactic);
