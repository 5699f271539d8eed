#!/usr/bin/env bash
# What takes more than one session or program to see. Runs in the directory that the walk-through leaves.
set -euo pipefail

expect_equal() {
  if [[ "$2" != "$3" ]]; then
    printf 'not true: %s\n  found:    %s\n  expected: %s\n' "$1" "$2" "$3" >&2
    exit 1
  fi
}

# encrypt_in DATABASE ARGUMENTS: north's ciphertext, from a new session.
encrypt_in() {
  PGCLIENTENCODING=UTF8 psql -qAt "$1" <<SQL | base64 -d
\lo_import north.pub
SELECT encode(pkeet_encrypt(lo_get(:LASTOID), $2), 'base64');
SQL
}

# Prints how many keys each transaction of the script parsed.
keys_parsed_by() {
  PGOPTIONS='-c client_min_messages=debug1 -c max_parallel_workers_per_gather=0' psql -q matching -f - 2>&1 <<<"$1" |
    sed -n 's/.*keys parsed in this transaction: //p' | xargs
}

distinct="$(for _ in 1 2 3 4; do encrypt_in north "'Ada'" | sha256sum; done | sort -u | wc -l)"
expect_equal "sessions forked from one server draw different randomness" "$distinct" 4

createdb --template=template0 --encoding=LATIN1 latin1
psql -q latin1 -c 'CREATE EXTENSION pkeet'
for database in north latin1; do
  encrypt_in "$database" "'Ada', 'Zürich'" >ada.bin
  expect_equal "the command decrypts what $database encrypts" \
    "$(pkeet decrypt --key north.key --label Zürich --in ada.bin)" Ada
done

printf 100250 | pkeet encrypt --pub south.pub --label ssn --secret-file context.secret --out query.bin
found="$(psql -qAt matching <<'SQL'
\lo_import query.bin
SELECT id FROM tags WHERE hospital = 'north' AND id <= 300
  AND tag = (SELECT pkeet_tag(trapdoor_for(query), query) FROM lo_get(:LASTOID) query);
SQL
)"
expect_equal "the server matches what the command encrypts" "$found" 250

readonly scan='SELECT count(tag) FROM (SELECT tag FROM tags ORDER BY id) alternating_keys;'
expect_equal "a key is parsed once in a transaction" "$(keys_parsed_by "BEGIN; $scan $scan COMMIT;")" 3
expect_equal "no key outlives its transaction" "$(keys_parsed_by "$scan BEGIN; $scan ROLLBACK; $scan")" "3 3 3"

createdb restored
pg_dump matching | psql -q restored -o /dev/null
expect_equal "a dump restores, with its index" "$(psql -qAt restored -c 'SELECT count(*) FROM matches')" \
  "$(psql -qAt matching -c 'SELECT count(*) FROM sharded_matches')"

tag="$(psql -qAt restored -c "SELECT tag FROM tags WHERE hospital = 'south' AND id = 1")"
expect_equal "an indexed tag outlives the trapdoors" "$(psql -qAt restored -c 'DELETE FROM trapdoors' \
  -c 'SET enable_seqscan = off' -c "SELECT hospital, id FROM tags WHERE tag = '$tag' ORDER BY 1" | xargs)" \
  "north|201 south|1"
