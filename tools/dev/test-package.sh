#!/usr/bin/env bash
# Make the Debian package, unpack it elsewhere and build programs against it; arguments go to "bazel build".
set -euo pipefail
source tools/packages.sh
source tools/code_blocks.sh

fail() {
  echo "dev: $*" >&2
  exit 1
}

check_exports() {
  local exported missing
  exported="$(nm --dynamic --defined-only --without-symbol-versions --demangle --format=just-symbols "$1" | sort -u)"

  # A public name is a PKEET_ class, their base class in compat.h, or a function that an installed header declares.
  local functions public prefix='([a-zA-Z -]+ (for|to) )?(std::hash<)?'
  functions="$(sed -n 's/^BOTAN_PKEET_API [^(]* \([a-z_]*\)(.*/\1/p' "$root"/usr/include/botan_pkeet/*.h | paste -sd '|')"
  public="^(BOTAN_PKEET_(FFI_)?1$|botan_pkeet_[a-z_]+$|${prefix}botan_pkeet::(PKEET_|compat::EncryptionKey|($functions)[([]))"
  if grep -Ev "$public" <<<"$exported" || grep -E 'scheme::|lattice::|Internals' <<<"$exported"; then
    fail "the shared library exports those symbols, which are not public"
  fi

  # The converse: whatever the compiler left visible is exported, unless the version script hides it by name.
  missing="$(readelf --wide --syms --demangle "$archive" |
    sed -n 's/.* FUNC *GLOBAL DEFAULT *[0-9][0-9]* //p' | grep -vxF -e "$exported" |
    grep -vxFf <(sed -n 's/^ *"\(.*\)";$/\1/p' "$checkout/packaging/exports.lds") || true)"
  [[ -z "$missing" ]] || fail "the shared library does not export: $missing"
}

check_c_exports() {
  diff <(grep -o '\bbotan_pkeet_[a-z_]*(' "$root/usr/include/botan_pkeet/ffi.h" | sed 's/($/@@BOTAN_PKEET_FFI_1/' | sort -u) \
    <(nm --dynamic --defined-only --format=just-symbols "$1" | grep '^botan_pkeet_' | sort) ||
    fail "the C interface's symbols are not those of its header"
}

# A program that was linked against any release must find all that it asks for.
check_released_symbols() {
  local exported missing
  exported="$(nm --dynamic --defined-only --print-size "$1" | awk '{ sub(/^0*/, "", $2); print $4; print $4, $2 }')"
  missing="$(grep -v '^#' "$checkout/packaging/released_symbols.txt" | grep -vxF -e "$exported" | c++filt || true)"
  [[ -z "$missing" ]] || fail "the shared library has lost or resized: $missing"
}

# The licence, and so the copyright file, is the owner's to choose.
check_with_lintian() {
  lintian --allow-root --fail-on error,warning --suppress-tags no-copyright-file "$package" || fail "lintian objects"
}

package_names() {
  tr , '\n' | awk 'NF { print $1 }'
}

# Each packaged library that the binaries load directly must be in Depends.
check_depends() {
  local depends paths owners owner
  depends="$(dpkg-deb --field "$package" Depends)"
  paths="$(ldd "$@" | grep -Ff <(readelf --dynamic "$@" | sed -n 's/.*NEEDED.*\[\(lib.*\)\]/\1 =>/p') | cut -d ' ' -f 3)"
  # Debian 12 records some libraries under /lib, and others under /usr/lib, which is the same directory.
  owners="$({ echo "$paths" && xargs realpath <<<"$paths"; } | xargs dpkg-query --search 2>/dev/null | cut -d : -f 1 || true)"
  [[ "$owners" == *libc6* ]] || fail "cannot tell which packages the binaries load"
  for owner in $owners; do
    # A library may ask to be named by a virtual package that it provides.
    grep -qxFf <(dpkg-query --show --showformat='${Package},${Provides}\n' "$owner" | package_names) \
      <(package_names <<<"$depends") || fail "$owner is missing from Depends: $depends"
  done
}

check_quick_start() {
  bash -e compile.sh
  readelf --dynamic quickstart | grep -F '[libbotan_pkeet.so.1]' >/dev/null || fail "the quick start lacks the soname"
}

check_boundary() {
  read -ra flags < <(pkg-config --cflags --libs botan_pkeet gtest_main)
  g++ boundary_test.cc "${flags[@]}" -o boundary_test
  ./boundary_test --gtest_brief=1
}

check_unloading() {
  read -ra flags < <(pkg-config --cflags --libs botan_pkeet)
  # If Botan could bind to the plugin's copies of its templates, the plugin would stay loaded.
  echo '{ global: use_library; local: *; };' >plugin.lds
  g++ -shared -fPIC -Wl,--version-script=plugin.lds unload_plugin.cc "${flags[@]}" -o plugin.so
  g++ -std=c++20 unload_test.cc -o unload_test
  ./unload_test ./plugin.so || fail "a program does not survive unloading the library"
}

check_c() {
  mkdir c && cd c && cp "$examples/ffi/quickstart.c" .
  bash -e <(code_block "$checkout/docs/c-and-python.md" 'pkg-config --cflags')
}

check_cmake() {
  cmake -S "$examples/ffi" -B cmake_build -DCMAKE_PREFIX_PATH="$root/usr" >/dev/null
  cmake --build cmake_build >/dev/null
  cmake_build/from_c
  cmake_build/from_cpp
}

# finds_package VERSION [FLAG...]: configures and builds a project in C.
finds_package() {
  local project
  project="$(mktemp -d -p .)"
  cp "$examples/ffi/quickstart.c" "$project"
  printf '%s\n' 'cmake_minimum_required(VERSION 3.19)' 'project(c C)' "find_package(botan_pkeet $1 REQUIRED)" \
    'add_executable(c quickstart.c)' 'target_link_libraries(c botan_pkeet::ffi)' >"$project/CMakeLists.txt"
  { cmake -S "$project" -B "$project/build" -DCMAKE_PREFIX_PATH="$root/usr" "${@:2}" && cmake --build "$project/build"; } &>/dev/null
}

check_cmake_in_c() {
  local version
  version="$(pkg-config --modversion botan_pkeet)"
  finds_package "1.0...$version" || fail "CMake refuses a range that ends with this release"
  ! finds_package "1.0...<$version" || fail "CMake ignores the end of an open range"
  ! finds_package 1.0...1.1 || fail "CMake ignores the end of a range"
  ! finds_package 99 || fail "CMake takes this release for a later one"
  finds_package 1.2 -DCMAKE_FIND_ROOT_PATH=/nowhere -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY ||
    fail "a project in C needs Botan's headers"
}

check_later_standard() {
  local compiler
  read -ra flags < <(pkg-config --cflags botan_pkeet)
  for compiler in g++ clang++; do
    "$compiler" "${flags[@]}" -fsyntax-only -x c++ - <<<'static_assert(__cplusplus == 202002L);' ||
      fail "pkg-config's flags do not give $compiler C++20"
    "$compiler" -std=c++2b "${flags[@]}" -fsyntax-only -x c++ - <<<'static_assert(__cplusplus > 202002L);' ||
      fail "pkg-config's flags override a later standard in $compiler"
  done
}

# finds_both_rows FOLDER: runs the Python example on the module in there.
finds_both_rows() {
  [[ "$(PYTHONPATH="$1" "$python" -BS "$examples/ffi/encrypted_column.py" | sed -n '1,2s/ .*//p' | xargs)" == 'kettle teapot' ]] ||
    fail "the Python module in $1 does not work"
}

check_python() {
  local modules="$root/usr/lib/python3/dist-packages"
  finds_both_rows "$modules"
  [[ "$(PYTHONPATH="$modules" "$python" -BSc 'import botan_pkeet; print(open("/proc/self/maps").read())')" == \
    *"$libdir/libbotan_pkeet.so."* ]] || fail "the package's module does not load the package's library"
}

# Only a glance, but on every system. ./dev test-wheel does the rest.
check_wheel() {
  "$python" -m pip --quiet --no-cache-dir --disable-pip-version-check install --root-user-action=ignore --no-index \
    --target from_wheel "$wheel"
  LD_LIBRARY_PATH='' finds_both_rows from_wheel
  [[ -f from_wheel/botan_pkeet/py.typed ]] || fail "the wheel is not marked as typed"
}

require_test_packages binutils clang lintian cmake make
readonly python=/usr/bin/python3
readonly checkout="$PWD" archive="$PWD/bazel-bin/botan_pkeet/libbotan_pkeet.lo"
package="$checkout/$(./dev package "$@")"
wheel="$checkout/$(./dev wheel "$@")"
bazel build "$@" //botan_pkeet

scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
root="$scratch/unpacked"
dpkg-deb --extract "$package" "$root"
examples="$root/usr/share/doc/botan-pkeet/examples"
libdir="$root/usr/lib/$(dpkg-architecture -q DEB_HOST_MULTIARCH)"
export PKG_CONFIG_PATH="$libdir/pkgconfig:${PKG_CONFIG_PATH:-}" LD_LIBRARY_PATH="$libdir${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"

[[ -z "$(find "$root/usr/include" -name 'internal*')" ]] || fail "the package has internal headers"
[[ -s "$archive" ]] || fail "$archive was not built"
check_exports "$libdir/libbotan_pkeet.so"
check_c_exports "$libdir/libbotan_pkeet.so"
check_depends "$libdir/libbotan_pkeet.so" "$root/usr/bin/pkeet"

# Botan 3 has other types, and so other names for the symbols.
[[ "$(pkg-config --print-requires botan_pkeet)" != botan-2 ]] || check_released_symbols "$libdir/libbotan_pkeet.so"

# Away from the checkout, whose headers must play no part.
cp examples/quickstart.cc packaging/*.cc "$scratch"
code_block docs/installing.md 'pkg-config --cflags' >"$scratch/compile.sh"
cd "$scratch"
checks=()
for check in check_with_lintian check_boundary check_quick_start check_unloading check_c check_cmake check_cmake_in_c \
  check_later_standard check_python check_wheel; do
  "$check" &
  checks+=($!)
done
status=0
for check in "${checks[@]}"; do
  wait "$check" || status=1
done
((status == 0)) || fail "the package failed"

"$root/usr/bin/pkeet" keygen --key key --pub pub
[[ "$(echo Ada | "$root/usr/bin/pkeet" encrypt --pub pub | "$root/usr/bin/pkeet" decrypt --key key)" == Ada ]] ||
  fail "the packaged command does not decrypt what it encrypts"
echo "dev: ${package##*/} passed"
