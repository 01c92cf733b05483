import { mpsEngine } from '../mps/engine.js';
import { stabilizerEngine } from '../stabilizer/engine.js';
import { vectorEngine } from '../vector/engine.js';
import type { Engine } from './engine.js';

/** The methods of the core. */
export const engines: readonly Engine[] = [vectorEngine, stabilizerEngine, mpsEngine];
