# shellcheck shell=bash
# What every shell test starts with. They run in the directory that the walk-through leaves.

# shellcheck disable=SC2034
tests="${BASH_SOURCE[0]%/*}"

fail() {
  printf 'not true: %s\n  found:    %s\n  expected: %s\n' "$@" >&2
  exit 1
}

expect_equal() {
  [[ "$2" == "$3" ]] || fail "$@"
}

# expect_match CLAIM TEXT REGEX
expect_match() {
  [[ "$2" =~ $3 ]] || fail "$@"
}

# run_as ROLE DATABASE STATEMENT...: logs in as the role, and prints results and errors. It goes on after an error.
run_as() {
  printf '%s\n' "${@:3}" | psql -qAt -v ON_ERROR_STOP=0 -U "$1" "$2" -c '\set ON_ERROR_STOP off' -f - 2>&1
}

# work_of WHAT SCRIPT: prints the extension's count of "keys parsed" or "capsules opened" in each transaction.
work_of() {
  PGOPTIONS='-c client_min_messages=debug1 -c max_parallel_workers_per_gather=0' psql -q matching -f - 2>&1 <<<"$2" |
    sed -n "s/.*$1 in this transaction: //p" | xargs
}

# Prints whether its input holds a piece of one of these files: as text, as SQL prints bytes, or as a plan's dump does.
# One piece is early, since a log may cut a long value short. One is late, where the secret follows the public key.
shows_any_of() {
  local file lines line piece pieces=()
  for file in "$@"; do
    mapfile -t lines < <(grep -v -e ----- "$file")
    for line in "${lines[${#lines[@]} > 1]}" "${lines[${#lines[@]} > 1 ? -2 : 0]}"; do
      piece="${line:32:24}"
      pieces+=(-e "$piece" -e "$(printf %s "$piece" | od -An -v -tx1 | tr -d ' \n')"
        -e "$(printf %s "$piece" | od -An -v -tu1 | tr -d ' \n')")
    done
  done
  if (($(tr -d ' \t\n' | LC_ALL=C grep -cF "${pieces[@]}") > 0)); then echo yes; else echo no; fi
}

# Prints the name of the setting that runs every query in a parallel worker. PostgreSQL 16 renamed it.
parallel_setting() {
  psql -qAt postgres -c "SELECT name FROM pg_settings WHERE name IN ('force_parallel_mode', 'debug_parallel_query')"
}

# Prints the version, and all that the catalog says of each member of the extension.
describe_extension() {
  psql -qAt "$1" <<'SQL'
SELECT extversion, extrelocatable, extconfig FROM pg_extension WHERE extname = 'pkeet';
SELECT pg_describe_object(classid, objid, 0), pg_get_functiondef(p.oid), proacl, obj_description(p.oid)
  FROM pg_depend JOIN pg_extension e ON refobjid = e.oid LEFT JOIN pg_proc p ON objid = p.oid
  WHERE extname = 'pkeet' AND deptype = 'e' ORDER BY 1;
SQL
}

# add_update FROM TO: makes its input the script between those versions of the extension.
add_update() {
  install -m 644 /dev/stdin "$EXTENSION_FILES/pkeet--$1--$2.sql"
}

# create_1_1 VERSION: prints SQL that installs a version from add_update, and has it pass for 1.1.
# The version "released" is released_1_1.sql: the script as release 1.1 shipped it, which must never change.
create_1_1() {
  echo "CREATE EXTENSION pkeet VERSION '$1'; UPDATE pg_extension SET extversion = '1.1' WHERE extname = 'pkeet';"
}
