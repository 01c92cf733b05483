import fc from 'fast-check';
import type { Circuit } from '../circuit/circuit.js';
import { drawText } from '../draw/text.js';

export const isCircuit = (value: unknown): value is Circuit =>
  typeof value === 'object' && value !== null && 'kind' in value && value.kind === 'circuit';

/** A value as a failure shows it. */
export const show = (value: unknown): string =>
  isCircuit(value) ? drawText(value) : typeof value === 'string' ? value : fc.stringify(value);
