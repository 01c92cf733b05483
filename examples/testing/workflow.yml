# Copy to .github/workflows/, in a project that depends on zxfold, fast-check and vitest.
name: Soundness
on: [push, pull_request]

permissions:
  contents: read

jobs:
  soundness:
    runs-on: ubuntu-latest
    env:
      RUNS: 200
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/setup-python@v5
        with:
          python-version: '3.12'
      - run: npm ci
      - run: npx vitest run --testTimeout 60000
      - run: python -m pip install qiskit
      - run: npx zxfold fuzz --command "python qiskit_pass.py" --runs "$RUNS" -o failing.qasm
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: failing-circuit
          path: failing.qasm
          if-no-files-found: ignore
