#!/usr/bin/env bash
# The setting pkeet.allowed_sets. The main server loads the extension as it starts, and the shards on first use.
set -euo pipefail
# shellcheck source=examples/postgres/tests/helpers.sh
source "${BASH_SOURCE[0]%/*}/helpers.sh"

pkeet keygen --set LWE-Insecure --key research.key --pub research.pub 2>/dev/null
pkeet trapdoor --key research.key --out research.trapdoor 2>/dev/null
psql -q -p "$PORT0" postgres -c "ALTER ROLE analyst LOGIN PASSWORD '$PGPASSWORD'"

# encrypt_as ROLE DATABASE KEY STATEMENT...: runs the statements, then prints "encrypted" or the error.
encrypt_as() {
  run_as "$1" "$2" "\\lo_import $3.pub" '\set key :LASTOID' "${@:4}" \
    "SELECT 'encrypted' WHERE pkeet_encrypt(lo_get(:key), 'Ada') IS NOT NULL;" | tail -n 1
}

expect_refusal() {
  expect_match "$1" "$(encrypt_as "${@:2}")" 'not allowed'
}

force_parallel="$(parallel_setting)"

check_server() {
  expect_equal "a set for applications works" "$(encrypt_as analyst "$1" north)" encrypted
  expect_refusal "a research set is refused" analyst "$1" research
  expect_refusal "SET does not lift it" analyst "$1" research "SET pkeet.allowed_sets = 'all';"
  expect_match "nor does a parallel worker" "$(run_as analyst "$1" '\lo_import research.pub' \
    'SELECT lo_get(:LASTOID) AS key \gset' "SET pkeet.allowed_sets = 'all';" "SET $force_parallel = on;" \
    "SELECT pkeet_encrypt(:'key', 'Ada') IS NOT NULL;")" 'not allowed.*CONTEXT: +parallel worker'
  local value
  for value in all ''; do
    expect_match "nor does an option of the connection" \
      "$(PGOPTIONS="-c pkeet.allowed_sets=$value" encrypt_as analyst "$1" research || true)" \
      'not allowed|permission denied to set'
  done
  expect_equal "a superuser lifts it" \
    "$(encrypt_as "$PGUSER" "$1" research "SET pkeet.allowed_sets = 'all';")" encrypted
}
check_server matching
PGPORT="$PORT0" check_server postgres

for call in "pkeet_key_id(lo_get(:LASTOID))" "pkeet_tag(lo_get(:LASTOID), '')" \
  "pkeet_import_keys('keyring', :LASTOID)"; do
  expect_match "$call refuses a research trapdoor" \
    "$(run_as keeper matching 'BEGIN;' '\lo_import research.trapdoor' "SELECT $call;")" 'not allowed'
done

expect_equal "a list allows its sets" \
  "$(encrypt_as "$PGUSER" matching north "SET pkeet.allowed_sets = 'Ring-2048, ring-1024';")" encrypted
expect_refusal "and no other, though its key is cached" "$PGUSER" matching north 'BEGIN;' \
  'SELECT pkeet_key_id(lo_get(:key));' "SET pkeet.allowed_sets = 'Ring-2048';"
expect_match "nor an open batch" "$(run_as "$PGUSER" matching 'BEGIN;' \
  "SELECT count(*) FROM pkeet_table_tags('keyring', 'north_table');" "SET pkeet.allowed_sets = 'none';" \
  "SELECT count(*) FROM pkeet_table_tags('keyring', 'north_table');")" '^300.*not allowed'
expect_match "a misspelt set is an error" \
  "$(encrypt_as "$PGUSER" matching north "SET pkeet.allowed_sets = 'Ring-1024, Rign';")" 'allowed_sets: .*Ring-2048'
