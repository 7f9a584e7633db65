PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: install run test lint lint-js pins

install: .venv/installed

.venv/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Assess needs Python 3.11 or later: try make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --requirement requirements.txt --editable .
	@touch $@

.venv/installed-dev: .venv/installed requirements-dev.txt
	$(BIN)/pip install --quiet --requirement requirements-dev.txt
	@touch $@

run: install
	$(BIN)/assess demo --port $(PORT)

# The tests start many processes, each of which would compile the whole project if it could keep no bytecode.
test: .venv/installed-dev
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder $(ARGS)

lint: .venv/installed-dev lint-js
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint-js: node_modules/installed
	node_modules/.bin/biome lint --error-on-warnings

node_modules/installed: package.json package-lock.json
	@command -v npm >/dev/null || { echo "Linting JavaScript needs Node.js and npm." >&2; exit 1; }
	npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

# Needs uv. Run after changing the dependencies in pyproject.toml.
pins:
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml -o requirements.txt
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml --extra dev \
		--constraint requirements.txt -o requirements-dev.txt
