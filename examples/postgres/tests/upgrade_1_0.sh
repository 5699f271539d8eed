#!/usr/bin/env bash
# Moves the database "old" from version 1.0 and its schema, with the scripts of the reference and the changelog.
set -euo pipefail
# shellcheck source=examples/postgres/tests/helpers.sh
source "${BASH_SOURCE[0]%/*}/helpers.sh"
# shellcheck source=tools/code_blocks.sh
source "$tests/../../../tools/code_blocks.sh"

code_block "$tests/../../../CHANGELOG.md" 'DROP TABLE trapdoors' >new_schema.sql

readonly pairs='SELECT count(*), sum(north * south) FROM matches;'
before="$(run_as analyst old "$pairs")"
expect_match "version 1.0 works with this library" "$before" '^100\|'

psql -q old -f migration.sql
expect_match "a new installation is 1.3" "$(describe_extension twin)" '^1\.3\|t\|.*pkeet_join_tables'
expect_equal "an upgraded one equals it" "$(describe_extension old)" "$(describe_extension twin)"
expect_equal "the old schema works on 1.3" "$(run_as analyst old "$pairs")" "$before"
psql -q old -o /dev/null -f "$tests/helpers.sql" -f "$tests/plans_1_0.sql"

PGOPTIONS='-c client_min_messages=warning' psql -q old -o /dev/null -f new_schema.sql
expect_equal "the move keeps every match" "$(run_as analyst old "$pairs")" "$before"
psql -q old -o /dev/null -f "$tests/helpers.sql" -f "$tests/privileges.sql"

createdb old_shard
PGOPTIONS='-c client_min_messages=warning' psql -q old_shard -o /dev/null -v is_shard=true \
  -f "$tests/schema_1_0.sql" -f new_schema.sql
run_as loader old_shard "\\copy records (hospital, id, ciphertext) FROM PROGRAM 'tail -n 6 north.rows | head -n 1'" \
  "\\copy records (hospital, id, ciphertext) FROM PROGRAM 'sed -n 95p south.rows'"
expect_equal "a shard moves, and tags new rows" "$(run_as analyst old_shard 'SELECT count(*) FROM matches;')" 6

# Version 1.0 could be moved to another schema, and did not need to be on the search_path.
expect_equal "the extension works from another schema" "$(run_as "$PGUSER" twin 'BEGIN;' \
  'CREATE SCHEMA "Far away";' 'ALTER EXTENSION pkeet SET SCHEMA "Far away";' 'DELETE FROM keyring;' \
  '\lo_import north.grant' "SELECT \"Far away\".pkeet_import_keys('keyring', :LASTOID);" \
  "SELECT count(*) FROM \"Far away\".pkeet_join_tables('keyring', 'north_table', 'north_table');" | xargs)" '1 300'
