The large research sets take too long. The default and one of strength 0 show both sides of each rule.

  $ numbers 1 >plain.csv
  $ count_warnings() {
  >   for command in "keygen --force --key k --pub p --set $1" 'pubkey --force --key k --out p' \
  >     'trapdoor --force --key k --out t' 'encrypt --pub p --out c' 'decrypt --key k --in c' 'tag --trapdoor t --in c' \
  >     'test t c t c' 'info c' 'encrypt-csv --pub p --id id --on x --in plain.csv --out e' 'join --trapdoor t e e' \
  >     'duplicates --trapdoor t e' 'decrypt-csv --key k --in e'; do
  >     pkeet $command 2>errors >/dev/null || cat errors
  >     echo "${command%% *}=$(grep -c "warning: $1 is insecure" errors)"
  >   done | xargs -n 6
  > }

No command warns of the default set, which is constant-time and has tokens.

  $ count_warnings Ring-1024
  keygen=0 pubkey=0 trapdoor=0 encrypt=0 decrypt=0 tag=0
  test=0 info=0 encrypt-csv=0 join=0 duplicates=0 decrypt-csv=0
  $ pkeet info p | grep time
  constant-time: yes
  $ pkeet token --trapdoor t --in c --out token

Every command warns once of an insecure set.

  $ count_warnings LWE-Insecure
  keygen=1 pubkey=1 trapdoor=1 encrypt=1 decrypt=1 tag=1
  test=1 info=1 encrypt-csv=1 join=1 duplicates=1 decrypt-csv=1
  $ quietly pkeet info p | grep time
  constant-time: no
  $ pkeet token --trapdoor t --in c
  pkeet: warning: LWE-Insecure is insecure: it has strength 0, and is for study and tests only
  pkeet: t: LWE-Insecure has no tokens
  [2]

An unknown name brings the list.

  $ trouble pkeet keygen --set nonesuch --key x --pub y
  pkeet: --set: unknown PKEET parameter set 'nonesuch'; the sets are Ring-1024, *, LWE-FRD-1024* (glob)
