# shellcheck shell=bash
# Finds what a command in tools/dev needs. Where there is apt it installs what is missing, and elsewhere it lists it.
# A need is a Debian package, or several joined by "|" with the best first.

source tools/bazel.sh

readonly BOTAN='libbotan-3-dev|libbotan-2-dev'

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "dev: sudo is missing; run this as root: $*" >&2
    return 1
  fi
}

has_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_installed() {
  [[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" == installed ]]
}

# Prints the best package of a need that is installed or that apt offers, or else the last.
best_package() {
  local package packages
  IFS='|' read -ra packages <<<"$1"
  for package in "${packages[@]::${#packages[@]}-1}"; do
    if is_installed "$package" || [[ "$(apt-cache show "$package" 2>/dev/null)" == *$'\nFilename: '* ]]; then
      echo "$package"
      return
    fi
  done
  echo "${packages[-1]}"
}

uninstalled() {
  local need package
  for need in "$@"; do
    package="$(best_package "$need")"
    is_installed "$package" || echo "$package"
  done
}

install_with_apt() {
  [[ -n "$(uninstalled "$@")" ]] || return 0
  # Some other source of the system's may be out of reach. If one that matters is, the installation says so.
  as_root apt-get update -qq >&2 || true
  local missing
  mapfile -t missing < <(uninstalled "$@")
  echo "dev: installing ${missing[*]}" >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2
}

has_header() {
  g++ -E -x c++ -include "$1" /dev/null
}

# Whether a system without apt has what the Debian package would bring.
is_present() {
  case "$1" in
    "$BOTAN") pkg-config --exists botan-3 || pkg-config --exists botan-2 ;;
    libabsl-dev) pkg-config --exists absl_strings ;;
    libbenchmark-dev) pkg-config --exists benchmark ;;
    libcli11-dev) pkg-config --exists CLI11 ;;
    libeigen3-dev) pkg-config --exists eigen3 ;;
    libgmock-dev) pkg-config --exists gmock_main ;;
    libgtest-dev) pkg-config --exists gtest_main ;;
    libhwy-dev) pkg-config --exists libhwy ;;
    libicu-dev) pkg-config --exists icu-i18n ;;
    libphonenumber-dev) has_header phonenumbers/phonenumberutil.h ;;
    nlohmann-json3-dev) pkg-config --exists nlohmann_json ;;
    libclang-rt-dev) clang -fsanitize=address -shared -x c /dev/null -o /dev/null ;;
    tzdata) [[ -e "${TZDIR:-/usr/share/zoneinfo}/Europe/Paris" ]] ;;
    acl) command -v setfacl ;;
    binutils) command -v objdump ;;
    dpkg-dev) command -v dpkg-shlibdeps ;;
    postgresql*) command -v pg_config ;;
    python3-cram) type -P cram3 || type -P cram ;;
    python3-*) python3 -c "import ${1#python3-}" ;;
    util-linux) command -v unshare ;;
    *) type -P "$1" ;;
  esac >/dev/null 2>&1
}

stop_if_missing() {
  local need missing=()
  for need in "$@"; do
    is_present "$need" || missing+=("${need//|/ or }")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "dev: this system has no apt, so nothing was installed. These are missing, by their names in Debian:" >&2
  printf '  %s\n' "${missing[@]}" >&2
  exit 1
}

require_packages() {
  if has_apt; then install_with_apt "$@"; else stop_if_missing "$@"; fi
}

# Prints what building the library takes, one need to a line. A bazel on the PATH is used as it is.
library_needs() {
  local bazel=()
  if ! has_apt; then
    bazel=(bazel)
  elif ! type -P bazel >/dev/null || [[ -n "$(debians_bazel_version)" ]]; then
    bazel=(bazel-bootstrap bazel-rules-cc bazel-rules-java)
  fi
  printf '%s\n' g++ pkg-config "${bazel[@]}" "$BOTAN" libabsl-dev libhwy-dev libeigen3-dev
}

# Those, and any further packages named.
require_library_packages() {
  local needs
  mapfile -t needs < <(library_needs)
  require_packages "${needs[@]}" "$@"
  ! has_debians_modules || require_packages bazel-rules-shell
}

# The same for the pkeet command.
require_command_packages() {
  require_library_packages libcli11-dev libicu-dev libphonenumber-dev nlohmann-json3-dev tzdata "$@"
}

# The same for the tests and benchmarks.
require_test_packages() {
  require_command_packages libgtest-dev libgmock-dev libbenchmark-dev python3-cram acl util-linux "$@"
}

# The name under which the build finds Botan.
botan_module() {
  if pkg-config --exists botan-3; then echo botan-3; else echo botan-2; fi
}

# Prints the major version of the PostgreSQL that is installed, or else of the one that apt offers.
postgres_version() {
  local program version
  program="$(printf '%s\n' /usr/lib/postgresql/*/bin/pg_config | sort -V | tail -n 1)"
  if [[ -x "$program" ]]; then
    cut -d / -f 5 <<<"$program"
  elif has_apt; then
    apt-cache show postgresql >/dev/null 2>&1 || as_root apt-get update -qq >&2
    version="$(apt-cache depends postgresql | sed -n 's/.*Depends: postgresql-\([0-9]*\)$/\1/p')"
    echo "${version%%$'\n'*}"
  else
    echo VERSION
  fi
}
