#!/usr/bin/env bash
# bundle.sh BUILT FOLDER: fills a new folder with the library from Bazel's folder BUILT, those it loads, and their licences.
set -euo pipefail
readonly built=$1 folder=$2 library=libbotan_pkeet_bundled.so
readonly on_every_system='^(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+))\.so'

fail() {
  echo "botan_pkeet: $*" >&2
  exit 1
}

# add_licence FILE: that of the Debian package which has the file, with the texts that it refers to.
add_licence() {
  local package copyright text
  package="$(dpkg-query --search "$(realpath "$1")" 2>/dev/null | cut -d : -f 1)" || true
  copyright="/usr/share/doc/$package/copyright"
  if [[ -z "$package" || ! -f "$copyright" ]]; then
    echo "botan_pkeet: found no licence for $1. Add it before you pass this wheel on." >&2
    return
  fi
  cp "$copyright" "$folder/licences/$package.txt"
  dpkg-query --show "$package" >>"$folder/versions.txt"
  while read -r text; do
    [[ ! -f "$text" ]] || cp "$text" "$folder/licences"
  done < <(grep -o '/usr/share/common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]' "$copyright")
}

mkdir -p "$folder/licences"
: >"$folder/versions.txt"
install "$built/$library" "$folder"
add_licence "$(<"$built/botan_path.txt")"
add_licence "$(pkg-config --variable=pcfiledir eigen3)/eigen3.pc"

# The loader takes two libraries of one name for the same, so each copy is named after its contents.
declare -A new_names
loaded="$(ldd "$built/$library")"
while read -r name arrow path; do
  [[ "$arrow" == '=>' && ! "${name##*/}" =~ $on_every_system ]] || continue
  path=${path% (0x*}
  [[ -f "$path" ]] || fail "cannot find $name, which the library loads"
  [[ "$name" != libbotan-* ]] || fail "the library loads $name, though Botan should be linked in"
  new_names[$name]="${name%%.so*}-$(sha256sum <"$path" | cut -c 1-8).so"
  install "$path" "$folder/${new_names[$name]}"
  add_licence "$path"
done <<<"$loaded"
sort -u -o "$folder/versions.txt" "$folder/versions.txt"

for file in "$folder"/*.so; do
  patchelf --set-soname "${file##*/}" "$file"
  # shellcheck disable=SC2016  # The loader expands it.
  patchelf --force-rpath --set-rpath '$ORIGIN' "$file"
  for name in "${!new_names[@]}"; do
    patchelf --replace-needed "$name" "${new_names[$name]}" "$file"
  done
done
