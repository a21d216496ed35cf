PYTHON ?= python3
BIN := .venv/bin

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
	@touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev,ja]"
	@touch $@ .venv/chat-installed
