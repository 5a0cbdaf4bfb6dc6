name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    name: Lint, manual and all tests, on Linux
    runs-on: ubuntu-latest
    container: python:3.11-bookworm # .ci/run installs Debian's packages
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  quick:
    name: Quick tests, on ${{ matrix.system }} with Python ${{ matrix.python }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: windows-latest, python: "3.13" }
          - { system: macos-latest, python: "3.13" }
          - { system: ubuntu-latest, python: "3.x" }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install -e ".[dev]"
      - run: npm install --no-audit --no-fund
      - run: python -m pytest -q -n auto --dist worksteal --ignore tests/browser -m "not slow"
