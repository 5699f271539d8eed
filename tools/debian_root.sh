# shellcheck shell=bash
# Makes and enters another Debian in a folder. Sourced after packages.sh.

# Prints where the host's apt gets Debian from, or nothing on another system, for which debootstrap knows a mirror.
host_mirror() {
  has_apt || return 0
  # shellcheck disable=SC2016  # apt expands it.
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -nE '/^(https?|ftp):/ { p; q }'
}

# make_debian SUITE ROOT: an earlier attempt that did not finish is thrown away.
make_debian() {
  local suite=$1 root=$2 mirror
  [[ ! -e "$root/.complete" ]] || return 0
  # Without its lists, apt cannot name its mirror.
  ! has_apt || [[ -n "$(host_mirror)" ]] || as_root apt-get update -qq >&2
  mirror="$(host_mirror)"
  echo "dev: making Debian $suite in $root" >&2
  as_root rm -rf --one-file-system "$root"
  as_root debootstrap --variant=minbase --include=ca-certificates "$suite" "$root" ${mirror:+"$mirror"} >"$root.log" 2>&1 || {
    tail "$root.log" >&2
    echo "dev: cannot make Debian $suite" >&2
    return 1
  }
  printf '#!/bin/sh\n# Start no service that a package brings.\nexit 101\n' |
    as_root install -m 755 /dev/stdin "$root/usr/sbin/policy-rc.d"
  echo force-unsafe-io | as_root tee "$root/etc/dpkg/dpkg.cfg.d/throw-away" >/dev/null
  as_root touch "$root/.complete"
}

# share_network ROOT: lets it reach the mirror as the host does.
share_network() {
  as_root cp --dereference /etc/hosts /etc/resolv.conf "$1/etc"
  has_apt || return 0
  apt-config dump Acquire | { grep -E '^Acquire::(Check-|https?::Proxy)' || true; } |
    as_root tee "$1/etc/apt/apt.conf.d/90host" >/dev/null
}

# enter_debian ROOT COMMAND...: the mounts and every process in there end with the command.
enter_debian() {
  # shellcheck disable=SC2016  # The inner shell expands them.
  as_root unshare --mount --pid --fork --kill-child bash -c '
    mount --rbind /dev "$0/dev" && mount -t proc proc "$0/proc" && chroot "$0" "$@"
    exit' "$@"
}
