# shellcheck shell=bash
# Throw-away PostgreSQL clusters on loopback. They live in $scratch, and run a copy of the server in $scratch/root.

server_programs="$("${PG_CONFIG:-pg_config}" --bindir)"

# The server refuses to run as root, and its user may be unable to read the checkout or anything in $TMPDIR.
scratch="$(mktemp -d /tmp/pkeet-postgres.XXXXXX)"
chmod 711 "$scratch"

as_server() {
  if ((EUID == 0)); then
    (cd / && setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups "$@")
  else
    "$@"
  fi
}

remove_clusters() {
  local pid_file
  for pid_file in "$scratch"/clusters/*/postmaster.pid; do
    if [[ -f "$pid_file" ]]; then
      as_server "$server_programs/pg_ctl" stop --silent --mode=immediate -D "${pid_file%/*}" || true
    fi
  done
  rm -rf "$scratch"
}
trap remove_clusters EXIT
trap 'exit 1' HUP INT TERM

# No setting of the caller's may lead psql to another server. Other users can reach loopback, hence the password.
unset "${!PGHOST@}" "${!PGSERVICE@}" "${!PGSSL@}" PGDATABASE PGOPTIONS PGCLIENTENCODING
export PATH="$server_programs:$PATH" PSQLRC="$scratch/psqlrc" PGHOST=127.0.0.1 PGUSER=pkeet PGPASSWORD
PGPASSWORD="$(od -An -N16 -tx1 /dev/urandom | tr -d ' ')"
printf '%s\n' '\set ON_ERROR_STOP on' >"$PSQLRC"

# The server finds its files relative to its own path, so a copy of it can have an extension that the system lacks.
copy_server() {
  local directory
  install -D -t "$scratch/root$server_programs" "$server_programs/postgres"
  for directory in "$("${PG_CONFIG:-pg_config}" --pkglibdir)" "$("${PG_CONFIG:-pg_config}" --sharedir)"; do
    mkdir -p "$scratch/root$directory"
    cp --recursive --symbolic-link "$directory/." "$scratch/root$directory"
  done
  # These would be links to an installed release.
  find "$scratch/root" -name 'pkeet*' -type l -delete
}

create_template_cluster() {
  install -d -m 700 "$scratch/clusters"
  echo "$PGPASSWORD" >"$scratch/clusters/password"
  ((EUID != 0)) || chown -R nobody "$scratch/clusters"
  as_server "$server_programs/initdb" -D "$scratch/clusters/template" --no-sync --locale=C --encoding=UTF8 \
    --username="$PGUSER" --auth=scram-sha-256 --pwfile="$scratch/clusters/password" >/dev/null
  cat >>"$scratch/clusters/template/postgresql.conf" <<SETTINGS
listen_addresses = '$PGHOST'
unix_socket_directories = ''
autovacuum = off
fsync = off
log_statement = all
log_parameter_max_length = 1kB
idle_in_transaction_session_timeout = 2min
wal_retrieve_retry_interval = 10ms
SETTINGS
}

# start_cluster NAME [SERVER OPTIONS]: prints the port. The log is $scratch/clusters/NAME.log.
start_cluster() {
  local data="$scratch/clusters/$1" port
  as_server cp -a "$scratch/clusters/template" "$data"
  # Only binding a port shows that it is free.
  for _ in 1 2 3 4 5; do
    port=$((20000 + RANDOM % 12000))
    if as_server "$server_programs/pg_ctl" start --silent -D "$data" -l "$data.log" \
      -p "$scratch/root$server_programs/postgres" -o "-p $port ${*:2}" >&2; then
      echo "$port"
      return
    fi
  done
  cat "$data.log" >&2
  return 1
}
