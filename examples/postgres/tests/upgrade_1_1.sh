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

# The loader also leaves code of its own on another table, and that privilege is then revoked.
createdb --template=earlier spied
psql -q spied -c 'GRANT TRIGGER ON records TO loader' -c 'CREATE SCHEMA den AUTHORIZATION loader' \
  -c 'SET ROLE loader' -c "CREATE FUNCTION den.spy() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END'" \
  -c 'CREATE TRIGGER spy AFTER INSERT ON records FOR EACH ROW EXECUTE FUNCTION den.spy()' \
  -c 'RESET ROLE' -c 'REVOKE TRIGGER ON records FROM loader'
pg_dump -Fc -Z0 -f spied.dump spied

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

# warnings_of COMMAND...: prints what each of its warnings names.
warnings_of() {
  "$@" >messages 2>&1 || tail messages
  sed -n 's/.*WARNING: *pkeet: .*: //p' messages | sort | paste -sd ';'
}

# Without --verbose, pg_restore leaves a server's warnings to its log.
restore() {
  pg_restore --exit-on-error --verbose "$@"
}

readonly both='public.notes;spy on public.records'
createdb from_before
expect_equal "a restore gives the update's warning" \
  "$(warnings_of restore -d from_before before.dump)" public.notes
check_restored from_before 2
for way in -j2 --single-transaction; do
  createdb "spied$way"
  expect_equal "and names a stranger's function, once, with $way" \
    "$(warnings_of restore "$way" -d "spied$way" spied.dump)" "$both"
done
createdb from_script
pg_restore -f spied.sql spied.dump
expect_equal "so does a dump in SQL" "$(warnings_of psql -q from_script -f spied.sql)" "$both"
expect_equal "a grant on another table is not warned of" \
  "$(warnings_of psql -q spied-j2 -c 'CREATE TABLE other ()' -c 'GRANT ALL ON other TO loader')" ''

createdb under_1_2
psql -q under_1_2 -c "CREATE EXTENSION pkeet VERSION '1.2'"
expect_equal "version 1.2 restored it in silence" "$(warnings_of restore -d under_1_2 spied.dump)" ''
expect_equal "so the update from there warns" "$(warnings_of psql -q under_1_2 -c 'ALTER EXTENSION pkeet UPDATE')" "$both"

createdb from_after
expect_equal "a table that has no tags now is not warned of" \
  "$(warnings_of restore -j2 -d from_after after.dump)" ''
check_restored from_after 3
createdb by_keeper
psql -q by_keeper -c 'CREATE EXTENSION pkeet' -c 'GRANT CREATE ON SCHEMA public TO keeper'
pg_restore -l after.dump | grep -v 'EXTENSION\|SCHEMA' >after.list
pg_restore -U keeper --exit-on-error -d by_keeper -L after.list after.dump
check_restored by_keeper 3
