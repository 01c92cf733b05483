/** Passwords are taken out of the arguments before anything parses them, so that no message can quote one. */

export interface Masked {
  readonly args: readonly string[];
  /** An option's value as it was typed. */
  readonly reveal: (value: string) => string;
}

const OPTION = /^--[\w-]+=/;
const MASK = '***';

/** Everything between the scheme and the last @, and any query. A typing slip may put a URL in any argument. */
function masked(value: string, isQueue: boolean): string {
  const scheme = /^.*?(?:\w:\/\/|rediss?:(?=\/))/is.exec(value)?.[0];
  if (scheme === undefined && !isQueue) return value;
  const rest = value.slice(scheme?.length);
  return (scheme ?? '') + rest.replace(/^.*@/s, `${MASK}@`).replace(/[?#].*/s, `?${MASK}`);
}

export function maskPasswords(given: readonly string[]): Masked {
  const typed = new Map<string, string>();
  const args = given.map((arg, k) => {
    const option = OPTION.exec(arg)?.[0] ?? '';
    const value = arg.slice(option.length);
    const shown = masked(value, /^--que/.test(option || (given[k - 1] ?? '')));
    typed.set(shown, value);
    return option + shown;
  });
  return { args, reveal: (value) => typed.get(value) ?? value };
}
