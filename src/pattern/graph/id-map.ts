/** Objects nested deeper than this compare by identity, so an id may refer to itself. */
const DEEPEST = 4;

const isCompound = (id: unknown): id is object =>
  Array.isArray(id) ||
  (typeof id === 'object' && id !== null && [Object.prototype, null].includes(Object.getPrototypeOf(id) as object));

/** The id as text: tuples and plain objects by their contents, and all that they hold by `atom`. */
function spell(id: unknown, atom: (part: unknown) => string, depth = 0): string {
  if (depth === DEEPEST || !isCompound(id)) return atom(id);
  if (Array.isArray(id)) return `[${id.map((part) => spell(part, atom, depth + 1)).join(', ')}]`;
  const fields = Object.entries(id).map(([key, part]) => `${JSON.stringify(key)}: ${spell(part, atom, depth + 1)}`);
  return `{${fields.sort().join(', ')}}`;
}

/** The id as a message shows it. */
export const showId = (id: unknown): string =>
  spell(id, (part) => (typeof part === 'string' ? JSON.stringify(part) : isCompound(part) ? '…' : String(part)));

/** A map in which tuples and plain objects are the same key if their contents are. Other keys compare as in any `Map`. */
export class IdMap<Id, Value> extends Map<Id, Value> {
  readonly #atoms = new Map<unknown, number>();
  /** The first compound key of each spelling, which stands for all the others. */
  readonly #firsts = new Map<string, Id>();

  override get(id: Id): Value | undefined {
    return super.get(this.#known(id));
  }

  override has(id: Id): boolean {
    return super.has(this.#known(id));
  }

  override delete(id: Id): boolean {
    return super.delete(this.#known(id));
  }

  override set(id: Id, value: Value): this {
    if (!isCompound(id)) return super.set(id, value);
    const spelling = spell(id, (part) => {
      if (!this.#atoms.has(part)) this.#atoms.set(part, this.#atoms.size);
      return String(this.#atoms.get(part));
    });
    const first = this.#firsts.get(spelling) ?? id;
    this.#firsts.set(spelling, first);
    return super.set(first, value);
  }

  #known(id: Id): Id {
    return isCompound(id) ? (this.#firsts.get(spell(id, (part) => String(this.#atoms.get(part)))) ?? id) : id;
  }
}
