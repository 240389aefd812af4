import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261221), numRuns: Number(process.env.RUNS ?? 200) });

// Node reads these certificates at every start, which takes longer than most of the commands that the tests run.
delete process.env.NODE_EXTRA_CA_CERTS;
