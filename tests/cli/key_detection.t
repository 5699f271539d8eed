A key is spared in every form that loads.

  $ parties a
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ hashes() { head -c "$1" /dev/zero | tr '\0' '#'; }

It may follow notes. Some of these put its first line across the end of a block, for any likely size of block.

  $ for length in 4090 5000 65520 65530 131060 300000; do
  >   { hashes $length; echo; cat a.key; } >after-$length
  >   pkeet decrypt --key after-$length --in a.ct
  >   trouble pkeet encrypt --pub a.pub --out after-$length
  > done
  Ada
  pkeet: after-4090: the file seems to hold a key or secret; --force overwrites it
  Ada
  pkeet: after-5000: the file seems to hold a key or secret; --force overwrites it
  Ada
  pkeet: after-65520: the file seems to hold a key or secret; --force overwrites it
  Ada
  pkeet: after-65530: the file seems to hold a key or secret; --force overwrites it
  Ada
  pkeet: after-131060: the file seems to hold a key or secret; --force overwrites it
  Ada
  pkeet: after-300000: the file seems to hold a key or secret; --force overwrites it

A context secret may have been through an editor.

  $ printf '\xEF\xBB\xBF 00112233 44556677 8899aabb ccddeeff\r\n' >edited
  $ pkeet encrypt --pub a.pub --secret-file edited --out c
  $ trouble pkeet encrypt --pub a.pub --out edited
  pkeet: edited: the file seems to hold a key or secret; --force overwrites it

Other PEM is no key.

  $ { hashes 300000; printf -- '-----BEGIN NOTES-----'; } >notes
  $ pkeet encrypt --pub a.pub --out notes
