PYTHON ?= python3
BIN := .venv/bin
# pip compiles no editable install, and under PYTHONDONTWRITEBYTECODE every start would compile it anew.
COMPILE := $(BIN)/python -m compileall -q agent plugins domains

.PHONY: chat test lint install

chat: .venv/chat-installed
	@$(BIN)/rejoinder

test: install
	$(BIN)/pytest -q

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

install: .venv/dev-installed

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/chat-installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@$(COMPILE)
	@touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev,ja]"
	@$(COMPILE)
	@touch $@ .venv/chat-installed
