#!/bin/sh
# Grants acls.txt. The arguments go to kafka-acls.sh, which must be on PATH:
#   deploy/grant-acls.sh --bootstrap-server kafka:9093 --command-config superuser.properties
set -euf

grep '^[a-z]' "$(dirname "$0")/acls.txt" | while read -r principal resource name operations; do
    case $name in
        *\*) pattern=prefixed ;;
        *) pattern=literal ;;
    esac
    # shellcheck disable=SC2046
    kafka-acls.sh "$@" --add --allow-principal "User:$principal" \
        "--$resource" "${CALLMARKET_PREFIX:-callmarket}.${name%\*}" \
        --resource-pattern-type "$pattern" \
        $(echo ",$operations" | sed 's/,/ --operation /g') </dev/null
done
