An editor does not change a passphrase or a context secret by adding a byte-order mark or line ends.

  $ printf 'open sesame' >bare
  $ printf '\xEF\xBB\xBFopen sesame\r\n\n' >edited
  $ printf 00112233445566778899aabbccddeeff >hex
  $ printf '00112233445566778899AABBCCDDEEFF\r\n' >edited.hex
  $ pkeet keygen --key c.key --pub c.pub --passphrase-file bare
  $ echo Ada | pkeet encrypt --pub c.pub --label L --secret-file hex --out c.ct
  $ pkeet decrypt --key c.key --passphrase-file edited --label L --secret-file edited.hex <c.ct
  Ada

The key needs its passphrase.

  $ head -n 1 c.key
  -----BEGIN ENCRYPTED PRIVATE KEY-----
  $ pkeet info c.key
  type: private key
  encrypted: yes; --passphrase-file shows the rest
  $ trouble pkeet pubkey --key c.key --out p
  pkeet: c.key: the key is encrypted; give --passphrase-file
  $ trouble pkeet trapdoor --key c.key --passphrase-file hex --out t
  pkeet: c.key: wrong passphrase, or a damaged encrypted key
  $ trouble pkeet keygen --key k --pub p --passphrase-file <(echo)
  pkeet: /dev/fd/*: the passphrase is empty (glob)

A context secret must be there, in hex, and long enough.

  $ parties a
  $ echo 0011 >short
  $ trouble pkeet encrypt --pub a.pub --secret-file /dev/null
  pkeet: /dev/null: the secret is empty
  $ trouble pkeet encrypt --pub a.pub --secret-file ''
  pkeet: --secret-file: the value is empty; see 'pkeet encrypt --help'
  $ trouble pkeet encrypt --pub a.pub --label= --secret-file=absent
  pkeet: absent: No such file or directory
  $ trouble pkeet encrypt --pub a.pub --secret-file bare
  pkeet: bare: the secret is not whole bytes in hex; 'pkeet secret' makes one
  $ trouble pkeet encrypt --pub a.pub --secret-file short
  pkeet: short: the secret is too short: it needs at least 16 bytes, which is 32 hex digits

It must also be the one that the message was encrypted with.

  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ trouble pkeet decrypt --key a.key --secret-file hex --in a.ct --out m
  pkeet: a.ct: wrong context: the ciphertext was made with another label or secret

`secret` makes a new one each time.

  $ pkeet secret --out s; cat s
  [0-9a-f]{64} (re)
  $ pkeet secret | grep -vxf s
  [0-9a-f]{64} (re)
