PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-lowest lint docs bench

run: .venv/.app
	$(BIN)/mbbc app $(ARGS)

test: .venv/.test
	$(BIN)/pytest --numprocesses=2 --dist=loadfile $(ARGS)

# The library's tests, with every requirement at the lowest version allowed.
test-lowest: .venv-lowest/.test
	.venv-lowest/bin/pytest --numprocesses=2 --dist=loadfile --ignore=tests/app --ignore=tests/browser $(ARGS)

lint: .venv/.lint node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint

docs: .venv/.test
	$(BIN)/python -m tools.reference
	$(BIN)/python -m tools.notebook
	$(BIN)/python -m mbbc_core.viz.glossary > docs/glossary.md

bench: .venv/.bench
	$(BIN)/python -m benchmarks.peers
	$(BIN)/python -m benchmarks.scaling

# Dependency groups need pip 25.1.
.venv/.app: pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or newer is needed: try make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet "pip>=25.1"
	$(BIN)/python -m pip install --editable .
	@touch $@

.venv/.test .venv/.lint .venv/.bench: .venv/.%: .venv/.app
	$(BIN)/python -m pip install --quiet --group $*
	@touch $@

# The pins go in last: pyAgrum asks for a newer scikit-learn, for a part that the tests do not use.
.venv-lowest/.test: pyproject.toml requirements.txt
	$(PYTHON) -m venv .venv-lowest
	sed 's/>=/==/' requirements.txt > .venv-lowest/pins.txt
	.venv-lowest/bin/python -m pip install --quiet "pip>=25.1"
	.venv-lowest/bin/python -m pip install --quiet --editable . --group test
	.venv-lowest/bin/python -m pip install --quiet --no-warn-conflicts --requirement .venv-lowest/pins.txt
	@touch $@

# Only the checks of the JavaScript need Node.
node_modules/.installed: package.json
	npm install --silent --no-audit --no-fund
	@touch $@
