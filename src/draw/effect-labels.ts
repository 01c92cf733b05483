import type { Effect } from '../circuit/operation.js';
import * as D from '../formats/json/decoder.js';
import { depolarizingStrength, errorsOf, total } from '../formats/noise-data.js';

const short = (p: number): number => Number(p.toPrecision(3));

const MOST_LISTED = 3;

function labelOfErrors(channel: Effect): string {
  const all = errorsOf(channel);
  const strength = depolarizingStrength(all, channel.qubits.length);
  if (strength !== undefined) return `Depol(${short(strength)})`;
  const errors = all.filter(([, p]) => p > 0);
  return errors.length > 0 && errors.length <= MOST_LISTED
    ? `Pauli(${errors.map(([letters, p]) => `${letters}:${short(p)}`).join()})`
    : `Pauli(${short(total(errors.map(([, p]) => p)))})`;
}

/** Noise shows its kind and its strength. Any other effect, and malformed noise, shows its name. */
export function labelOfEffect(effect: Effect): string {
  try {
    if (effect.name === 'pauli-channel') return labelOfErrors(effect);
    return (effect.name === 'kraus' && D.field(effect.data, 'label', D.optional(D.string))) || effect.name;
  } catch (error) {
    if (error instanceof D.Mismatch) return effect.name;
    throw error;
  }
}
