# shellcheck shell=bash
# The sample tables, encrypted as north and south, and helpers for the scripts on results.
parties p
printf '%064d\n' 1 >secret
install -m 644 "$ROOT"/examples/tables/samples/{north,south}.csv .
quietly pkeet plan --in north.csv --columns given:name,surname:name,born:date,street:name,postcode:code \
  --names given,surname --address street,postcode --out plan

# send NAME [FLAGS]: encrypts NAME.csv as NAME, by default with its ids.
send() {
  local flags=("${@:2}")
  ((${#flags[@]} > 0)) || flags=(--id id)
  quietly pkeet encrypt-csv --plan plan --pub p.pub --secret-file secret --in "$1.csv" --out "$1" "${flags[@]}"
}

link() {
  pkeet link --trapdoor p.trapdoor "$@"
}

# Shows only the warnings and errors.
link_quietly() {
  link "$@" 2>&1 | sed '/ read, \|: since the \| people\| person\| had no key/d'
}

# people FOLDER: prints each id with its number.
people() {
  tail -n +2 "$1/people.csv" | cut -d , -f 2,3 | paste -sd ' '
}

# verdicts LINE...: prints a file of verdicts.
verdicts() {
  printf '%s\n' table_a,id_a,table_b,id_b,verdict "$@"
}

send north
send south
