  $ parties a b
  $ pkeet secret --out secret
  $ ln -s a.key link

A key replaces no file, and neither half of a pair appears without the other.

  $ trouble pkeet keygen --key a.key --pub new
  pkeet: a.key: the file exists; --force overwrites it
  $ trouble pkeet keygen --key new --pub a.pub
  pkeet: a.pub: the file exists; --force overwrites it
  $ trouble pkeet keygen --key new --pub ./new --force
  pkeet: ./new: the same file as the output new; choose another output
  $ trouble pkeet keygen --key new --pub nowhere/p
  pkeet: nowhere/p: No such file or directory
  $ trouble pkeet secret --out secret
  pkeet: secret: the file exists; --force overwrites it

Nothing replaces a key.

  $ der b.key >b.der
  $ for file in b.key b.trapdoor b.pub b.der secret link; do trouble pkeet encrypt --pub a.pub --out $file; done
  pkeet: b.key: the file seems to hold a key or secret; --force overwrites it
  pkeet: b.trapdoor: the file seems to hold a key or secret; --force overwrites it
  pkeet: b.pub: the file seems to hold a key or secret; --force overwrites it
  pkeet: b.der: the file seems to hold a key or secret; --force overwrites it
  pkeet: secret: the file seems to hold a key or secret; --force overwrites it
  pkeet: link: the file seems to hold a key or secret; --force overwrites it

No output replaces an input, by whatever name.

  $ numbers 30 >plain.csv; ln plain.csv twin
  $ trouble pkeet trapdoor --key a.key --out link --force
  pkeet: link: the same file as the input a.key; choose another output
  $ trouble pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv --out twin
  pkeet: twin: the same file as the input plain.csv; choose another output
  $ trouble pkeet encrypt-csv --pub a.pub --id id --on x --out plain.csv <plain.csv
  pkeet: plain.csv: the same file as the input standard input; choose another output
  $ trouble eval 'pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv >>plain.csv'
  pkeet: standard output: the same file as the input plain.csv; choose another output

--force replaces a key, and through a link it replaces the file and not the link.

  $ cp a.key old.key
  $ pkeet keygen --key link --pub a.pub --force
  $ readlink link
  a.key
  $ cmp -s a.key old.key
  [1]

A ciphertext is replaced without it.

  $ echo old | pkeet encrypt --pub a.pub --out c
  $ echo new | pkeet encrypt --pub a.pub --out c
  $ pkeet decrypt --key a.key --in c
  new
