import { InvalidArgumentError, Option } from 'commander';
import { basisNames } from '../../rules/decompose/bases/basis.js';
import { faultOfError } from '../../rules/decompose/bases/decompose.js';
import type { Approximations } from '../../rules/decompose/bases/decompose.js';
import { counted } from '../failure.js';

function parseError(text: string): number {
  if (faultOfError(Number(text))) throw new InvalidArgumentError('Give a number above 0 and below 1, such as 1e-10.');
  return Number(text);
}

export const basisOption = (): Option =>
  new Option('--basis <basis>', `${basisNames.join(', ')}, or a list of gates such as h,x,rz,cx`);

export const errorOption = (): Option =>
  new Option('--error <distance>', 'approximate what the basis lacks, within this distance in all').argParser(
    parseError,
  );

/** Under another name than `error`, which in `--json` means a failure. */
export const approximationFields = ({ approximated, error }: Partial<Approximations>): object => ({
  approximated,
  approximationError: error,
});

/** A line of a report, or nothing for an exact result. */
export const approximationNote = ({ approximated, error }: Partial<Approximations>): string =>
  approximated ? `${counted(approximated, 'rotation')} approximated, within ${error?.toExponential()} in all\n` : '';
