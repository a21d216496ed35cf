PYTHON ?= python3
BIN := .venv/bin
TOO_OLD := Rejoinder needs Python 3.11 or later. Name one, as in: make chat PYTHON=python3.12
# pip compiles no editable install, and under PYTHONDONTWRITEBYTECODE every start would compile it anew.
COMPILE := $(BIN)/python -m compileall -q agent plugins domains

.PHONY: chat test test-postgres test-trino lint install

chat: .venv/chat-installed
	@$(BIN)/rejoinder

test: install
	$(BIN)/pytest -q

test-postgres: install
	REJOINDER_TEST_REQUIRE=postgres tests/engines/with-postgres $(BIN)/pytest -q tests/engines

test-trino: install
	REJOINDER_TEST_REQUIRE=trino PYTHON=$(BIN)/python tests/engines/with-trino $(BIN)/pytest -q tests/engines

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/mypy --strict examples
	$(BIN)/lint-imports

install: .venv/dev-installed

# A half-made .venv, as Debian leaves without python3-venv, would otherwise pass for a whole one.
$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "$(TOO_OLD)")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/chat-installed: pyproject.toml | $(BIN)/python
	@echo "Installing Rejoinder into .venv. This happens once, and may take a minute."
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@$(COMPILE)
	@touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev,ja,postgres,trino]"
	@$(COMPILE)
	@touch $@ .venv/chat-installed
