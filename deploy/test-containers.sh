#!/bin/sh
# Starts compose.yaml as a project of its own, tests against it, and removes it with its volumes.
set -eu
cd "$(dirname "$0")/.."
PATH=$PWD/.venv/bin:$PATH

POSTGRES_PASSWORD=$(python -c 'import secrets; print(secrets.token_hex())')
export POSTGRES_PASSWORD
export COMPOSE_FILE=deploy/compose.yaml COMPOSE_PROJECT_NAME=callmarket-test
export CALLMARKET_KAFKA=127.0.0.1:19092 CALLMARKET_PREFIX=callmarket CALLMARKET_GATEWAY=http://127.0.0.1:8585
export CALLMARKET_FIX=127.0.0.1:9878
export CALLMARKET_POSTGRES="postgresql://callmarket:$POSTGRES_PASSWORD@127.0.0.1:15432/callmarket"

trap 'docker compose down --volumes' EXIT
docker compose up --build --wait

# The tests run services of their own, so the containers' are tried first.
python -m tests.deploy.trial
make test
