A private key is only a seed, so one of a large set can be made by giving a small one that set's id. docs/format.md
lists the ids.

  $ parties a
  $ ring_paper=3 lwe_1024=4 hibe_1408=6
  $ in_set() { der "$2" | make_object relabel "$1" >other; }

`info` names such a key's set without expanding the key.

  $ in_set $hibe_1408 a.key; pkeet info other
  type: private key
  set: HIBE-1408
  strength: 128 bits
  constant-time: no
  hybrid: no
  tokens: yes
  checked: no, since that is slow in this set; --check shows the rest
  $ in_set $lwe_1024 a.key; pkeet info other
  type: private key
  set: LWE-1024
  strength: 128 bits
  constant-time: no
  hybrid: no
  tokens: yes
  checked: no, since that is slow in this set; --check shows the rest

It does load a key of a small research set,

  $ in_set $ring_paper a.key; pkeet info other | grep -e set: -e 'key id'
  set: Ring-Paper
  key id: [0-9a-f]+ (re)

and any trapdoor. One of the wrong size shows that at no cost.

  $ in_set $hibe_1408 a.trapdoor; trouble pkeet info other
  pkeet: other: truncated trapdoor: 24640 bytes, where HIBE-1408 needs 440107072

An unknown set is named.

  $ in_set 99 a.key; trouble pkeet info other
  pkeet: other: unknown PKEET parameter set 99
