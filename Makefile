PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip --quiet --disable-pip-version-check
INSTALLED := .venv/installed
COMPILED := .venv/compiled
# Much of a test's time is spent waiting for a server, so there are more workers than cores.
PYTEST := $(BIN)/pytest -q --numprocesses 4 --dist loadfile --no-loadscope-reorder
# These need more than Python and make, or take long, so each has a target of its own.
APART := $(addprefix tests/,browser fix/engines install pgbouncer upgrade)
APART += tests/deploy/test_alerts.py tests/faults/test_network.py
QUICKFIX_INSTALLED := .venv/quickfix-installed
OLD_SERVERS_INSTALLED := .venv/old-servers-installed
NODE_INSTALLED := node_modules/.package-lock.json
CONSOLE := services/callmarket/gateway/console tests/console tests/browser/clipped.js
CORES := $(addprefix services/callmarket/,messages projections matching surveillance marketdata fix/*)
CORES += $(addprefix services/callmarket/,frontend gateway streams/*)
# The tests start hundreds of Python processes, and each would compile its imports again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: help install demo up test test-browser test-wheel test-containers chaos failover soak fuzz
.PHONY: test-long test-alerts test-pgbouncer test-upgrade test-fix fix-acceptance lint-console
.PHONY: test-network screenshots
.PHONY: bench lint check check-sources check-running format wheel schemas lock jars clean

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' $(MAKEFILE_LIST) | awk -F'|' '{printf "  make %-16s %s\n", $$1, $$2}'

install: $(COMPILED) ## Set up .venv from the lock file (other targets do this themselves)

demo: install ## Play a short trading day through real Kafka and Postgres
	@$(BIN)/callmarket demo

up: install ## Run a live market with simulated traders, and print the console's address
	@$(BIN)/callmarket up --simulate

test: install ## Run the unit and integration tests
	$(PYTEST) -m "not long" $(addprefix --ignore=,$(APART))

test-long: install $(OLD_SERVERS_INSTALLED) ## Run the few tests that are too slow for CI
	$(BIN)/pytest -q -m long

test-browser: install ## Test the console in Chromium, which must be on PATH
	$(BIN)/pytest -q -m "not long" tests/browser

screenshots: install ## Save each screen and dialog of the console, at two sizes (TO=folder)
	SCREENSHOTS=$(or $(TO),build/screenshots) $(BIN)/pytest -q tests/browser/test_layout.py

test-wheel: install ## Test the wheel in a clean environment
	$(BIN)/pytest -q -m "not long" tests/install

test-alerts: $(INSTALLED) ## Test the alert rules with promtool, which must be on PATH
	PYTHONPATH=services $(BIN)/pytest -q tests/deploy/test_alerts.py

test-pgbouncer: install ## Test behind a real PgBouncer (needs Debian's pgbouncer)
	$(BIN)/pytest -q tests/pgbouncer

test-network: install ## Test through cuts and delays (needs nftables, and root or user namespaces)
	$(BIN)/python -m tests.faults.test_network

test-upgrade: install $(OLD_SERVERS_INSTALLED) ## Test an upgrade from the last release (needs the git history)
	$(BIN)/pytest -q -m "not long" tests/upgrade

test-fix: install $(QUICKFIX_INSTALLED) ## Test FIX against stock QuickFIX and QuickFIX/J (needs a JDK)
	$(BIN)/pytest -q tests/fix/engines

fix-acceptance: install ## Play QuickFIX's acceptance scripts (SCRIPTS=folder)
	$(BIN)/python -m tests.fix.acceptance "$(or $(SCRIPTS),$(error give SCRIPTS=folder))" --may-fail 1

test-containers: install ## Run the integration tests against deploy/compose.yaml (needs Docker)
	deploy/test-containers.sh

bench: install ## Run the benchmarks (ONLY="peers depth", ROUNDS=5, FILE=commands.jsonl)
	$(PIP) install --no-deps -r benchmarks/requirements.txt
	$(BIN)/python -m benchmarks $(if $(ONLY),--only $(ONLY)) $(if $(FILE),--file $(FILE)) \
		$(if $(ROUNDS),--rounds $(ROUNDS))

chaos: install ## Kill, freeze and cut off under load (FAULTS=200 BROKERS=3 SEED=n MINUTES=n NETWORK=no)
	$(BIN)/python -m tests.faults.chaos --faults $${FAULTS:-20} --brokers $${BROKERS:-1} \
		--seed $${SEED:-$$(date +%s)} --minutes $${MINUTES:-inf} --network $${NETWORK:-yes}

failover: install ## Measure what a killed or frozen matcher costs, and one of three brokers
	$(BIN)/python -m tests.faults.failover
	$(BIN)/python -m tests.faults.broker_loss

soak: install ## Count false failovers in ten minutes at full load (SOAK_S=600)
	$(BIN)/python -m tests.faults.failover --soak $${SOAK_S:-600}

fuzz: install ## Run the random tests for far longer (FUZZ_SEED=n repeats a run)
	@seed=$${FUZZ_SEED:-$$(date +%s)}; echo "FUZZ_SEED=$$seed"; \
		FUZZ_SEED=$$seed FUZZ_EFFORT=$${FUZZ_EFFORT:-30} \
		$(BIN)/pytest -q --timeout=0 tests/model tests/messages/test_fuzz.py

lint: $(INSTALLED) ## Run ruff, mypy, the import rules and the deployment files' schemas
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --cache-dir build/mypy
	PYTHONPATH=services $(BIN)/lint-imports --no-logo
	$(BIN)/check-jsonschema --builtin-schema vendor.compose-spec deploy/compose.yaml
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yaml

lint-console: $(NODE_INSTALLED) ## Lint, type-check and unit-test the console (needs npm)
	node_modules/.bin/prettier --check --log-level warn $(CONSOLE)
	node_modules/.bin/eslint --max-warnings 0 $(CONSOLE)
	node_modules/.bin/tsc
	node_modules/.bin/tsc --project tsconfig.strict.json
	node --test --test-reporter=dot tests/console/*.test.js

check: ## Run all that CI runs, two jobs at a time
	$(MAKE) check-sources
	$(MAKE) check-running

# Compiling takes one core, and these need none of it.
check-sources: $(INSTALLED)
	$(MAKE) --jobs 2 --output-sync=target install lint lint-console test-alerts

# `test` is the longest and mostly waits, so the others take turns beside it.
check-running: install
	$(MAKE) --jobs 2 --output-sync=target test test-wheel \
		test-browser test-upgrade test-pgbouncer test-fix test-network

format: install ## Format the code
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

wheel: install ## Build a wheel in dist/
	@rm -rf build/lib.*
	$(PIP) wheel --no-deps --no-build-isolation --wheel-dir dist .

schemas: install ## Write schemas/ from the message structs and the FIX tables
	$(BIN)/python -m callmarket.schemas schemas
	$(BIN)/callmarket fix dictionary > schemas/callmarket-fix44.xml

lock: ## Pin pyproject.toml's dependencies in requirements.lock
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --all-extras \
		--no-header --no-annotate pyproject.toml -o requirements.lock

jars: install ## Pin the local broker's jars and their checksums (needs mvn)
	$(BIN)/python -m callmarket.local.pin_jars

clean: ## Remove the environment and what was built
	rm -rf .venv node_modules build dist services/*.egg-info
	find services -name '*.so' -delete

$(NODE_INSTALLED): package.json package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

# Not in the lock file: few platforms have a wheel, and to build one takes very long.
$(QUICKFIX_INSTALLED): $(INSTALLED) tests/fix/engines/requirements.txt
	$(PIP) install --no-deps --only-binary :all: -r tests/fix/engines/requirements.txt
	@touch $@

$(OLD_SERVERS_INSTALLED): $(INSTALLED) tests/upgrade/requirements.txt
	$(PIP) install --no-deps -r tests/upgrade/requirements.txt
	@touch $@

$(INSTALLED): pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "callmarket needs Python 3.11 or later: try make PYTHON=python3.11")'
	@echo "Installing into .venv (once; about a minute)"
	$(PYTHON) -m venv .venv
	$(PIP) install --no-deps -r requirements.lock
	@touch $@

$(COMPILED): $(INSTALLED) setup.py services/slots.h $(wildcard $(addsuffix /*.py,$(CORES)))
	@echo "Compiling the core (about a minute)"
	@find services -name '*.so' -delete
	$(PIP) install --no-deps --no-build-isolation -e .
	@$(BIN)/python -m compileall -q services
	@find services -name '*.so' | grep -q . || echo "The C compiler is missing or failed, so the core stays plain Python, which is slower"
	@touch $@
