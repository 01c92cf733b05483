import fc from 'fast-check';

// Fixed by default, so that a run is repeatable. SEED and RUNS explore further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) });
