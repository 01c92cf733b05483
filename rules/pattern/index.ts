import type { PatternRule, PatternStrategy } from '../../src/pattern/domain.js';
import { exhaust, firstOf, sequence } from '../../src/rewrite/strategy.js';
import {
  cliffordIntoMeasurement,
  cliffordPastCorrection,
  cliffordPastEntangler,
  mergeCliffords,
  teleportClifford,
} from './cliffords.js';
import { cancelEntanglers, commuteFreely, dropIdle } from './commutation.js';
import { entangleX, entangleZ, measureX, measureZ, mergeCorrections } from './corrections.js';
import { shiftSignal, simplifyXMeasurement, simplifyYMeasurement, simplifyZMeasurement } from './signals.js';

const travelling = [
  mergeCorrections,
  entangleX,
  entangleZ,
  measureX,
  measureZ,
  mergeCliffords,
  cliffordPastCorrection,
  cliffordIntoMeasurement,
  cliffordPastEntangler,
  teleportClifford,
];

/** Every rule on patterns. */
export const patternRules: readonly PatternRule[] = Object.freeze([
  dropIdle,
  ...travelling,
  cancelEntanglers,
  commuteFreely,
  shiftSignal,
  simplifyXMeasurement,
  simplifyYMeasurement,
  simplifyZMeasurement,
]);

/** Standardizes step by step, for a trace. It takes a quadratic number of steps where `standardize` takes one pass. */
export const standardization: PatternStrategy = sequence(
  exhaust(firstOf(dropIdle, ...travelling)),
  exhaust(cancelEntanglers),
  exhaust(commuteFreely),
);
