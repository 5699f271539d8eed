The compact sets work beside the default.

  $ parties a
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ sets='Compact-1024 Compact-2048'
  $ for set in $sets; do
  >   pkeet keygen --key $set.key --pub $set.pub --set $set
  >   pkeet trapdoor --key $set.key --out $set.trapdoor
  >   echo Ada | pkeet encrypt --pub $set.pub --out $set.ct
  >   pkeet token --trapdoor $set.trapdoor --in $set.ct | pkeet test --pub $set.pub - $set.ct a.trapdoor a.ct
  >   pkeet decrypt --key $set.key --in $set.ct
  > done
  equal
  Ada
  equal
  Ada

`info` loads their keys. Their ciphertexts do not show a message's exact length.

  $ for set in $sets; do
  >   pkeet info $set.key | grep -e set: -e 'key id'
  >   head -c 999 /dev/zero | pkeet encrypt --pub $set.pub | pkeet info - | grep length
  > done
  set: Compact-1024
  key id: [0-9a-f]+ (re)
  message length: hidden by padding
  set: Compact-2048
  key id: [0-9a-f]+ (re)
  message length: hidden by padding

A ciphertext with one bit changed, halfway along, is refused.

  $ flip='import sys; c = bytearray(sys.stdin.buffer.read()); c[len(c) // 2] ^= 1; sys.stdout.buffer.write(c)'
  $ for set in $sets; do
  >   python3 -c "$flip" <$set.ct >changed
  >   trouble pkeet decrypt --key $set.key --in changed --out m
  > done
  pkeet: changed: refused: invalid ciphertext or token
  pkeet: changed: refused: invalid ciphertext or token
