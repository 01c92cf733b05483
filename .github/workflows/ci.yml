name: CI
on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      # Ubuntu's own chromium is a snap. The runner's image comes with Chrome.
      ZXFOLD_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: '20.19'
          cache: npm
      - uses: actions/setup-python@v5
        with:
          python-version: '3.11'
      - run: .ci/run
