/** The option `--noise`. The noise code is loaded only if it is given. */
import { Option } from 'commander';
import type { Command } from 'commander';
import type { Noise } from './noise-model.js';
import type { Terminal } from './terminal.js';

/** `purpose` starts the help. */
export const noiseOption = (purpose = 'simulate under'): Option =>
  new Option('--noise <model>', `${purpose} a backend's properties file, or rates: 1q=0.001,2q=0.01,readout=0.02`);

/** The model that `--noise` spells out or has in a file, if it is given. `add` puts its noise in a circuit. */
export async function readNoise(command: Command, terminal: Terminal): Promise<Noise | undefined> {
  const { noise, basis, coupling } = command.opts<Partial<Record<string, string>>>();
  if (noise === undefined) return undefined;
  const { noiseFrom } = await import('./noise-model.js');
  return noiseFrom(noise, [...command.args, basis, coupling].includes('-'), terminal);
}
