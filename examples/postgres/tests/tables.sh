#!/usr/bin/env bash
# Tables from pkeet encrypt-csv: SQL gives the pairs that pkeet join gives, or says what is wrong.
set -euo pipefail
# shellcheck source=examples/postgres/tests/helpers.sh
source "${BASH_SOURCE[0]%/*}/helpers.sh"

# encrypt KEY [FLAGS]: from standard input to standard output, with two match keys and a kept column.
encrypt() {
  pkeet encrypt-csv --pub "$1.pub" --id id --keep ward --on name --on ssn:digits "${@:2}" 2>/dev/null
}

# load A B SECRET...: prints SQL that loads two files, and imports those secrets into a keyring of their own.
load() {
  local file
  echo "BEGIN; SET ROLE keeper; SELECT pkeet_create_keyring('ring') \\gset"
  for file in "${@:3}"; do
    printf '%s\n' "\\lo_import $file" "SELECT pkeet_import_keys('ring', :LASTOID) \\gset"
  done
  printf '%s\n' 'CREATE TABLE a (id text, ward text, name text, ssn text); CREATE TABLE b (LIKE a);' \
    "\\copy a FROM $1 (FORMAT csv)" "\\copy b FROM $2 (FORMAT csv)"
}

readonly join="SELECT string_agg(id_a || '>' || id_b, ' ' ORDER BY id_a, id_b) FROM pkeet_join_tables('ring', 'a', 'b')"

joined() {
  run_as keeper matching "$(load "$@")" "$join;"
}

# joined_by_command A B SECRET...: the pairs of pkeet join, in the same form.
joined_by_command() {
  local file flags=()
  for file in "${@:3}"; do
    flags+=("--${file##*.}" "$file")
  done
  pkeet join "${flags[@]}" "$1" "$2" >command_pairs.csv 2>command.log || cat command.log
  run_as keeper matching 'CREATE TEMP TABLE found (id_a text, id_b text);' \
    '\copy found FROM command_pairs.csv (FORMAT csv, HEADER)' \
    "SELECT string_agg(id_a || '>' || id_b, ' ' ORDER BY id_a, id_b) FROM found;"
}

# expect_pairs CLAIM A B SECRET...: the command puts an apostrophe before the first id, which looks like a formula.
expect_pairs() {
  expect_equal "$1, in SQL" "$(joined "${@:2}")" "$expected"
  expect_equal "$1, by pkeet join" "$(joined_by_command "${@:2}")" "'$expected"
}

# after CHANGE [QUERY]: the outcome for a.csv and b.csv once the SQL has changed them.
after() {
  run_as keeper matching "$(load a.csv b.csv a.grant b.grant)" "$1;" "${2:-$join};"
}

printf '%s\n' id,ward,name,ssn 'A1,pkeet-v2/x,Ada,1' '"A,""2",,Bob,' '-3,UEtFVA,,3' 'Zoë,,Zoe,4' A5,,Eve,5 >a1.plain
printf '%s\n' id,ward,name,ssn A6,,Fay,6 A7,,Gus,7 >a2.plain
printf '%s\n' id,ward,name,ssn B1,,ADA,1 B2,,Bob,20 B3,,Cy,3 B4,,Zoe, B6,,Fay,60 B8,,Hal,8 >b.plain
readonly expected='-3>B3 A,"2>B2 A1>B1 A6>B6 Zoë>B4'

# Two batches under keys of two sets, with their lines sorted.
{ encrypt north --batch <a1.plain && encrypt rotated --batch <a2.plain; } | sort >a.csv
encrypt south --batch <b.plain >b.csv
encrypt south <b.plain >b1.csv
pkeet grant --key north.key --key rotated.key --in a.csv --out a.grant 2>/dev/null
pkeet grant --key south.key --in b.csv --out b.grant 2>/dev/null

expect_pairs "by grants" a.csv b.csv a.grant b.grant
expect_pairs "by trapdoors" a.csv b.csv {north,rotated,south}.trapdoor
expect_pairs "with a table of single ciphertexts" a.csv b1.csv a.grant south.trapdoor

pkeet keygen --set Compact-1024 --key compact.key --pub compact.pub
pkeet trapdoor --key compact.key --out compact.trapdoor
encrypt compact --batch <b.plain >compact.csv
encrypt compact <b.plain >compact1.csv
pkeet grant --key compact.key --in compact.csv --out compact.grant 2>/dev/null
expect_pairs "a compact batch" a.csv compact.csv a.grant compact.grant
expect_pairs "compact ciphertexts" a.csv compact1.csv a.grant compact.trapdoor

# The second hybrid needs Botan 3.6.
for set in Compact-1024-X25519 $(pkeet keygen --help | grep -o ML-KEM-768-X25519); do
  pkeet keygen --force --set "$set" --key hybrid.key --pub hybrid.pub
  pkeet trapdoor --force --key hybrid.key --out hybrid.trapdoor
  encrypt hybrid --batch <b.plain >hybrid.csv
  encrypt hybrid <b.plain >hybrid1.csv
  pkeet grant --force --key hybrid.key --in hybrid.csv --out hybrid.grant 2>/dev/null
  expect_pairs "a batch of $set" a.csv hybrid.csv a.grant hybrid.grant
  expect_pairs "ciphertexts of $set" a.csv hybrid1.csv a.grant hybrid.trapdoor
done

expect_equal "with repeated rows" "$(after 'INSERT INTO a TABLE a')" "$expected"

expect_equal "each capsule is opened once for 600 rows" "$(work_of 'capsules opened' \
  "SELECT count(*) FROM pkeet_join_tables('keyring', 'north_table', 'south_table');")" 2
expect_equal "and once in a transaction, however batches alternate" "$(work_of 'capsules opened' \
  "$(load a.csv b.csv {north,rotated,south}.trapdoor)
   INSERT INTO a SELECT a.* FROM generate_series(1, 9), a; $join; $join; ROLLBACK;")" 3

# The last lines of a grant are its token.
sed "$(($(wc -l <b.grant) - 2))y/ABCDEFGHIJKLMNOPQRSTUVWXYZ/BCDEFGHIJKLMNOPQRSTUVWXYZA/" b.grant >damaged.grant
expect_match "a damaged grant" "$(joined a.csv b.csv a.grant damaged.grant)" 'ERROR: .*refused'
expect_pairs "a trapdoor beside it" a.csv b.csv a.grant damaged.grant south.trapdoor
expect_match "a grant for another table" "$(joined a.csv b.csv a.grant south.grant)" 'no grant for batch'
expect_match "a grant reads no ciphertext" "$(joined a.csv b1.csv a.grant b.grant)" 'no trapdoor for key'
head -n 4 b.csv >cut.csv
expect_match "a file cut at a line end" "$(joined a.csv cut.csv a.grant b.grant)" 'ERROR: .*end row is missing'
expect_match "a missing row" "$(after "DELETE FROM b WHERE id = 'B8'")" 'ERROR: .*of .*b: rows are missing.*9 of 11'
expect_match "a repeat does not make up for it" \
  "$(after "DELETE FROM b WHERE id = 'B8'; INSERT INTO b SELECT * FROM b WHERE id = 'B1'")" 'ERROR: .*rows are missing'
expect_match "an emptied cell" "$(after "UPDATE b SET ssn = NULL WHERE id = 'B3'")" 'ERROR: .*10 of 11'
expect_match "no data row" "$(after "DELETE FROM b WHERE id LIKE 'B%'")" 'ERROR: .*0 of 11'
expect_match "only a capsule" "$(after "DELETE FROM b WHERE name LIKE 'UEtFUg%'")" 'ERROR: .*end row is missing'
expect_match "only a header" "$(after "DELETE FROM b WHERE name LIKE 'UEtF%'")" 'ERROR: .*capsule is missing'
expect_match "a changed id" "$(after "UPDATE b SET id = 'B9' WHERE id = 'B8'")" 'ERROR: .*CONTEXT: .*"B9"'
expect_match "a data row as the end row" "$(after "UPDATE b SET id = NULL WHERE id = 'B8'")" 'ERROR: .*refused'
expect_match "no header" "$(after "DELETE FROM b WHERE id = 'id'")" 'ERROR: .*no header row.*without HEADER'
expect_match "two headers" "$(after "INSERT INTO b VALUES ('id', 'ward', 'pkeet-v2/x:text')")" 'header rows that differ'
expect_match "two formats" "$(after "UPDATE b SET ssn = 'pkeet-v3/x' WHERE id = 'id'")" 'ERROR: .*unknown format'
expect_match "a later format" "$(after "UPDATE b SET name = 'name', ssn = 'pkeet-v9/x' WHERE id = 'id'")" \
  'ERROR: .*unknown format: pkeet-v9'

# Formats 3 and 4 have one encrypted column, the last, after any kept ones.
for format in 3 4; do
  for columns in 'id, ssn' 'id, ward, name, ssn'; do
    planned="UPDATE b SET ssn = coalesce(ssn, name), name = 'kept';
      UPDATE b SET ssn = 'pkeet-v$format/a plan' WHERE id = 'id'; CREATE TABLE c AS SELECT $columns FROM b"
    for call in "pkeet_table_tags('ring', 'c')" "pkeet_join_tables('ring', 'a', 'c')"; do
      expect_match "$call names format $format with the columns $columns" "$(after "$planned" "SELECT * FROM $call")" \
        "ERROR: +pkeet: public.c is in format $format.*\"pkeet link\""
    done
  done
done

readonly lenient="SELECT count(*) FROM pkeet_join_tables('ring', 'a', 'b', allow_missing_rows => true)"
expect_match "missing rows can be allowed" "$(after "DELETE FROM b WHERE id = 'B1'" "$lenient")" \
  $'WARNING: .*rows are missing.*\n4$'
expect_match "a missing capsule cannot" "$(after "DELETE FROM b WHERE name LIKE 'UEtFVA%'" "$lenient")" \
  'ERROR: .*its capsule is missing'

encrypt south --batch --label other <b.plain >other.csv
expect_match "no shared context" "$(joined a.csv other.csv a.grant south.trapdoor)" 'ERROR: .*nothing in the context'
cat b.csv other.csv >mixed.csv
expect_match "a context without a partner" "$(joined a.csv mixed.csv a.grant south.trapdoor)" \
  'WARNING: .*nothing in the context of .*pkeet-v2/name:text in b.*Zoë>B4$'

readonly objects="CREATE VIEW objects AS SELECT
  (SELECT decode(name, 'base64') FROM b WHERE name LIKE 'UEtFVA%') AS capsule,
  (SELECT decode(name, 'base64') FROM a WHERE name LIKE 'UEtFVA%' LIMIT 1) AS other_capsule,
  (SELECT decode(name, 'base64') FROM b WHERE id = 'B1') AS record"
while IFS='|' read -r call pattern; do
  expect_match "$call" "$(after "$objects" "SELECT $call FROM objects")" "$pattern"
done <<'CASES'
length(pkeet_record_tag('ring', capsule, record, 'B1')), pkeet_batch_id(capsule) = pkeet_batch_id(record)|^40.t$
pkeet_record_tag('ring', other_capsule, record, 'B1')|wrong batch
pkeet_record_tag('ring', NULL, record, 'B1')|capsule is NULL
pkeet_record_tag('ring', capsule, record, NULL)|associated data is NULL
pkeet_record_tag('ring', capsule, substr(record, 1, 200), 'B1')|truncated
pkeet_ciphertext_tag('keyring', capsule)|ERROR: .*capsule
pkeet_tag((SELECT secret FROM keyring WHERE kind = 'trapdoor' LIMIT 1), capsule)|ERROR: .*capsule
CASES

# The loader's keyring claims the grant's id. It must not get at a batch that the keeper opened in the same transaction.
expect_match "an open batch serves only its keyring" "$(run_as "$PGUSER" matching \
  "$(load a.csv b.csv a.grant b.grant)" "$objects; GRANT SELECT ON objects TO loader; $join;" \
  'SET ROLE loader;' "SELECT pkeet_create_keyring('pg_temp.mine');" \
  "INSERT INTO mine SELECT pkeet_batch_id(record), 'junk', 'grant' FROM objects;" \
  "SELECT pkeet_record_tag('mine', capsule, record, 'B1') FROM objects;")" 'Zoë>B4.*ERROR: .*neither PEM nor DER'

expect_match "the keeper reads no relation of the loader's" "$(run_as "$PGUSER" matching 'BEGIN;' \
  'CREATE VIEW bait AS TABLE north_table; ALTER VIEW bait OWNER TO loader; GRANT SELECT ON bait TO keeper;' \
  'SET ROLE keeper;' "SELECT pkeet_table_tags('keyring', 'bait');")" 'bait must belong to the owner'

# A schema that others can write to, ahead of pg_catalog.
expect_equal "no function follows the caller's search_path" "$(run_as "$PGUSER" matching \
  'CREATE SCHEMA traps; GRANT USAGE ON SCHEMA traps TO PUBLIC;' \
  "CREATE FUNCTION traps.decode(text, text) RETURNS bytea RETURN (1 / (random() * 0))::text::bytea;" \
  "CREATE FUNCTION traps.pkeet_serial(bytea) RETURNS bigint RETURN 1 / (random() * 0);" \
  "CREATE FUNCTION traps._pkeet_keyring_id(bytea) RETURNS bytea RETURN (1 / (random() * 0))::text::bytea;" \
  "$(load a.csv b.csv a.grant)" 'SET search_path = traps, public, pg_catalog;' '\lo_import b.grant' \
  "SELECT pkeet_import_keys('ring', :LASTOID) \\gset" "$join;")" "$expected"
psql -q matching -c 'SET client_min_messages = warning' -c 'DROP SCHEMA traps CASCADE'
