# shellcheck shell=bash
# The shell in which cram runs a script, and the helpers that every script has.
set -o pipefail
umask 022

# parties NAME...: makes NAME.key, NAME.pub and NAME.trapdoor.
parties() {
  local name
  for name in "$@"; do
    pkeet keygen --key "$name.key" --pub "$name.pub" || return
    pkeet trapdoor --key "$name.key" --out "$name.trapdoor" || return
  done
}

# numbers COUNT: prints a table whose columns id and x both count from 1.
numbers() {
  echo id,x
  seq "$1" | sed 's/.*/&,&/'
}

# der FILE: prints a PEM object as DER.
der() {
  grep -v ^- "$1" | base64 -d
}

# quietly COMMAND...: shows its standard error only if it fails.
quietly() {
  local errors=$CRAMTMP/quietly.$BASHPID status=0
  "$@" 2>"$errors" || status=$?
  ((status == 0)) || cat "$errors" >&2
  return "$status"
}

# Prints what is under the current directory: every name, mode and owner, and a checksum of all but huge files.
snapshot() {
  find . -printf '%p %M %U:%G %l\n' -type f -size -10000k -exec cksum {} + | sort
}

# trouble COMMAND...: prints the command's error. It also complains unless the command exits with 2, prints that one
# line and nothing else, and leaves every file as it was. Put a pipeline or a redirection of output in `eval '...'`.
trouble() {
  local before status=0 out=$CRAMTMP/trouble.out err=$CRAMTMP/trouble.err
  before=$(snapshot)
  ("$@") >"$out" 2>"$err" || status=$?
  cat "$err"
  ((status == 2)) || echo "trouble: the exit status is $status"
  [[ $(wc -l <"$err") == 1 && $(<"$err") == 'pkeet: '* ]] || echo "trouble: that is not one line from pkeet"
  [[ ! -s "$out" ]] || echo "trouble: there is standard output"
  diff <(echo "$before") <(snapshot) || echo "trouble: the files have changed"
}

# unprivileged [SETPRIV'S FLAGS] COMMAND...: root keeps its files, but has no more power than any other user.
unprivileged() {
  if ((EUID == 0)); then setpriv --bounding-set=-all --inh-caps=-all "$@"; else "$@"; fi
}

# skip_unless COMMAND...: cram forgets whatever failed before a skip, so call this first. run.sh reports the skip.
skip_unless() {
  "$@" &>/dev/null && return
  echo "$TESTFILE needs this to work: $*" >>"$SKIPS"
  exit 80
}

can_give_files_away() {
  touch "$CRAMTMP/given" && chown 1:2 "$CRAMTMP/given"
}

has_access_lists() {
  touch "$CRAMTMP/listed" && setfacl -m "user:$EUID:r" "$CRAMTMP/listed"
}

# cram sends the script to standard input, where the first command to read would swallow the rest of it.
eval "$(cat)" </dev/null
