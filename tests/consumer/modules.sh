# shellcheck shell=bash disable=SC2034,SC2154  # It shares its variables with test-consumer.sh.
# The ways of depending on the library from MODULE.bazel.

flags=(--noenable_workspace)
! has_debians_modules || mapfile -t flags < <(offline_module_flags)

# write_module [DECLARATIONS]: the example's file, with its dependency where the page has it.
write_module() {
  {
    sed '/name = "botan_pkeet"/,$d' "$checkout/examples/consumer/MODULE.bazel"
    printf '%s\n' "$@" | sed "s|/path/to|$scratch|; s/COMMIT/$commit/"
  } >"$scratch/consumer/MODULE.bazel"
}

# Makes a module of the installed Abseil, laid out as upstream: it sets no `includes`.
make_abseil_module() {
  local module="$scratch/abseil" target libraries
  mkdir "$module"
  cp -RL /usr/include/absl "$module"
  printf '%s\n' 'module(name = "abseil-cpp")' 'bazel_dep(name = "rules_cc", version = "0.0.9")' >"$module/MODULE.bazel"
  for target in container:flat_hash_map container:flat_hash_set hash:hash strings:strings time:time; do
    libraries="$(pkg-config --libs "absl_${target#*:}")"
    echo "cc_library(name = '${target#*:}', deps = ['//:headers'], linkopts = ['$libraries'], visibility = ['//visibility:public'])" \
      >>"$module/absl/${target%:*}/BUILD"
  done
  # A glob stops at a package, so the headers have a copy without any.
  mkdir "$module/copy"
  cp -RL /usr/include/absl "$module/copy"
  echo "cc_library(name = 'headers', hdrs = glob(['copy/**']), strip_include_prefix = 'copy', visibility = ['//visibility:public'])" \
    >"$module/BUILD"
}

sed "s|\.\./\.\.|$scratch/botan_pkeet|" "$checkout/examples/consumer/MODULE.bazel" >"$scratch/consumer/MODULE.bazel"
expect_success "examples/consumer"
expect_no_werror

dependency="$(code_block "$page" 'local_path_override(')"
write_module "${dependency%%$'\n'*}" "$(code_block "$page" 'git_override(')"
expect_success "from a git URL"

write_module "${dependency%%$'\n'*}" \
  'archive_override(module_name = "botan_pkeet", strip_prefix = "botan_pkeet", urls = ["file:///path/to/botan_pkeet.tar.gz"])'
expect_success "from a source archive"

# Where the library's own rules cannot find Abseil, only the consumer's can have served.
hidden=("$(only_modules "$(botan_module)" libhwy eigen3)" --repo_env=PKG_CONFIG_PATH=)
write_module "$dependency"
expect_message "cannot find absl_" "${hidden[@]}"

make_abseil_module
write_module "$dependency" "$(code_block "$page" 'override_repo(')" \
  'local_path_override(module_name = "abseil-cpp", path = "/path/to/abseil")'
expect_success "with its own Abseil" "${hidden[@]}"
headers="$(find "$scratch"/output/execroot/*/bazel-out/ -name 'matcher*.d' -exec cat {} + | grep -oE '[^ ]*/absl/' | sort -u)"
[[ "$headers" == *abseil-cpp* && "$headers" != */usr/include* ]] || fail "Abseil's headers came from: $headers"
