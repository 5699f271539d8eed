The hybrid sets work wherever a set does. An older Botan lacks the second, and says so.

  $ parties a
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ numbers 2 >plain.csv
  $ works() {
  >   pkeet keygen --force --key k --pub p --set $1 && pkeet trapdoor --force --key k --out t || return
  >   pkeet info p | grep hybrid
  >   echo Ada | pkeet encrypt --pub p --out c
  >   pkeet token --trapdoor t --in c | pkeet test --pub p - c a.trapdoor a.ct
  >   pkeet decrypt --key k --in c
  >   quietly pkeet encrypt-csv --batch --pub p --id id --on x --in plain.csv --out e
  >   quietly pkeet grant --force --key k --in e --out g
  >   quietly pkeet join --grant g e e | xargs
  > }
  $ works Compact-1024-X25519 | tee expected
  hybrid: yes
  equal
  Ada
  id_a,id_b 1,1 2,2
  $ if pkeet --version | grep -qE '^Botan (2\.|3\.[0-5]\.)'; then
  >   pkeet keygen --help | grep ML-KEM
  >   trouble works ML-KEM-768-X25519 | grep -c 'needs Botan 3.6 or later'
  > else
  >   works ML-KEM-768-X25519 | diff - expected && wc -c <c | grep -cx 2510
  > fi
  1
