One private key gives a keyset, with a key for each name and each period of a range.

  $ pkeet keygen --set Compact-1024-X25519 --key root.key --pub root.pub
  $ pkeet keyset --key root.key --name ssn --name mail/2027-11..2028-02 --name log/2028-02-28..2028-03-01 \
  >   --name 2029..2030 --name '[a,b]' --out public.keyset
  $ pkeet info public.keyset | sed -E 's/[0-9a-f]{64}/ID/' | grep -v -e strength -e time -e tokens | xargs
  type: keyset set: Compact-1024-X25519 hybrid: yes keyset id: ID keys: 11 key: ID 2029 key: ID 2030 key: ID [a,b] key: ID log/2028-02-28 key: ID log/2028-02-29 key: ID log/2028-03-01 key: ID mail/2027-11 key: ID mail/2027-12 key: ID mail/2028-01 key: ID mail/2028-02 key: ID ssn
  $ der public.keyset | pkeet info - | diff - <(pkeet info public.keyset)

A sender chooses by name, or by scope and date. The owner needs only its key and the keyset.

  $ name_of() { pkeet info public.keyset | grep "$(pkeet info "$1" | sed -n 's/^key id: //p')" | cut -d ' ' -f 3; }
  $ echo Ada | pkeet encrypt --pub public.keyset --name ssn --out ssn.ct
  $ echo Ada | pkeet encrypt --pub public.keyset --scope mail --date 2027-12-31 --out december.ct
  $ echo Ada | pkeet encrypt --pub public.keyset --scope mail --date 2028-01-01 --out january.ct
  $ echo Ada | pkeet encrypt --pub public.keyset --scope '' --date 2030-06-01 --out year.ct
  $ for file in *.ct; do echo $(name_of $file) $(pkeet decrypt --key root.key --keyset public.keyset --in $file); done
  mail/2027-12 Ada
  mail/2028-01 Ada
  ssn Ada
  2030 Ada
  $ year=$(date -u +%Y)
  $ pkeet keyset --key root.key --name now/$year..$((year + 1)) --out now.keyset
  $ echo Ada | pkeet encrypt --pub now.keyset --scope now |
  >   pkeet decrypt --key root.key --keyset public.keyset --keyset now.keyset
  Ada

A child is an ordinary key.

  $ pkeet derive --key root.key --name ssn --out ssn.key
  $ pkeet pubkey --key root.key --name ssn --out ssn.pub
  $ echo $(name_of ssn.key) $(name_of ssn.pub) $(stat -c %a ssn.key) $(pkeet decrypt --key ssn.key --in ssn.ct)
  ssn ssn 600 Ada

A trapdoor opens its own names, and no others. The parent's opens no child.

  $ pkeet trapdoor --key root.key --name mail/2027-11..2027-12 --name ssn --out contract.trapdoor
  $ pkeet trapdoor --key root.key --out root.trapdoor
  $ pkeet test contract.trapdoor december.ct contract.trapdoor ssn.ct
  equal
  $ trouble pkeet tag --trapdoor contract.trapdoor --in january.ct
  pkeet: january.ct: wrong key: no trapdoor was given for the ciphertext's key
  $ trouble pkeet tag --trapdoor root.trapdoor --in ssn.ct
  pkeet: ssn.ct: wrong key: no trapdoor was given for the ciphertext's key

A table's rows may be under several periods.

  $ add() { quietly pkeet encrypt-csv --pub public.keyset --scope mail --id id --on x --append "$@"; }
  $ for format in '' --batch; do
  >   printf 'id,x\n1,a\n' | add $format --date 2027-12-01 --out table$format
  >   printf 'id,x\n2,a\n' | add $format --date 2028-01-01 --out table$format
  >   quietly pkeet decrypt-csv --key ssn.key --key root.key --keyset public.keyset --in table$format | xargs
  > done
  id,x 1,a 2,a
  id,x 1,a 2,a
  $ quietly pkeet grant --key root.key --keyset public.keyset --in table--batch --out table.grant
  $ quietly pkeet duplicates --grant table.grant table--batch | xargs
  id_a,id_b 1,2

No mistake falls back to another key.

  $ send() { trouble pkeet encrypt --in root.pub --out new.ct "$@"; }
  $ send --pub public.keyset --scope mail --date 2028-03-01
  pkeet: public.keyset: the keyset has no key for the scope 'mail' on 2028-03-01
  $ send --pub public.keyset --name mail
  pkeet: public.keyset: the keyset has no key named 'mail'
  $ send --pub public.keyset
  pkeet: public.keyset: this is a keyset; choose its key with --name or --scope
  $ send --pub root.pub --name ssn
  pkeet: root.pub: --name and --scope need a keyset, and this is one public key
  $ send --pub public.keyset --name ssn --scope mail
  pkeet: give either --name or --scope
  $ send --pub public.keyset --name ssn --date 2028-01-01
  pkeet: --date needs --scope
  $ for date in 2027-02-30 2027-2-1 2027-12 9999-01-01 ''; do send --pub public.keyset --scope mail --date "$date"; done |
  >   grep -c 'expected a day like 2027-01-15'
  5
  $ trouble pkeet decrypt --key root.key --in ssn.ct
  pkeet: ssn.ct: wrong key: the ciphertext was made for another
  $ trouble pkeet decrypt --key ssn.key --keyset public.keyset --in december.ct
  pkeet: december.ct: wrong key: the keyset's key 'mail/2027-12' was not derived from this private key

Nor does a bad name make a key.

  $ for name in '' $'a\tb' a/2028..2027 a/2027..2028-01 a/2027-1..2027-3 2000-01-01..2020-01-01; do
  >   trouble pkeet keyset --key root.key --name "$name" --out bad | sed 's/; see .*//'
  > done
  pkeet: --name: a key's name is 1 to 255 bytes of UTF-8, without control characters
  pkeet: --name: a key's name is 1 to 255 bytes of UTF-8, without control characters
  pkeet: --name: the range 2028..2027 ends before it starts
  pkeet: --name: expected a range of years, months or days, like mail/2027-01..2029-12, not 'a/2027..2028-01'
  pkeet: --name: expected a range of years, months or days, like mail/2027-01..2029-12, not 'a/2027-1..2027-3'
  pkeet: --name: the range 2000-01-01..2020-01-01 has more than 4096 names
  $ trouble pkeet keyset --key root.key --name 2027..2028 --name 2028 --out bad
  pkeet: --name: a keyset cannot have the name '2028' twice
  $ trouble pkeet trapdoor --key root.key --name '' --out bad
  pkeet: --name: a key's name is 1 to 255 bytes of UTF-8, without control characters
  $ trouble pkeet derive --key root.key --name 2027..2028 --out bad
  pkeet: --name: this command takes one name; see 'pkeet derive --help'
  $ trouble pkeet derive --key root.key --out bad
  pkeet: --name is required

A keyset is kept like a key, since the owner needs its names.

  $ trouble pkeet encrypt --pub root.pub --in root.pub --out now.keyset
  pkeet: now.keyset: * --force * (glob)
