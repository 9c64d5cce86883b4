PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
FORMAT_CSS = $(BIN)/css-beautify --indent-size 2 --end-with-newline --space-around-combinator

.PHONY: run test lint format bench fuzz wordpress-trial failover-trial

run: $(VENV)/.has-site
	$(BIN)/daily-interest serve $(ARGS)

test: $(VENV)/.has-test
	$(BIN)/python -m pytest $(ARGS)

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djangofmt --check templates
	for sheet in static/*.css; do $(FORMAT_CSS) $$sheet | diff -u $$sheet - || exit; done
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

format: $(VENV)/.has-lint
	$(BIN)/ruff format .
	$(BIN)/djangofmt templates
	$(FORMAT_CSS) --replace static/*.css

bench: $(VENV)/.has-bench
	$(BIN)/python -m benchmarks $(ARGS)

fuzz: $(VENV)/.has-fuzz
	$(BIN)/python -m trials.fuzz $(ARGS)

wordpress-trial: $(VENV)/.has-test
	$(BIN)/python -m trials.wordpress $(ARGS)

failover-trial: $(VENV)/.has-test
	$(BIN)/python -m trials.failover $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-site: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
