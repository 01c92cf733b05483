/** A binary heap of numbers that gives the least first. */
export class Heap {
  private readonly keys: number[] = [];

  push(key: number): void {
    const { keys } = this;
    let place = keys.length;
    for (; place > 0 && keys[(place - 1) >> 1] > key; place = (place - 1) >> 1) keys[place] = keys[(place - 1) >> 1];
    keys[place] = key;
  }

  pop(): number | undefined {
    const { keys } = this;
    const [least, last] = [keys[0], keys.pop()];
    if (last === undefined || keys.length === 0) return last;
    let place = 0;
    for (let child = 1; child < keys.length; place = child, child = 2 * child + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= last) break;
      keys[place] = keys[child];
    }
    keys[place] = last;
    return least;
  }
}
