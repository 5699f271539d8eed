  $ parties a
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ pkeet token --trapdoor a.trapdoor <a.ct >a.token

`info` describes every object. `describe` shortens the key id that they must all share.

  $ key_id=$(pkeet info a.ct | sed -n 's/^key id: //p')
  $ describe() { pkeet info "$1" | sed "s/$key_id/A/"; }
  $ describe a.pub
  type: public key
  set: Ring-1024
  strength: 128 bits
  constant-time: yes
  hybrid: no
  tokens: yes
  key id: A
  $ describe a.key
  type: private key
  set: Ring-1024
  strength: 128 bits
  constant-time: yes
  hybrid: no
  tokens: yes
  key id: A
  $ describe a.trapdoor
  type: trapdoor
  set: Ring-1024
  strength: 128 bits
  constant-time: yes
  hybrid: no
  tokens: yes
  key id: A
  $ describe a.token
  type: token
  set: Ring-1024
  strength: 128 bits
  constant-time: yes
  hybrid: no
  tokens: yes
  key id: A
  $ head -c 999 /dev/zero | pkeet encrypt --pub a.pub | describe -
  type: ciphertext
  set: Ring-1024
  strength: 128 bits
  constant-time: yes
  hybrid: no
  tokens: yes
  key id: A
  context id: 708cd299ae699a95
  message length: 999 bytes

DER, Windows line ends and a note that mentions tables make no difference.

  $ for file in a.pub a.key a.trapdoor a.token; do
  >   der $file | pkeet info - | diff - <(pkeet info $file)
  >   sed 's/$/\r/' $file | pkeet info - | diff - <(pkeet info $file)
  > done
  $ { echo For pkeet-v1 tables; cat a.pub; } | pkeet info - | diff - <(pkeet info a.pub)

Anything else is refused.

  $ echo Ada >message
  $ trouble pkeet info message
  pkeet: message: not a key, trapdoor, token, grant or ciphertext
