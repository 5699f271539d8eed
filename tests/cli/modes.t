Secrets are for their owner only, even in a file that the shell made or that was there before.

  $ parties a
  $ pkeet encrypt --pub a.pub --out a.ct
  $ pkeet token --trapdoor a.trapdoor --in a.ct --out a.token
  $ pkeet secret --out secret
  $ pkeet secret >redirected
  $ echo >old; pkeet decrypt --key a.key --in a.ct --out old
  $ stat -c '%a %n' a.key a.trapdoor a.token secret redirected old
  600 a.key
  600 a.trapdoor
  600 a.token
  600 secret
  600 redirected
  600 old

Other files get what the umask leaves.

  $ (umask 027; pkeet encrypt --pub a.pub --out narrow.ct)
  $ stat -c '%a %n' a.pub a.ct narrow.ct
  644 a.pub
  644 a.ct
  640 narrow.ct
