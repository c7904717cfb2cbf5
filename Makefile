# Every target makes its own virtual environment. It needs only Python 3.11+ and make, and `formal` needs Coq.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: verify test formal lint mutate ledger notebooks bench wheel

verify: .venv/.toolkit
	$(BIN)/bidprofile derive asymptotics --order 1
	$(BIN)/bidprofile verify
	$(BIN)/bidprofile table "rho(s)" "chi(s)" --over "s=0.25,0.5,log(2),0.8,1" --digits 20
	$(BIN)/bidprofile table "G(s, -1)" --over "s=0.25,0.5,log(2),0.8,1" --digits 20 --engine both

test: .venv/.test
	$(BIN)/pytest --quiet --numprocesses 2 --dist worksteal

formal: .venv/.test
	$(BIN)/bidprofile verify --formal
	$(BIN)/pytest --quiet -m coq tests/formal

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

mutate: .venv/.test
	$(BIN)/bidprofile verify --mutate --against proofs/baseline.json
	$(BIN)/pytest --quiet --numprocesses 2 --dist worksteal -m slow tests/claims

ledger: .venv/.toolkit
	$(BIN)/python .ci/refresh_ledger.py

notebooks: .venv/.test
	$(BIN)/python notebooks/refresh.py
	$(BIN)/bidprofile plot figure1b --output docs/tradeoff.png
	$(BIN)/bidprofile plot frontier --output docs/frontier.png

bench: .venv/.bench
	$(BIN)/python benchmarks/run.py

wheel: .venv/.test
	.ci/try-wheel $(BIN)/python

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.toolkit: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

.venv/.test .venv/.bench: .venv/.%: .venv/.toolkit
	$(INSTALL) --editable ".[$*]"
	@touch $@
