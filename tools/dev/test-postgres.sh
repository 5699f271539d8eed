#!/usr/bin/env bash
# Test the PostgreSQL extension in throw-away clusters; arguments go to "bazel build".
set -euo pipefail
source tools/packages.sh
source tools/code_blocks.sh
# shellcheck source=examples/postgres/tests/helpers.sh
source "$PWD/examples/postgres/tests/helpers.sh"

require_server() {
  local version had_server=true
  version="$(postgres_version)"
  [[ -x "/usr/lib/postgresql/$version/bin/postgres" ]] || had_server=false
  require_command_packages "postgresql-$version" "postgresql-server-dev-$version" openssl
  # Installing Debian's package starts a cluster that nobody asked for.
  if ! $had_server && has_apt && as_root pg_ctlcluster "$version" main status >/dev/null 2>&1; then
    as_root pg_ctlcluster "$version" main stop
  fi
}

without_padding() {
  sed 's/ *$//; /^$/d; /^([0-9]* rows\?)$/d' "$1"
}

# Runs each sh and sql block. A text block is what the block before it must print.
run_walk_through() {
  local block
  for block in "$scratch"/blocks/*; do
    case "$block" in
      *.sh) bash -euo pipefail "$block" >output ;;
      *.sql) psql -q matching -f "$block" >output ;;
      *.text) diff -u "$block" <(without_padding output) ;;
    esac
  done
}

# run_scripts DATABASE SCRIPT...
run_scripts() {
  local script
  for script in "${@:2}"; do
    echo "dev: $script"
    case "$script" in
      *.sql) psql -q "$1" -o /dev/null -f "$tests/helpers.sql" -f "$tests/$script" ;;
      *.sh) bash "$tests/$script" ;;
    esac
  done
}

check_logs() {
  grep -q 'pkeet_import_keys' "$scratch/clusters/main.log"
  expect_equal "a secret reached a log" \
    "$(cat "$scratch"/clusters/*.log | shows_any_of {north,south}.{trapdoor,grant} context.secret)" no
}

# Inline code in newer headers calls these, and a server of an earlier minor release would not load the module.
check_imports() {
  local imports
  imports="$(nm --dynamic --undefined-only bazel-bin/examples/postgres/pkeet.so)"
  expect_match "the module's imports are listed" "$imports" SPI_execute
  expect_equal "it needs nothing that a minor release added" \
    "$(grep -oE 'heap_datum_check|DatumGetHeapTupleHeader' <<<"$imports")" ''
}

require_server
bazel build "$@" //examples/postgres:pkeet.so //examples/cli:pkeet
check_imports

source examples/postgres/tests/clusters.sh
(umask 022 && copy_server && DESTDIR="$scratch/root" examples/postgres/install.sh)
EXTENSION_FILES="$scratch/root$("${PG_CONFIG:-pg_config}" --sharedir)/extension"
export EXTENSION_FILES
add_update 1.0 released <"$tests/released_1_1.sql"
install -D -t "$scratch/bin" bazel-bin/examples/cli/pkeet
PATH="$scratch/bin:$PATH"
split_code_blocks docs/postgresql.md "$scratch/blocks"
split_code_blocks docs/postgresql-reference.md "$scratch/reference"

create_template_cluster
# The main server loads the extension before it forks, and the shards after.
PGPORT="$(start_cluster main -c wal_level=logical -c shared_preload_libraries=pkeet)"
PORT0="$(start_cluster shard0)"
PORT1="$(start_cluster shard1)"
export PGPORT PORT0 PORT1 SHARD_PASSWORD="$PGPASSWORD"

mkdir -m 700 "$scratch/work"
cp "$scratch"/reference/*.pgsql "$scratch/work/migration.sql"
cd "$scratch/work"
expect_equal "the default allows every set" \
  "$(psql -qAt -p "$PORT0" postgres -c "LOAD '\$libdir/pkeet'" -c 'SHOW pkeet.allowed_sets')" all
echo "dev: docs/postgresql.md"
run_walk_through
for role in keeper loader analyst; do
  echo "ALTER ROLE $role LOGIN PASSWORD '$PGPASSWORD';"
done | psql -q matching
run_scripts matching joins.sql

# Two runs side by side, each with a database of its own. "old" has the schema of version 1.0.
createdb --template=matching --strategy=file_copy twin
run_scripts matching privileges.sql triggers.sql functions.sql bad_input.sql keyring.sql sessions.sh parallel.sh \
  tables.sh allowed_sets.sh &
createdb old
psql -q old -o /dev/null -v is_shard=false -f "$tests/schema_1_0.sql"
run_scripts twin copies.sh secrecy.sh upgrade_1_0.sh upgrade_1_1.sh names.sh
wait "$!"
check_logs
echo "dev: the PostgreSQL extension passed"
