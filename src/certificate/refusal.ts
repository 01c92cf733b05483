/** Why a step does not hold. It never leaves `checkCertificate` as an exception. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** A check that stops after so much work, so that no certificate can keep it busy. */
export function allowance(work: number, what: string): (spent: number) => void {
  let left = work;
  return (spent) => {
    if ((left -= spent) < 0) refuse(`${what} is too large to check`);
  };
}
