PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: help install demo up test test-browser chaos failover fuzz lint check format schemas lock jars clean

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' $(MAKEFILE_LIST) | awk -F'|' '{printf "  make %-16s %s\n", $$1, $$2}'

install: $(INSTALLED) ## Set up .venv from the lock file (other targets do this themselves)

demo: install ## Play a short trading day through real Kafka and Postgres
	@$(BIN)/callmarket demo

up: install ## Run a live market with simulated traders, and print the console's address
	@$(BIN)/callmarket up --simulate

test: install ## Run the unit and integration tests
	$(BIN)/pytest -q --ignore=tests/browser

test-browser: install ## Test the console in Chromium, which must be on PATH
	$(BIN)/pytest -q tests/browser

chaos: install ## Kill and freeze services and servers under load (FAULTS=200 BROKERS=3 SEED=n)
	$(BIN)/python -m tests.faults.chaos --faults $${FAULTS:-20} --brokers $${BROKERS:-1} \
		--seed $${SEED:-$$(date +%s)}

failover: install ## Measure how soon a standby replaces a killed or a frozen matcher
	$(BIN)/python -m tests.faults.failover

fuzz: install ## Run the random tests for far longer (FUZZ_SEED=n repeats a run)
	@seed=$${FUZZ_SEED:-$$(date +%s)}; echo "FUZZ_SEED=$$seed"; \
		FUZZ_SEED=$$seed FUZZ_EFFORT=$${FUZZ_EFFORT:-30} \
		$(BIN)/pytest -q --timeout=0 tests/model tests/messages/test_fuzz.py

lint: install ## Run ruff, mypy and the import rules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check: lint test ## Run all that CI runs

format: install ## Format the code
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

schemas: install ## Write schemas/ from the message structs
	$(BIN)/python -m callmarket.schemas schemas

lock: ## Pin pyproject.toml's dependencies in requirements.lock
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 \
		--extra local --extra pricing --extra dev --no-header --no-annotate pyproject.toml -o requirements.lock

jars: install ## Pin the local broker's jars and their checksums (needs mvn)
	$(BIN)/python -m callmarket.local.pin_jars

clean: ## Remove the environment and what was built
	rm -rf .venv build dist services/*.egg-info

$(INSTALLED): pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "callmarket needs Python 3.11 or later: try make PYTHON=python3.11")'
	@echo "Installing into .venv (once)"
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps -r requirements.lock
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation -e .
	@touch $@
