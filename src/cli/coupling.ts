/** What `optimize --coupling` adds to the command. */
import { existsSync } from 'node:fs';
import { Option } from 'commander';
import type { Command } from 'commander';
import * as E from 'fp-ts/lib/Either.js';
import { invalidDevice } from '../device/device.js';
import type { Device } from '../device/device.js';
import { DEVICE_NAMES, parseDevice } from '../device/parse.js';
import { ZxfoldError } from '../failure.js';
import { readText } from './input.js';
import { parseQubits } from './meaning-options.js';
import type { Terminal } from './terminal.js';

export const couplingOption = (): Option =>
  new Option('--coupling <device>', `place and route on ${DEVICE_NAMES}, or on a JSON file of edges`);

export const layoutOption = (): Option =>
  new Option('--initial-layout <qubits>', 'where each qubit starts on the device').argParser(parseQubits);

const isInline = (value: string): boolean => /^([a-z-]+:[^\\/]*$|\s*[[{])/i.test(value) && !existsSync(value);

/** The device that `--coupling` names, spells out, or has in a file. */
export async function readDevice(command: Command, terminal: Terminal): Promise<Device | undefined> {
  const { coupling } = command.opts<{ coupling?: string }>();
  if (coupling === undefined) return undefined;
  if (coupling === '-' && command.args[0] === '-') {
    const message = 'error: only one of the circuit and the device can come from standard input';
    throw new ZxfoldError({ kind: 'usage', message });
  }
  const { file, source } = isInline(coupling)
    ? { file: `--coupling ${coupling}`, source: coupling }
    : await readText(coupling, terminal);
  const device = parseDevice(source);
  if (E.isLeft(device)) throw new ZxfoldError(invalidDevice(`${file}: ${device.left.message}`));
  return device.right;
}
