  $ skip_unless has_access_lists
  $ parties a
  $ pkeet encrypt --pub a.pub --out a.ct
  $ list() { getfacl --omit-header --numeric --no-effective "$1" | sed "s/:$EUID:/:ME:/" | xargs; }

A new file gets its directory's default access control list, as one made by the shell does. This one shuts others out,
though the umask would let them read.

  $ mkdir private
  $ setfacl --default -m "user::rwx,user:$EUID:rw,group::-,other::-" private
  $ echo >private/by-shell
  $ list private/by-shell
  user::rw- user:ME:rw- group::--- mask::rw- other::---
  $ pkeet encrypt --pub a.pub --out private/ciphertext
  $ list private/ciphertext
  user::rw- user:ME:rw- group::--- mask::rw- other::---
  $ pkeet keygen --key private/key --pub private/pub
  $ list private/pub
  user::rw- user:ME:rw- group::--- mask::rw- other::---

A secret's mask gives the list no effect.

  $ list private/key
  user::rw- user:ME:rw- group::--- mask::--- other::---

A default list also overrules a narrower umask, but not for a secret.

  $ mkdir team
  $ setfacl --default -m user::rwx,group::rwx,other::r team
  $ (umask 077; pkeet keygen --key team/key --pub team/pub)
  $ stat -c '%a %n' team/*
  600 team/key
  664 team/pub

A replaced file does not gain a list that it did not have.

  $ echo old >plain
  $ mv plain private
  $ pkeet encrypt --pub a.pub --out private/plain
  $ list private/plain
  user::rw- group::r-- other::r--

It keeps its own, unless the new contents are secret.

  $ echo old >listed
  $ setfacl -m "user:$EUID:r,group::-,other::-" listed
  $ pkeet encrypt --pub a.pub --out listed
  $ list listed
  user::rw- user:ME:r-- group::--- mask::r-- other::---
  $ pkeet decrypt --key a.key --in a.ct --out listed
  $ list listed
  user::rw- group::--- other::---
