# shellcheck shell=bash disable=SC2154  # test-consumer.sh sets the variables.
# The ways of depending on the library from a WORKSPACE file.

# Debian's rules survive every incompatible change that Bazel 4 knows, which keeps these files fit for a later one.
flags=()
[[ "$(bazel_major_version)" != 4 ]] || flags=(--all_incompatible_changes)

# Debian 13's Bazel needs this to unpack an archive.
code_block "$page" 'commons-io.jar' >>"$scratch/bazelrc"

# write_workspace RULE [DECLARATIONS]: the page's declaration by that rule, any others, and the dependencies.
write_workspace() {
  {
    code_block "$page" "$1(" | sed "s|/path/to|$scratch|; s/COMMIT/$commit/; s/SHA256/$sha256/"
    echo "${2:-}"
    code_block "$page" 'botan_pkeet_deps()'
  } >"$scratch/consumer/WORKSPACE"
}

# Makes plain repositories of the Botan and Abseil that the last build used, and prints their declarations.
own_repositories() {
  local name
  for name in botan com_google_absl; do
    cp -RL "$scratch/output/external/$name" "$scratch/own_$name"
    echo "local_repository(name = '$name', path = '$scratch/own_$name')"
  done
}

# upstream_repository NAME DIRECTORY: makes a repository of the installed headers under that directory, and prints its
# declaration. It has the targets that the last build used. As upstream, none sets `includes`.
upstream_repository() {
  local repository="$scratch/upstream_$1" rule='load("@rules_cc//cc:defs.bzl", "cc_library")' labels label headers=''
  labels="$(consumer_bazel query "${flags[@]}" "kind(cc_library, @$1//...)" 2>"$scratch/log")" || fail "$1 has no targets"
  mkdir "$repository"
  cp -RL "/usr/include/$2" "$repository"
  touch "$repository/WORKSPACE"
  for label in //:headers ${labels//@$1/}; do
    local package=${label%:*}
    [[ ! -f "$repository/$package/BUILD" ]] || continue
    headers+="'$package:headers', "
    printf '%s\n' "$rule" "package(default_visibility = ['//visibility:public'])" \
      "cc_library(name = 'headers', textual_hdrs = glob(['**/*.*']))" >"$repository/$package/BUILD"
  done
  for label in ${labels//@$1/}; do
    echo "cc_library(name = '${label#*:}', deps = [$headers])" >>"$repository/${label%:*}/BUILD"
  done
  echo "local_repository(name = '$1', path = '$repository')"
}

# The preprocessor alone shows where each header comes from, at a fraction of the cost of compiling again.
expect_only_own_headers() {
  echo "dev: with Abseil and Highway laid out as upstream"
  local read
  consumer_bazel build "${flags[@]}" --platform_suffix=own --copt=-M --output_groups=compilation_outputs \
    @botan_pkeet//botan_pkeet/... >"$scratch/log" 2>&1 || fail "a header was not found"
  read="$(find "$scratch"/output/execroot/*/bazel-out/*own/ -name '*.d' -exec cat {} + |
    grep -oE '[^ ]*/(absl|hwy)/' | sort -u)"
  [[ "$read" == $'external/com_google_absl/absl/\nexternal/com_google_highway/hwy/' ]] || fail "headers came from: $read"
}

write_workspace git_repository
expect_success "from a git URL"
expect_no_werror

write_workspace http_archive
expect_success "from a source archive"

sed "s|\.\./\.\.|$scratch/botan_pkeet|" "$checkout/examples/consumer/WORKSPACE" >"$scratch/consumer/WORKSPACE"
expect_success "from a directory"
own="$(own_repositories)"
upstream="$(upstream_repository com_google_absl absl)"$'\n'"$(upstream_repository com_google_highway hwy)"

# Where the library's own rules can find neither, only the consumer's can have served.
hidden=("$(only_modules libhwy eigen3)" --repo_env=PKG_CONFIG_PATH=)
write_workspace http_archive "$own"
expect_success "with its own Botan and Abseil" "${hidden[@]}"

write_workspace http_archive "$(grep absl <<<"$own")"
expect_message "cannot find botan-3 or botan-2. Install it (Debian: libbotan-3-dev or" "${hidden[@]}"

write_workspace http_archive "$upstream"
expect_only_own_headers

write_workspace http_archive
