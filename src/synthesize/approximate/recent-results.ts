/** A cache for a pure function, which forgets the result that has gone unused the longest. */
export function recentResults<A>(capacity: number): (key: string, compute: () => A) => A {
  const results = new Map<string, A>();
  return (key, compute) => {
    const result = results.get(key) ?? compute();
    results.delete(key);
    results.set(key, result);
    for (const oldest of results.keys()) {
      if (results.size <= capacity) break;
      results.delete(oldest);
    }
    return result;
  };
}
