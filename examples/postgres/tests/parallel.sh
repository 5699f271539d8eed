#!/usr/bin/env bash
# A temporary keyring, which no parallel worker can read, in queries that would run in one.
set -euo pipefail
# shellcheck source=examples/postgres/tests/helpers.sh
source "${BASH_SOURCE[0]%/*}/helpers.sh"

# in_parallel QUERY: runs it with a temporary keyring "ring", and with north's capsule in :capsule.
in_parallel() {
  run_as keeper matching "SELECT pkeet_create_keyring('pg_temp.ring') \\gset" 'INSERT INTO ring TABLE keyring;' \
    "SELECT decode(ssn, 'base64') AS capsule FROM north_table WHERE ssn LIKE 'UEtFVA%' \\gset" \
    "SET $(parallel_setting) = on;" "$1;"
}

expect_match "a function without a keyring runs in a worker" \
  "$(in_parallel 'SELECT pkeet_key_id(tag) FROM records WHERE id = 1')" 'CONTEXT: +parallel worker'
expect_equal "a ciphertext's tag" \
  "$(in_parallel "SELECT count(pkeet_ciphertext_tag('ring', ciphertext)) FROM records WHERE id = 1")" 2
expect_equal "a record's tag" "$(in_parallel "SELECT count(pkeet_record_tag('ring', :'capsule', decode(ssn, 'base64'),
  convert_to(id, 'UTF8'))) FROM north_table WHERE id ~ '^[0-9]+\$'")" 300
expect_equal "a join" \
  "$(in_parallel "SELECT count(*) FROM pkeet_join_tables('ring', 'north_table', 'south_table')")" 100
