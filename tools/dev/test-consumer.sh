#!/usr/bin/env bash
# Build and run examples/consumer as another project would, in each way that docs/installing.md gives.
set -euo pipefail
source tools/packages.sh
source tools/code_blocks.sh

require_library_packages git
readonly checkout="$PWD" page="$PWD/docs/installing.md"
scratch="$(mktemp -d)"

# One output base, and a cache that outlasts a change of repository, so that the library compiles once.
consumer_bazel() {
  (cd "$scratch/consumer" && bazel --nohome_rc --output_base="$scratch/output" "$@")
}

clean_up() {
  [[ ! -d "$scratch/output" ]] || consumer_bazel shutdown 2>/dev/null || true
  chmod -R u+w "$scratch"
  rm -rf "$scratch"
}
trap clean_up EXIT

fail() {
  cat "$scratch/log" >&2
  echo "dev: $*" >&2
  exit 1
}

run_consumer() {
  consumer_bazel run --disk_cache="$scratch/cache" "$@" //:consumer >"$scratch/log" 2>&1
}

expect_success() {
  echo "dev: $1"
  run_consumer "${@:2}" || fail "the consumer failed"
  grep -q '2 distinct names' "$scratch/log" || fail "the consumer gave another answer"
}

expect_message() {
  echo "dev: refused with \"$1\""
  ! run_consumer "${@:2}" || fail "the build should have failed"
  grep -qF "$1" "$scratch/log" || fail "the build failed with another message"
}

# Publishes the working tree, uncommitted changes too, as a git repository and an archive.
publish() {
  local git=(git -C "$scratch/botan_pkeet" -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false)
  mkdir "$scratch/botan_pkeet"
  tar -c --exclude=.git --exclude='bazel-*' --exclude=./dist . | tar -x --no-same-owner -C "$scratch/botan_pkeet"
  "${git[@]}" init --quiet --initial-branch=main
  "${git[@]}" add .
  "${git[@]}" commit --quiet --no-verify --message=Snapshot
  "${git[@]}" archive --prefix=botan_pkeet/ -o "$scratch/botan_pkeet.tar.gz" HEAD
  commit="$("${git[@]}" rev-parse HEAD)"
  sha256="$(sha256sum "$scratch/botan_pkeet.tar.gz" | cut -d ' ' -f 1)"
}

# write_workspace RULE [DECLARATIONS]: the page's declaration by that rule, any others, and the dependencies.
write_workspace() {
  {
    code_block "$page" "$1(" | sed "s|/path/to|$scratch|; s/COMMIT/$commit/; s/SHA256/$sha256/"
    echo "${2:-}"
    code_block "$page" 'botan_pkeet_deps()'
  } >"$scratch/consumer/WORKSPACE"
}

# only_modules MODULE...: prints a flag after which pkg-config finds these and no others.
only_modules() {
  local directory module
  directory="$(mktemp -d -p "$scratch")"
  for module in "$@"; do
    ln -s "$(pkg-config --variable=pcfiledir "$module")/$module.pc" "$directory"
  done
  echo "--repo_env=PKG_CONFIG_LIBDIR=$directory"
}

# Makes plain repositories of the Botan and Abseil that the last build used, and prints their declarations.
own_repositories() {
  local name
  for name in botan com_google_absl; do
    cp -RL "$scratch/output/external/$name" "$scratch/own_$name"
    echo "local_repository(name = '$name', path = '$scratch/own_$name')"
  done
}

publish
mkdir "$scratch/consumer"
cp "$checkout"/examples/consumer/{.bazelrc,BUILD.bazel,main.cc} "$scratch/consumer"

write_workspace git_repository
expect_success "from a git URL"

actions="$(consumer_bazel aquery 'mnemonic(CppCompile, deps(//:consumer))' 2>"$scratch/log")"
[[ "$actions" == *botan_pkeet/keys.cc* ]] || fail "the library's compile commands were not listed"
[[ "$actions" != *-Werror* ]] || fail "the consumer inherits -Werror"

write_workspace http_archive
expect_success "from a source archive"

sed "s|\.\./\.\.|$scratch/botan_pkeet|" "$checkout/examples/consumer/WORKSPACE" >"$scratch/consumer/WORKSPACE"
expect_success "from a directory"
own="$(own_repositories)"

# Where the library's own rules can find neither, only the consumer's can have served.
hidden=("$(only_modules libhwy eigen3)" --repo_env=PKG_CONFIG_PATH=)
write_workspace http_archive "$own"
expect_success "with its own Botan and Abseil" "${hidden[@]}"

write_workspace http_archive "$(grep absl <<<"$own")"
expect_message "cannot find botan-3 or botan-2. Install it (Debian: libbotan-2-dev)" "${hidden[@]}"

write_workspace http_archive
rm "$scratch/consumer/.bazelrc"
expect_message "botan_pkeet needs C++20"
echo "dev: the consumer workspace passed"
