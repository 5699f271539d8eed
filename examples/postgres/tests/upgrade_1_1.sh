#!/usr/bin/env bash
# Updates a database that was set up under release 1.1, in which the loader has abused the TRIGGER privilege.
set -euo pipefail
# shellcheck source=examples/postgres/tests/helpers.sh
source "${BASH_SOURCE[0]%/*}/helpers.sh"

createdb earlier
psql -q earlier -o /dev/null -c "$(create_1_1 released)" -f <(grep -v 'CREATE EXTENSION' database.sql) \
  -f records.sql -f tagging.sql -c 'CREATE TABLE notes (c bytea, t bytea)' -c 'GRANT ALL ON notes TO loader'

# load_pair DATABASE N: loads both hospitals' rows of their Nth common patient, and prints the number of matches.
load_pair() {
  { sed -n "$((200 + $2))p" north.rows && sed -n "$2p" south.rows; } >pair.rows
  run_as loader "$1" '\copy records (hospital, id, ciphertext) FROM pair.rows'
  run_as analyst "$1" 'SELECT count(*) FROM matches;'
}

readonly attach='CREATE OR REPLACE TRIGGER mine BEFORE INSERT ON notes
  FOR EACH ROW EXECUTE FUNCTION pkeet_set_tag(keyring, c, t);'
ciphertext="$(tail -n 1 north.rows | cut -f 3 | cut -c 2-)"

expect_equal "the keeper's trigger works in 1.1" "$(load_pair earlier 1)" 1
expect_equal "and the loader can read a tag" \
  "$(run_as loader earlier "$attach" "INSERT INTO notes VALUES ('$ciphertext') RETURNING length(t);")" 40
pg_dump -Fc -Z0 -f before.dump earlier

expect_match "the update names the table to look at, and no other" \
  "$(run_as "$PGUSER" earlier 'ALTER EXTENSION pkeet UPDATE;')" $'^[^\n]*WARNING: [^\n]*tagged tables: public.notes\n'
expect_equal "the result equals a new installation" "$(describe_extension earlier)" "$(describe_extension twin)"
expect_equal "the keeper's trigger still works" "$(load_pair earlier 2)" 2
run_as keeper earlier 'DROP TRIGGER mine ON notes;'
expect_match "the loader cannot attach its own again" "$(run_as loader earlier "$attach")" 'ERROR: .*only the owner'
pg_dump -Fc -Z0 -f after.dump earlier

# check_restored DATABASE MATCHES
check_restored() {
  expect_equal "the trigger works in $1" "$(load_pair "$1" 3)" "$2"
  expect_match "$1 is guarded" "$(run_as loader "$1" "$attach")" 'ERROR: .*only the owner'
}

createdb from_before
pg_restore --exit-on-error -d from_before before.dump
check_restored from_before 2
createdb from_after
pg_restore --exit-on-error -j2 -d from_after after.dump
check_restored from_after 3
createdb by_keeper
psql -q by_keeper -c 'CREATE EXTENSION pkeet' -c 'GRANT CREATE ON SCHEMA public TO keeper'
pg_restore -l after.dump | grep -v 'EXTENSION\|SCHEMA' >after.list
pg_restore -U keeper --exit-on-error -d by_keeper -L after.list after.dump
check_restored by_keeper 3
