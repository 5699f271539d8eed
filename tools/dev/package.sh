#!/usr/bin/env bash
# Make a Debian package in dist/ and print its path; arguments go to "bazel build".
set -euo pipefail
source tools/packages.sh

version="$(sed -n 's/^    version = "\(.*\)",$/\1/p' MODULE.bazel)"
soname="libbotan_pkeet.so.${version%%.*}"

# Whoever builds the package, or else whoever made the last commit.
maintainer() {
  local name email
  name="$(git config user.name || git log -1 --format=%an 2>/dev/null || id -un)"
  email="$(git config user.email || git log -1 --format=%ae 2>/dev/null || echo "$(id -un)@$(uname -n)")"
  echo "$name <$email>"
}

# What the binaries link to, and Botan's headers, which ours include.
dependencies() {
  local linked botan_library
  # dpkg-shlibdeps insists on a source package around it.
  mkdir "$scratch/debian" && touch "$scratch/debian/control"
  linked="$(cd "$scratch" && dpkg-shlibdeps -O --ignore-missing-info "$library" "$root/usr/bin/pkeet" --warnings=0)" || return
  echo -n "${linked#shlibs:Depends=}"

  botan_library="$(ldd "$library" | awk '/libbotan-/ { print $3 }')"
  if dpkg-query --search "$(realpath "$botan_library")" >/dev/null 2>&1; then
    echo ", libbotan-$botan-dev"
  else
    echo "dev: $botan_library is not from a package, so the package cannot depend on it" >&2
  fi
}

# fill_in TEMPLATE NAME=VALUE...: prints the template with each @NAME@ replaced.
fill_in() {
  local text setting
  text="$(<"$1")"
  for setting in "${@:2}"; do
    text="${text//"@${setting%%=*}@"/"${setting#*=}"}"
  done
  echo "$text"
}

# install_compressed FILE: writes standard input there, as Debian wants documents.
install_compressed() {
  mkdir -p "${1%/*}"
  gzip -9n >"$1"
}

install_documents() {
  local docs="$root/usr/share/doc/botan-pkeet"
  packaging/man_page.sh "$root/usr/bin/pkeet" | install_compressed "$root/usr/share/man/man1/pkeet.1.gz"
  fill_in packaging/changelog.in "VERSION=$version" "MAINTAINER=$(maintainer)" "DATE=$(date -R)" |
    install_compressed "$docs/changelog.gz"
  install_compressed "$docs/NEWS.gz" <CHANGELOG.md
  sed 's/(CHANGELOG.md)/(NEWS.gz)/' README.md >"$docs/README.md"
  install -D -m 644 -t "$docs/examples" examples/*.{cc,h}
  install -D -m 644 -t "$docs/examples/consumer" examples/consumer/{.bazelrc,BUILD.bazel,MODULE.bazel,WORKSPACE,main.cc}
  install -D -m 644 -t "$docs/examples/ffi" examples/ffi/{CMakeLists.txt,*.c,*.py}
  install -D -m 644 -t "$docs/examples/tables/samples" examples/tables/samples/*.csv
  install -D -m 644 -t "$docs/docs" docs/*.{md,png}
  install -D -m 644 packaging/lintian-overrides "$root/usr/share/lintian/overrides/botan-pkeet"
}

require_command_packages dpkg-dev binutils git
bazel build "$@" "//packaging:$soname" //examples/cli:pkeet
headers="$(bazel query --noshow_progress 'labels(hdrs, //botan_pkeet:all + //botan_pkeet/ffi)' | sed 's|^//||; s|:|/|')"

umask 022
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
root="$scratch/root"
libdir="$root/usr/lib/$(dpkg-architecture -q DEB_HOST_MULTIARCH)"
library="$libdir/libbotan_pkeet.so.$version"
architecture="$(dpkg --print-architecture)"

mkdir -p "$root/DEBIAN" "$libdir"/{pkgconfig,cmake/botan_pkeet} dist
install -D -t "$root/usr/bin" bazel-bin/examples/cli/pkeet
install -m 644 "bazel-bin/packaging/$soname" "$library"
strip --remove-section=.comment "$root/usr/bin/pkeet" "$library"
ln -s "${library##*/}" "$libdir/$soname"
ln -s "$soname" "$libdir/libbotan_pkeet.so"
xargs install -D -m 644 -t "$root/usr/include/botan_pkeet" <<<"$headers"
botan="$(readelf --dynamic "$library" | sed -n 's/.*NEEDED.*libbotan-\([0-9]*\)\.so.*/\1/p')"
if [[ -z "$botan" ]]; then
  echo "dev: the package needs a Botan that is a shared library" >&2
  exit 1
fi
for file in pkgconfig/botan_pkeet{,_ffi}.pc cmake/botan_pkeet/botan_pkeet-config{,-version}.cmake; do
  fill_in "packaging/${file##*/}.in" "VERSION=$version" "BOTAN=$botan" "SONAME=$soname" >"$libdir/$file"
done
install -D -m 644 -t "$root/usr/lib/python3/dist-packages/botan_pkeet" python/botan_pkeet/{*.py,py.typed}
install -m 755 -t "$root/DEBIAN" packaging/prerm
install_documents

depends="$(dependencies)"
fill_in packaging/control.in "VERSION=$version" "ARCHITECTURE=$architecture" "MAINTAINER=$(maintainer)" \
  "SIZE=$(du -sk "$root/usr" | cut -f 1)" "DEPENDS=$depends" >"$root/DEBIAN/control"
echo "libbotan_pkeet ${version%%.*} botan-pkeet (>= $version)" >"$root/DEBIAN/shlibs"
echo "activate-noawait ldconfig" >"$root/DEBIAN/triggers"
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)

package="dist/botan-pkeet_${version}_$architecture.deb"
dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
echo "$package"
