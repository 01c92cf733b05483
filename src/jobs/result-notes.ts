/** What a report and `--json` say of a result's fidelity, approximations and layouts. */
import type { Approximations } from '../../rules/decompose/bases/decompose.js';
import { counted } from '../failure.js';
import type { Fidelities } from '../optimize/fidelity.js';
import type { Layouts } from '../optimize/routing/route.js';

/** Four digits, and near 1 enough more to show two of the error. */
function fidelityText(fidelity: number): string {
  const digits = fidelity < 1 ? Math.ceil(-Math.log10(1 - fidelity)) + 1 : 0;
  return fidelity.toPrecision(Math.min(15, Math.max(4, digits)));
}

export const fidelityNote = (fidelity?: Fidelities): string =>
  fidelity
    ? `estimated fidelity: ${fidelityText(fidelity.before)} before, ${fidelityText(fidelity.after)} after\n`
    : '';

/** Under another name than `error`, which in `--json` means a failure. */
export const approximationFields = ({ approximated, error }: Partial<Approximations>): object => ({
  approximated,
  approximationError: error,
});

/** A line of a report, or nothing for an exact result. */
export const approximationNote = ({ approximated, error }: Partial<Approximations>): string =>
  approximated ? `${counted(approximated, 'rotation')} approximated, within ${error?.toExponential()} in all\n` : '';

/** The flags with which `zxfold verify IN OUT` compares a routed circuit with its input. */
const verifyFlags = ({ initialLayout, finalLayout }: Layouts): string[] => [
  '--ancillas',
  ...(initialLayout.length > 0 ? ['--initial-layout', initialLayout.join(), '--final-layout', finalLayout.join()] : []),
];

/** What `--json` and the report say of the layouts, if the result has any. */
export function describeLayouts({ initialLayout, finalLayout, error }: Partial<Layouts & Approximations>): {
  fields: object;
  lines: string;
} {
  if (!initialLayout || !finalLayout) return { fields: {}, lines: '' };
  const flags = [...verifyFlags({ initialLayout, finalLayout }), ...(error ? ['--tolerance', String(error)] : [])];
  return {
    fields: { initialLayout, finalLayout, verifyFlags: flags },
    lines: `initial layout  ${initialLayout.join()}\nfinal layout    ${finalLayout.join()}\nto check: zxfold verify IN OUT ${flags.join(' ')}\n`,
  };
}
