#!/usr/bin/env bash
# Restores and logical replication. What fails on the schema of 1.0, in the database "old", must work on the new.
set -euo pipefail
# shellcheck source=examples/postgres/tests/helpers.sh
source "${BASH_SOURCE[0]%/*}/helpers.sh"

readonly contents="SELECT (SELECT count(*) FROM matches), (SELECT count(*) FROM keyring),
  (SELECT count(*) FROM pkeet_join_tables('keyring', 'north_table', 'south_table'));"
expected="$(run_as keeper twin "$contents")"
expect_match "there is something to copy" "$expected" '^[1-9][0-9]*\|5\|100$'

# The superuser's foreign tables are left out, so that the keeper can make the dump.
pg_dump -U keeper -Fc -Z0 --no-blobs -T 'shard*' -f twin.dump twin
createdb restored
pg_restore -l twin.dump | grep -v 'SERVER\|USER MAPPING' >twin.list
pg_restore --exit-on-error -j2 -d restored -L twin.list twin.dump
expect_equal "a parallel restore is whole" "$(run_as keeper restored "$contents")" "$expected"
expect_match "and keeps the keyring closed" "$(run_as analyst restored 'TABLE keyring;')" 'permission denied'

# The rows come before the keyring, which is the worst order.
psql -q restored -c 'TRUNCATE keyring, records, north_table, south_table'
pg_restore -U keeper --exit-on-error --data-only -t records -t north_table -t south_table -d restored twin.dump
pg_restore -U keeper --exit-on-error --data-only -t keyring -d restored twin.dump
expect_equal "a data-only reload is whole" "$(run_as keeper restored "$contents")" "$expected"

pg_dump --data-only -t records -t trapdoors -f old.sql old
expect_match "the old schema does not reload" \
  "$(psql -q old -o /dev/null -c 'BEGIN' -c 'TRUNCATE records, trapdoors' -f old.sql 2>&1 || true)" 'trapdoor is NULL'

# replicate DATABASE TABLES: copies the schema to the first shard's server, and subscribes to the tables' changes.
replicate() {
  createdb -p "$PORT0" "$1"
  pg_dump --schema-only "$1" | psql -q -p "$PORT0" -o /dev/null "$1"
  psql -q "$1" -c "CREATE PUBLICATION changes FOR TABLE $2"
  PGOPTIONS='-c client_min_messages=warning' psql -q -p "$PORT0" "$1" -c "CREATE SUBSCRIPTION changes
    CONNECTION 'host=$PGHOST port=$PGPORT user=$PGUSER password=$PGPASSWORD dbname=$1'
    PUBLICATION changes WITH (copy_data = false, disable_on_error = true, slot_name = '$1')"
}

# on_replica DATABASE CONDITION: prints "applied" once the condition holds there, or "halted" if replication stops.
on_replica() {
  psql -qAt -p "$PORT0" "$1" -c "SET statement_timeout = '60s'" -c "DO \$\$ BEGIN
      WHILE NOT ($2) AND (SELECT subenabled FROM pg_subscription WHERE subslotname = '$1') LOOP
        PERFORM pg_sleep(0.01);
      END LOOP;
    END \$\$" -c "SELECT CASE WHEN $2 THEN 'applied' ELSE 'halted' END"
}

readonly load="\\copy records (hospital, id, ciphertext) FROM PROGRAM 'tail -n 1 north.rows | sed s/300/3000/'"

replicate restored 'keyring, records'
run_as keeper restored 'CREATE TEMP TABLE saved AS TABLE keyring;' 'DELETE FROM keyring;' \
  'INSERT INTO keyring TABLE saved;' "DELETE FROM keyring WHERE kind = 'grant';"
run_as loader restored "$load"
expect_equal "a deletion replicates, and so does a later row with its tag" "$(on_replica restored \
  "(SELECT count(*) FROM keyring) = 3 AND EXISTS (SELECT FROM records WHERE length(tag) = 40)")" applied

# A role with REPLICATION and SELECT, as is usual for a subscription.
psql -q twin -c "CREATE ROLE copier LOGIN REPLICATION PASSWORD '$PGPASSWORD'" \
  -c "CREATE DATABASE source" -c '\connect source' -f database.sql -o /dev/null \
  -c 'GRANT SELECT ON keyring TO copier' -c 'RESET ROLE' -c 'CREATE PUBLICATION keys FOR TABLE keyring'
import() {
  run_as keeper source "\\lo_import $1" "SELECT pkeet_import_keys('keyring', :LASTOID) \\gset"
}

# copy_keyring DATABASE: subscribes a new database to the keyring, and prints how many rows the first copy brings.
copy_keyring() {
  createdb -p "$PORT0" "$1"
  PGOPTIONS='-c client_min_messages=warning' psql -q -p "$PORT0" "$1" -o /dev/null -f database.sql -c 'RESET ROLE' \
    -c "CREATE SUBSCRIPTION keys CONNECTION 'host=$PGHOST port=$PGPORT user=copier password=$PGPASSWORD dbname=source'
        PUBLICATION keys WITH (disable_on_error = true, slot_name = '$1')"
  expect_equal "the first copy ends" \
    "$(on_replica "$1" "EXISTS (SELECT FROM pg_subscription_rel WHERE srsubstate IN ('s', 'r'))")" applied
  run_as "$PGUSER" "port=$PORT0 dbname=$1" 'SELECT count(*) FROM keyring;'
}

import north.grant
expect_equal "row security leaves a replica's keyring empty" "$(copy_keyring plain)" 0
import south.grant
expect_equal "but a later secret is streamed to that role" \
  "$(on_replica plain 'EXISTS (SELECT FROM keyring WHERE length(secret) > 1000)')" applied
psql -q twin -c 'ALTER ROLE copier BYPASSRLS'
expect_equal "with BYPASSRLS the first copy is whole" "$(copy_keyring bypassing)" 2

replicate old 'trapdoors, records'
if (($(psql -qAt old -c 'SHOW server_version_num') >= 180000)); then
  expect_match "the old schema cannot delete while it is published" \
    "$(run_as "$PGUSER" old 'DELETE FROM trapdoors;')" 'cannot delete .*unpublished generated columns'
else
  psql -q old -c 'CREATE TEMP TABLE saved AS TABLE trapdoors' -c 'DELETE FROM trapdoors' \
    -c 'INSERT INTO trapdoors SELECT trapdoor FROM saved'
  expect_equal "a deletion halts the old schema's replica" "$(on_replica old 'EXISTS (TABLE trapdoors)')" halted
fi
psql -q old -c 'DROP PUBLICATION changes'
