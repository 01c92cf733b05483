import { beforeAll, describe, expect, it } from 'vitest';
import { bundleForPage } from '../../scripts/bundle.js';

describe('a browser bundle of parseQasm, optimize and verify', () => {
  let bundle;

  beforeAll(async () => {
    bundle = await bundleForPage();
  });

  it('works on its own', async () => {
    const { optimize, parseQasm, verify } = await import(
      `data:text/javascript;base64,${Buffer.from(bundle.code).toString('base64')}`
    );
    const circuit = parseQasm('OPENQASM 2.0; include "qelib1.inc"; qreg q[1]; t q[0]; t q[0];').right;
    const optimized = optimize()(circuit).right;
    expect(optimized.after.t).toBe(0);
    expect(verify(circuit, optimized.circuit).right.verdict).toBe('equivalent');
  });

  it.each([
    ['noise', /\/noise\//],
    ['qudit', /qudit/],
    ['photonic', /photon|fock/],
    ['Node', /^src\/(cli|node)\/|node_modules\/(commander|tinypool|bullmq|ioredis)\//],
  ])('holds no %s code', (_, paths) => {
    expect(bundle.sources).toContain('src/optimize/optimize.ts');
    expect(bundle.sources.filter((path) => paths.test(path))).toEqual([]);
  });

  it('imports nothing', () => {
    expect(bundle.imports).toEqual([]);
  });
});
