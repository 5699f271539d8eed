A passphrase can be added, changed and removed, for every key in a file.

  $ parties a b
  $ echo first >one; echo second >two; cat a.key b.key >keys
  $ pkeet passphrase --key keys --new-passphrase-file one --out k1
  $ pkeet passphrase --key k1 --passphrase-file one --new-passphrase-file two --out k2
  $ pkeet passphrase --key k2 --passphrase-file two --no-passphrase --out k3
  $ cmp keys k3
  $ grep BEGIN k2
  -----BEGIN ENCRYPTED PRIVATE KEY-----
  -----BEGIN ENCRYPTED PRIVATE KEY-----
  $ stat -c %a k2
  600

The new file is to take the place of the old, so no object may be left out,

  $ trouble pkeet passphrase --no-passphrase --key k2 --passphrase-file one --out k
  pkeet: k2, object 1: wrong passphrase, or a damaged encrypted key
  $ cat a.key k1 | trouble pkeet passphrase --no-passphrase --key - --out k
  pkeet: standard input, object 2: the key is encrypted; give --passphrase-file
  $ cat a.key a.pub | trouble pkeet passphrase --no-passphrase --key - --out k
  pkeet: standard input, object 2: expected a private key, not a public key

and no key is overwritten.

  $ trouble pkeet passphrase --no-passphrase --key a.key --out b.key
  pkeet: b.key: the file exists; --force overwrites it
  $ trouble pkeet passphrase --no-passphrase --key a.key --out a.key --force
  pkeet: a.key: the same file as the input a.key; choose another output

A key is left without a passphrase only when that is asked for.

  $ trouble pkeet passphrase --no-passphrase --key a.key --new-passphrase-file one --out k
  pkeet: give either --new-passphrase-file or --no-passphrase; see 'pkeet passphrase --help'
  $ trouble pkeet passphrase --key a.key --out k
  pkeet: give either --new-passphrase-file or --no-passphrase; see 'pkeet passphrase --help'
  $ trouble pkeet passphrase --key a.key --new-passphrase-file /dev/null --out k
  pkeet: /dev/null: the passphrase is empty
