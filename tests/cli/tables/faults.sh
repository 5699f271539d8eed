# shellcheck shell=bash
# Helpers for made-up tables with a fault that people meet when they link records. A script writes a.csv, and b.csv to
# match it with, where row An is meant for row Bn. The FLAGS are those of encrypt-csv.
parties party
pkeet secret --out party.secret

lines() {
  printf '%s\n' "$@"
}

# Turns \t and \r into what they stand for.
unescape() {
  sed 's/\\t/\t/g; s/\\r/\r/g'
}

# in_both_formats COMMAND...: runs it with $format set to each, and gives its output and status once. If those differ
# between the formats, it complains on standard error, which no filter hides.
in_both_formats() {
  local format statuses=()
  for format in format-1 format-2; do
    "$@" >"$format.out" 2>&1
    statuses+=("$?")
  done
  cat format-1.out
  if ! diff format-1.out format-2.out >&2 || ((statuses[0] != statuses[1])); then
    echo "in_both_formats: the formats differ; their statuses are ${statuses[*]}" >&2
  fi
  return "${statuses[0]}"
}

# encrypt_side SIDE FLAGS...: encrypts SIDE.csv into SIDE.$format.
encrypt_side() {
  local batch=()
  [[ "$format" == format-1 ]] || batch=(--batch)
  rm -f "$1.$format"
  pkeet encrypt-csv --pub party.pub --secret-file party.secret "${batch[@]}" "${@:2}" --out "$1.$format" <"$1.csv"
}

# encrypt FLAGS...: prints the messages about a.csv.
encrypt() {
  in_both_formats encrypt_side a "$@"
}

stops_in_one_format() {
  encrypt_side a "$@"
  local status=$?
  ((status == 2)) || echo "stops: the exit status is $status"
  [[ ! -e "a.$format" ]] || echo "stops: there is an output file"
}

# stops FLAGS...: prints the messages about a.csv, and complains unless the command exits with 2 and writes no file.
stops() {
  in_both_formats stops_in_one_format "$@"
}

forms_in_one_format() {
  quietly encrypt_side a "$@" &&
    quietly pkeet decrypt-csv --key party.key --secret-file party.secret --in "a.$format" | sed 1d
}

# forms FLAGS...: prints the ids, kept cells and normal forms of a.csv.
forms() {
  in_both_formats forms_in_one_format "$@"
}

pairs_in_one_format() {
  quietly encrypt_side a --id id "$@" && quietly encrypt_side b --id id "$@" &&
    quietly pkeet join --trapdoor party.trapdoor "a.$format" "b.$format" | sed 1d | paste -sd ' ' | sed 's/^$/none/'
}

# pairs FLAGS...: prints the pairs of a.csv and b.csv on one line, or "none".
pairs() {
  in_both_formats pairs_in_one_format "$@"
}
