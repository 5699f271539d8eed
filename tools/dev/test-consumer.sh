#!/usr/bin/env bash
# Build and run examples/consumer as another project would, in the ways that docs/installing.md gives for this Bazel.
set -euo pipefail
source tools/packages.sh
source tools/code_blocks.sh

require_library_packages git
readonly checkout="$PWD" page="$PWD/docs/installing.md"
scratch="$(mktemp -d)"

# One output base, and a cache that outlasts a change of repository, so that the library compiles once.
# Debian's Bazel would keep every sandbox, and deleting them all takes minutes.
echo 'build --nosandbox_debug' >"$scratch/bazelrc"
consumer_bazel() {
  (cd "$scratch/consumer" && command bazel --nohome_rc --bazelrc="$scratch/bazelrc" --output_base="$scratch/output" "$@")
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

# The kernels compile for one instruction set only.
run_consumer() {
  consumer_bazel run "${flags[@]}" --disk_cache="$scratch/cache" --copt=-DHWY_COMPILE_ONLY_STATIC "$@" //:consumer \
    >"$scratch/log" 2>&1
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

expect_no_werror() {
  local actions
  actions="$(consumer_bazel aquery "${flags[@]}" 'mnemonic(CppCompile, deps(//:consumer))' 2>"$scratch/log")"
  [[ "$actions" == */keys.cc* ]] || fail "the library's compile commands were not listed"
  [[ "$actions" != *-Werror* ]] || fail "the consumer inherits -Werror"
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

# only_modules MODULE...: prints a flag after which pkg-config finds these and no others.
only_modules() {
  local directory module
  directory="$(mktemp -d -p "$scratch")"
  for module in "$@"; do
    ln -s "$(pkg-config --variable=pcfiledir "$module")/$module.pc" "$directory"
  done
  echo "--repo_env=PKG_CONFIG_LIBDIR=$directory"
}

publish
mkdir "$scratch/consumer"
cp "$checkout"/examples/consumer/{.bazelrc,BUILD.bazel,main.cc} "$scratch/consumer"

if (($(bazel_major_version) >= 7)); then
  source tests/consumer/modules.sh
else
  source tests/consumer/workspace.sh
fi

rm "$scratch/consumer/.bazelrc"
expect_message "botan_pkeet needs C++20"
echo "dev: the consumer workspace passed"
