#!/usr/bin/env bash
# Time the table commands; name any of formats, threads, million, linking, linking_million and frequent_patient to run only those.
set -euo pipefail
source tools/packages.sh

# linking_ten_million runs only when it is named, since it needs 40 GB of disk.
parts=("$@")
((${#parts[@]} > 0)) || parts=(formats threads million linking linking_million frequent_patient)
for part in "${parts[@]}"; do
  [[ "$part" =~ ^(formats|threads|million|frequent_patient|linking(_million|_ten_million)?)$ ]] || { echo "dev: unknown benchmark '$part'" >&2 && exit 2; }
done

require_command_packages time
bazel build //examples/cli:pkeet //tests/tables:blind_index
PATH="$PWD/bazel-bin/examples/cli:$PWD/bazel-bin/tests/tables:$PATH"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
pkeet keygen --key key --pub pub
pkeet trapdoor --key key --out trapdoor
pkeet secret --out secret

# Writes made-up people to a.csv and b.csv, in households of 2.5 on average. Nine in ten are in both, under one id, and a
# fifth of b.csv's cells have a typo. A second argument gives the first person so many more rows in b.csv.
generate() {
  awk -v rows="$1" -v visits="${2:-0}" '
    function word(choices,  number, text) {
      for (number = int(rand() * choices) + 1000; number > 0; number = int(number / 20))
        text = text substr("bcdfghjklmnpqrstvwxz", number % 20 + 1, 1) substr("aeiou", number % 5 + 1, 1)
      return toupper(substr(text, 1, 1)) substr(text, 2)
    }
    function invent() {
      born = sprintf("%d-%02d-%02d", 1930 + rand() * 90, 1 + rand() * 12, 1 + rand() * 28)
      if (home == "" || rand() < 0.4)
        home = word(50000) "," int(1 + rand() * 500) "," word(20000) " Street," word(9000) "," word(5000) "," \
          int(1000 + rand() * 9000)
      split(word(2000) "," home, cells, ",")
    }
    function mistyped(text,  place) {
      place = 1 + int(rand() * length(text))
      return substr(text, 1, place - 1) (text ~ /^[0-9]/ ? int(rand() * 10) : "y") substr(text, place + 1)
    }
    function line(id, typos,  i, text) {
      text = id "," born
      for (i = 1; i <= 7; ++i) text = text "," (typos && rand() < 0.2 ? mistyped(cells[i]) : cells[i])
      return text
    }
    BEGIN {
      srand(1)
      header = "id,born,given,surname,number,street,house,town,postcode"
      print header >"a.csv"
      print header >"b.csv"
      for (row = 1; row <= rows; ++row) {
        invent()
        print line(row, 0) >"a.csv"
        for (; visits > 0; --visits) print line(row, 1) >"b.csv"
        if (row % 10 == 0) invent()
        print line(row % 10 == 0 ? rows + row : row, 1) >"b.csv"
      }
    }'
}

# Sets cpu and wall, in seconds, and memory, in MB, from the fastest of RUNS runs. The output goes to $output,
# or nowhere.
measure() {
  rm -f timings
  for _ in $(seq "${RUNS:-3}"); do
    command time -a -o timings -f '%e %U %S %M' "$@" <"${input:-/dev/null}" >"${output:-/dev/null}" 2>log ||
      { cat log >&2 && exit 1; }
  done
  read -r wall cpu memory < <(sort -n timings | awk 'NR == 1 { print $1, $2 + $3, int($4 * 1.024 / 1000) }')
}

calculate() {
  awk "BEGIN { printf \"%.2f\", $1 }"
}

encrypt_csv=(encrypt-csv --pub pub --secret-file secret --id id)

# Makes a.enc and b.enc with the flags given.
encrypt_both() {
  local side
  for side in a b; do
    pkeet "${encrypt_csv[@]}" "$@" --in "$side.csv" >"$side.enc" 2>log || { cat log >&2 && exit 1; }
  done
  sync a.enc b.enc # Or the kernel would write them out during the measurement.
}

# Measures both commands on `threads` threads. The flags are for encrypt-csv.
measure_job() {
  encrypt_both "$@"
  measure pkeet "${encrypt_csv[@]}" "$@" --in a.csv --threads "$threads"
  encrypt_cpu=$cpu encrypt_wall=$wall encrypt_memory=$memory
  measure pkeet join --trapdoor trapdoor --threads "$threads" a.enc b.enc
}

# Makes tables of that many rows, with only the columns of the one match key unless a second argument says "all".
start() {
  rows=$1
  generate "$rows"
  if [[ "${2:-}" != all ]]; then
    for side in a b; do
      cut -d , -f 1-4 "$side.csv" >narrow && mv narrow "$side.csv"
    done
  fi
}

one_key=(--on 'surname,given,born:date')

formats() {
  echo "CPU microseconds a row on one thread, and bytes a row:"
  local threads=1 encrypt=() join=() flags
  for flags in '10000' '300000 --batch'; do
    read -ra flags <<<"$flags"
    start "${flags[0]}"
    measure_job "${one_key[@]}" "${flags[@]:1}"
    encrypt+=("$(calculate "1e6 * $encrypt_cpu / $rows")")
    join+=("$(calculate "1e6 * $cpu / (2 * $rows)")")
    echo "  format ${#join[@]}: encrypt-csv ${encrypt[-1]}, join ${join[-1]}, file $(($(stat -c %s a.enc) / rows))"
  done
  echo "  ratio: encrypt-csv $(calculate "${encrypt[0]} / ${encrypt[1]}"), join $(calculate "${join[0]} / ${join[1]}")"
  input=a.csv measure blind_index
  echo "  a plain HMAC of each value: $(calculate "1e6 * $cpu / $rows")"
}

# Runs a command on one thread and on two by turns, so that a slow minute of the machine's hits both alike.
compare_threads() {
  local alone ratios=()
  for _ in {1..11}; do
    RUNS=1 measure pkeet "$@" --threads 1
    alone=$wall
    RUNS=1 measure pkeet "$@" --threads 2
    ratios+=("$(calculate "$alone / $wall")")
  done
  mapfile -t ratios < <(printf '%s\n' "${ratios[@]}" | sort -n)
  echo "  $1: ${ratios[5]} (${ratios[0]} to ${ratios[10]})"
}

threads() {
  start 300000
  encrypt_both "${one_key[@]}" --batch
  echo "Speed on two threads over one, for $rows rows a side; the median of 11 pairs of runs, and their range:"
  compare_threads "${encrypt_csv[@]}" "${one_key[@]}" --batch --in a.csv
  compare_threads join --trapdoor trapdoor a.enc b.enc
}

million() {
  echo "One match key, on every core:"
  local threads=0 size
  for size in 100000 1000000; do
    start "$size"
    measure_job --batch "${one_key[@]}"
    echo "  $rows rows a side: encrypt-csv $encrypt_wall s and $encrypt_memory MB, join $wall s and $memory MB"
  done
}

readonly eight_columns=born:date,given:name,surname:name,number:code,street:name,house:name,town:name,postcode:code

# Prints the precision and the recall of the result of link. A person is in a.csv under a row's own id.
score_people() {
  awk -F , -v rows="$rows" '
    NR > 1 { found += seen[$3]++; if ($1 == "a.enc") person[$2] = $3; else right += $2 in person && person[$2] == $3 }
    END { printf "precision %.4f, recall %.4f", right / found, right / (rows - int(rows / 10)) }' people
}

# Makes plan, a.enc and b.enc for that version, from the tables that start has made. It measures encrypting a.csv.
encrypt_with_plan() {
  local names=(--family surname)
  (($1 == 1)) || names=(--names 'given,surname')
  pkeet plan --in a.csv --columns "$eight_columns" "${names[@]}" --address number,street,house,town,postcode \
    --out plan 2>log || { cat log >&2 && exit 1; }
  output=b.enc RUNS=1 measure pkeet "${encrypt_csv[@]}" --plan plan --in b.csv
  output=a.enc RUNS=1 measure pkeet "${encrypt_csv[@]}" --plan plan --in a.csv
  sync a.enc b.enc
}

# Reports on linking with each version of the plan. Sets link_encrypt_cpu and link_cpu, for version 2.
measure_linking() {
  local version encrypt=() link=()
  for version in 1 2; do
    encrypt_with_plan "$version"
    [[ "${RUNS:-}" == 1 ]] || measure pkeet "${encrypt_csv[@]}" --plan plan --in a.csv
    link_encrypt_cpu=$cpu
    encrypt+=("$(calculate "1e6 * $cpu / $rows")")
    echo -n "  version $version, $rows rows a side, $(($(stat -c %s a.enc) / rows)) bytes a row:" \
      "encrypt-csv $wall s and $memory MB, "
    output=people measure pkeet link --distinct --trapdoor trapdoor a.enc b.enc
    link_cpu=$cpu
    link+=("$(calculate "5e5 * $cpu / $rows")")
    echo "link $wall s and $memory MB; $(score_people)"
  done
  echo "CPU microseconds a row, in version 1 and version 2, and their ratio:"
  echo "  encrypt-csv ${encrypt[0]}, ${encrypt[1]}: $(calculate "${encrypt[1]} / ${encrypt[0]}")"
  echo "  link ${link[0]}, ${link[1]}: $(calculate "${link[1]} / ${link[0]}")"
}

# Compares link on a.enc and b.enc with and without a folder of results, by turns.
measure_results() {
  local link=(pkeet link --distinct --trapdoor trapdoor a.enc b.enc) plain_cpu plain_memory first
  echo "CPU and memory with --results over those without, in a first month and in a second:"
  for _ in 1 2 3; do
    rm -rf first second
    RUNS=1 output=people measure "${link[@]}"
    plain_cpu=$cpu plain_memory=$memory
    RUNS=1 measure "${link[@]}" --results first
    first="$(calculate "$cpu / $plain_cpu") and $(calculate "$memory / $plain_memory")"
    RUNS=1 measure "${link[@]}" --results second --previous first
    echo "  $first; $(calculate "$cpu / $plain_cpu") and $(calculate "$memory / $plain_memory")"
  done
}

linking() {
  echo "Linking on eight columns, on every core:"
  start 100000 all
  measure_linking
  encrypt_both --batch --on "any 3 of $eight_columns"
  measure pkeet "${encrypt_csv[@]}" --batch --on "any 3 of $eight_columns" --in a.csv
  encrypt_cpu=$cpu
  measure pkeet join --best --trapdoor trapdoor a.enc b.enc
  echo "  any 3 of: $(($(stat -c %s a.enc) / rows)) bytes a row; join --best $wall s and $memory MB"
  echo "CPU microseconds a row, with a plan of version 2 and with any 3 of, and their ratio:"
  echo "  encrypt-csv $(calculate "1e6 * $link_encrypt_cpu / $rows"), $(calculate "1e6 * $encrypt_cpu / $rows"):" \
    "$(calculate "$encrypt_cpu / $link_encrypt_cpu")"
  echo "  link or join $(calculate "5e5 * $link_cpu / $rows"), $(calculate "5e5 * $cpu / $rows"): $(calculate "$cpu / $link_cpu")"
}

linking_million() {
  echo "Linking a million:"
  start 1000000 all
  measure_linking
  measure_results
}

linking_ten_million() {
  echo "Linking ten million:"
  start 10000000 all
  RUNS=1 measure_linking
}

frequent_patient() {
  echo "Linking 100000 rows a side in version 2, without --distinct, where one patient has more rows:"
  local visits
  for visits in 0 500 5000 50000; do
    generate 100000 "$visits"
    encrypt_with_plan 2
    output=people measure pkeet link --trapdoor trapdoor a.enc b.enc
    echo "  $visits more: link $cpu s of CPU and $memory MB;" \
      "the patient's person has $(grep -c '^[ab].enc,1,1,' people) of their $((visits + 2)) rows"
  done
}

for part in "${parts[@]}"; do
  "$part"
done
