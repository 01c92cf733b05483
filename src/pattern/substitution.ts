import { NEVER, sumOf } from './command.js';
import type { Signal } from './command.js';

/** Rewrites signals when outcomes are replaced by sums of others. A signal that is shared stays shared. */
export class Substitution {
  private readonly values: (Signal | undefined)[] = [];
  private readonly known = new Map<Signal, Signal>();

  /** Must come before any signal that reads the node is rewritten. */
  set(node: number, value: Signal): void {
    this.values[node] = value;
  }

  readonly apply = (domain: Signal): Signal => {
    if (domain.length <= 1) return domain.length === 0 ? NEVER : (this.values[domain[0]] ?? domain);
    let result = this.known.get(domain);
    if (!result) this.known.set(domain, (result = this.expand(domain)));
    return result;
  };

  private expand(domain: Signal): Signal {
    const [kept, parts]: [number[], Signal[]] = [[], []];
    for (let k = 0; k < domain.length; k++) {
      const value = this.values[domain[k]];
      if (value === undefined) kept.push(domain[k]);
      else if (value.length > 0) parts.push(value);
    }
    if (kept.length === domain.length) return domain;
    // In pairs, so that each entry is copied a logarithmic number of times.
    parts.push(Object.freeze(kept));
    for (let k = 0; k + 1 < parts.length; k += 2) parts.push(sumOf(parts[k], parts[k + 1]));
    return parts[parts.length - 1];
  }
}
