PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
OLDEST := .venv-oldest
QUICK := --ignore tests/browser -m "not slow"
CORES ?= auto

.PHONY: run test quick oldest bench docs lint lint-python lint-js

run: $(VENV)/.app
	$(BIN)/densest app $(ARGS)

test: $(VENV)/.dev
	$(BIN)/pytest -n $(CORES) --dist worksteal $(ARGS)

quick: $(VENV)/.dev
	$(BIN)/pytest -q -n $(CORES) --dist worksteal $(QUICK) $(ARGS)

oldest: $(OLDEST)/.ready
	$(OLDEST)/bin/pytest -q -p no:cacheprovider -n $(CORES) --dist worksteal $(QUICK) $(ARGS)

bench: $(VENV)/.dev
	$(BIN)/python -m pip install -q -e '.[bench]'
	$(BIN)/python -m benchmarks $(ARGS)

docs: $(VENV)/.docs
	rm -rf build/docs docs/generated
	$(BIN)/sphinx-build --quiet --fail-on-warning docs build/docs
	@echo "Open build/docs/index.html"

lint: lint-python lint-js

lint-python: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint-js: node_modules
	npm run --silent lint

node_modules: package.json
	npm install --no-audit --no-fund
	touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Densest needs Python 3.11 or later. Name one: make run PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -e .
	touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -e '.[dev]'
	touch $@ $(VENV)/.app

$(VENV)/.docs: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -e '.[docs]'
	touch $@ $(VENV)/.app

$(OLDEST)/.ready: pyproject.toml scripts/oldest_requirements.py
	$(PYTHON) -m venv --clear $(OLDEST)
	$(PYTHON) scripts/oldest_requirements.py > $(OLDEST)/requirements.txt
	$(OLDEST)/bin/python -m pip install -q --no-compile -r $(OLDEST)/requirements.txt -e . hypothesis playwright pytest pytest-xdist
	touch $@
