#!/usr/bin/env bash
# No script binds a function or operator of a stranger, and the update frees an installation that 1.1 bound.
set -euo pipefail
# shellcheck source=examples/postgres/tests/helpers.sh
source "${BASH_SOURCE[0]%/*}/helpers.sh"

createdb trapped
psql -q trapped -f "$tests/overloads.sql"

# in_trapped STATEMENT...: runs them in a transaction that is not committed.
in_trapped() {
  run_as "$PGUSER" trapped 'BEGIN;' "$@"
}

# PostgreSQL records no dependency on its own functions and operators, so these are all strangers'.
readonly bound="SELECT 'bound to ' || count(DISTINCT refobjid) FILTER (WHERE refclassid = 'pg_proc'::regclass)
    || ' functions and ' || count(DISTINCT refobjid) FILTER (WHERE refclassid = 'pg_operator'::regclass) || ' operators'
  FROM pg_depend JOIN pg_proc ON classid = 'pg_proc'::regclass AND objid = oid
  WHERE proname ~ 'pkeet_' AND refobjid NOT IN (SELECT oid FROM pg_proc WHERE proname ~ 'pkeet_');"
readonly unbound='bound to 0 functions and 0 operators'
readonly update='ALTER EXTENSION pkeet UPDATE;'
readonly setup="SET ROLE keeper; SELECT pkeet_create_keyring('keyring') \\gset
  \\lo_import north.grant
  SELECT pkeet_import_keys('keyring', :LASTOID) \\gset
  CREATE TABLE a (id text, ssn text);
  \\copy a FROM north.encrypted.csv (FORMAT csv)
  RESET ROLE;"
readonly join="SET ROLE keeper; SELECT count(*) FROM pkeet_join_tables('keyring', 'a', 'a'); RESET ROLE;"

for version in 1.1 1.2 1.3; do
  expect_equal "a new $version runs no trap" \
    "$(in_trapped "CREATE EXTENSION pkeet VERSION '$version';" "$setup" "$join" "$bound")" "300"$'\n'"$unbound"
done

expect_match "the keeper's own call can still be caught, as the reference warns" \
  "$(in_trapped 'CREATE EXTENSION pkeet;' 'SET ROLE loader;' \
    'CREATE FUNCTION pkeet_join_tables(text, text, text) RETURNS boolean RETURN sprung();' "$join")" 'trap ran as keeper'

output="$(in_trapped "$(create_1_1 released)" "$setup" "$join" "$bound" "$update" '\echo updated' "$join" "$bound")"
expect_match "release 1.1 runs the traps" "${output%updated*}" 'a trap ran as keeper.*bound to 6 functions'
expect_match "the update names them" "${output%updated*}" \
  'WARNING: .*not its own: .*public.format\(text,text,regclass\)'
expect_equal "and none runs after it" "${output#*updated$'\n'}" "300"$'\n'"$unbound"

# Every name, and not only those that can be overloaded today: these scripts search public before pg_catalog, and public
# has a twin of each operator, and of each function that the scripts call.
with_public_first() {
  echo 'SET LOCAL search_path = public, pg_catalog;' | cat - "$1"
}
with_public_first "$tests/released_1_1.sql" | add_update 1.0 released_exposed
with_public_first "$EXTENSION_FILES/pkeet--1.0--1.1.sql" | add_update 1.0 exposed_first
with_public_first "$EXTENSION_FILES/pkeet--1.1--1.2.sql" | add_update 1.1 exposed_second
with_public_first "$EXTENSION_FILES/pkeet--1.2--1.3.sql" | add_update 1.2 exposed_third

readonly twin_operators="SET ROLE loader;
  SELECT format('CREATE OPERATOR public.%s (FUNCTION = %s, LEFTARG = %s, RIGHTARG = %s)',
    oprname, proname, oprleft::regtype, oprright::regtype)
  FROM pg_operator JOIN pg_proc p ON oprcode = p.oid
  WHERE oprkind = 'b' AND has_function_privilege(p.oid, 'EXECUTE') \\gexec
  RESET ROLE;"
called="$(cat "$EXTENSION_FILES"/pkeet--1.?--1.?.sql | grep -oP '\w+(?=\()' | sort -u | paste -sd,)"
readonly twin_functions="SELECT format('CREATE FUNCTION public.%I(%s) RETURNS %s LANGUAGE internal AS ''boolin''',
    proname, pg_get_function_arguments(oid), pg_get_function_result(oid))
  FROM pg_proc WHERE pronamespace = 'pg_catalog'::regnamespace AND proname = ANY ('{$called}')
    AND (proname, proargtypes) NOT IN (
      SELECT proname, proargtypes FROM pg_proc WHERE pronamespace = 'public'::regnamespace) \\gexec"

expect_equal "the script of 1.1 qualifies every name" \
  "$(in_trapped "$twin_operators" "$twin_functions" "$(create_1_1 exposed_first)" "$bound")" "$unbound"
expect_equal "so does that of 1.2" "$(in_trapped "$twin_operators" "$twin_functions" \
  "CREATE EXTENSION pkeet VERSION 'exposed_second';" "$bound")" "$unbound"
expect_equal "and that of 1.3" "$(in_trapped "$twin_operators" "$twin_functions" \
  "CREATE EXTENSION pkeet VERSION 'exposed_third';" "$bound")" "$unbound"
expect_match "the update unbinds operators too" \
  "$(in_trapped "$twin_operators" "$(create_1_1 released_exposed)" "$bound" "$update" "$setup" "$join" "$bound")" \
  "and [1-9][0-9]* operators.*WARNING: .*operator public.=\\(bytea,bytea\\).*"$'\n300\n'"$unbound\$"
