A batch has a capsule and records, and a grant opens it.

  $ parties a b
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ echo Ada | pkeet encrypt --pub b.pub --out b.ct
  $ batch_id=$(make_object batch <a.key)

`info` describes each. `describe` puts names in place of the ids that they must show.

  $ id_of() { pkeet info a.ct | sed -n "s/^$1 id: //p"; }
  $ describe() { pkeet info "$1" | sed "s/$(id_of key)/A/; s/$(id_of context)/DEFAULT/; s/$batch_id/BATCH/"; }
  $ describe capsule
  type: capsule
  set: Ring-1024
  strength: 128 bits
  constant-time: yes
  hybrid: no
  tokens: yes
  key id: A
  batch id: BATCH
  $ describe grant
  type: grant
  set: Ring-1024
  strength: 128 bits
  constant-time: yes
  hybrid: no
  tokens: yes
  key id: A
  batch id: BATCH
  $ der grant | describe - | diff - <(describe grant)
  $ describe record
  type: record
  batch id: BATCH
  context id: DEFAULT
  serial: 1
  $ head -c 100 record | trouble pkeet info -
  pkeet: standard input: truncated or extended record: 100 bytes, where a record has 229, or more in steps of 128

The commands for messages refuse them, since a capsule's tag or token would open its whole batch.

  $ for part in capsule record; do
  >   trouble pkeet decrypt --key a.key --out m --in $part
  >   trouble pkeet tag --trapdoor a.trapdoor --in $part
  >   trouble pkeet token --trapdoor a.trapdoor --out t --in $part
  >   trouble pkeet test b.trapdoor b.ct a.trapdoor $part
  > done
  pkeet: capsule: expected a ciphertext, not a capsule
  pkeet: capsule: expected a ciphertext, not a capsule
  pkeet: capsule: expected a ciphertext, not a capsule
  pkeet: capsule: expected a ciphertext, not a capsule
  pkeet: record: expected a ciphertext, not a record
  pkeet: record: expected a ciphertext, not a record
  pkeet: record: expected a ciphertext, not a record
  pkeet: record: expected a ciphertext, not a record
  $ trouble pkeet test grant a.ct b.trapdoor b.ct
  pkeet: grant: expected a trapdoor or token, not a grant

A grant is spared like a key.

  $ der grant >grant.der
  $ trouble pkeet encrypt --pub a.pub --out grant
  pkeet: grant: the file seems to hold a key or secret; --force overwrites it
  $ trouble pkeet encrypt --pub a.pub --out grant.der
  pkeet: grant.der: the file seems to hold a key or secret; --force overwrites it
