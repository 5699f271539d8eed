#!/usr/bin/env bash
# Test the PostgreSQL extension in throw-away clusters; arguments go to "bazel build".
set -euo pipefail
source tools/packages.sh
source tools/code_blocks.sh

readonly tests="$PWD/examples/postgres/tests"

require_server() {
  local had_server=true
  [[ -x /usr/lib/postgresql/15/bin/postgres ]] || had_server=false
  require_command_packages postgresql-15 postgresql-server-dev-15 openssl
  # Installing Debian's package starts a cluster that nobody asked for.
  if ! $had_server && is_debian_12 && as_root pg_ctlcluster 15 main status >/dev/null 2>&1; then
    as_root pg_ctlcluster 15 main stop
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

check_logs() {
  local secrets=() file
  for file in north.trapdoor south.trapdoor; do
    # An early piece, since a log may cut a long value short: as the file has it, and as SQL would print the file.
    secrets+=(-e "$(sed -n 3p "$file" | head -c 32)" -e "$(sed -n 3p "$file" | head -c 16 | od -An -tx1 | tr -d ' ')")
  done
  grep -q 'INSERT INTO trapdoors' "$scratch/clusters/main.log"
  if grep -lF "${secrets[@]}" -e "$(head -c 32 context.secret)" "$scratch"/clusters/*.log; then
    echo "dev: a trapdoor or the context secret reached that log" >&2
    return 1
  fi
}

require_server
bazel build "$@" //examples/postgres:pkeet.so //examples/cli:pkeet

source examples/postgres/tests/clusters.sh
(umask 022 && DESTDIR="$scratch/root" examples/postgres/install.sh)
install -D -t "$scratch/bin" bazel-bin/examples/cli/pkeet
PATH="$scratch/bin:$PATH"
split_code_blocks docs/postgresql.md "$scratch/blocks"

create_template_cluster
# The main server loads the extension before it forks, and the shards after.
PGPORT="$(start_cluster main -c shared_preload_libraries="$scratch/root$(pg_config --pkglibdir)/pkeet.so")"
PORT0="$(start_cluster shard0)"
PORT1="$(start_cluster shard1)"
export PGPORT PORT0 PORT1

mkdir -m 700 "$scratch/work"
cd "$scratch/work"
echo "dev: docs/postgresql.md"
run_walk_through
for script in joins plans functions bad_input; do
  echo "dev: $script.sql"
  psql -q matching -o /dev/null -f "$tests/helpers.sql" -f "$tests/$script.sql"
done
echo "dev: sessions.sh"
bash "$tests/sessions.sh"
check_logs
echo "dev: the PostgreSQL extension passed"
