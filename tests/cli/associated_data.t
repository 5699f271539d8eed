A ciphertext that is bound to a row opens only with that row's id.

  $ parties a b
  $ echo Ada | pkeet encrypt --pub a.pub --associated-data N1 --out a.ct
  $ echo Ada | pkeet encrypt --pub b.pub --associated-data '[S1,x]' --out b.ct
  $ echo Ada | pkeet encrypt --pub b.pub --out free.ct
  $ pkeet decrypt --key a.key --associated-data N1 --in a.ct
  Ada
  $ pkeet tag --trapdoor a.trapdoor --associated-data N1 --in a.ct | diff - <(pkeet tag --trapdoor b.trapdoor <free.ct)
  $ for command in 'decrypt --key a.key' 'tag --trapdoor a.trapdoor' 'token --trapdoor a.trapdoor'; do
  >   trouble pkeet $command --in a.ct --associated-data N2
  >   trouble pkeet $command --in a.ct
  > done | sort -u
  pkeet: a.ct: bad signature: the ciphertext was changed or cut after it was made
  pkeet: a.ct: bad signature: the ciphertext was changed or cut after it was made, or has other associated data

`test` takes the data of each side in turn, with a token too.

  $ pkeet token --trapdoor a.trapdoor --associated-data N1 --in a.ct --out a.token
  $ pkeet test --pub a.pub --associated-data N1 --associated-data '[S1,x]' a.token a.ct b.trapdoor b.ct
  equal
  $ pkeet test --associated-data '' --associated-data N1 b.trapdoor free.ct a.trapdoor a.ct
  equal
  $ trouble pkeet test --associated-data '[S1,x]' --associated-data N1 a.trapdoor a.ct b.trapdoor b.ct
  pkeet: a.ct: bad signature: * (glob)
  $ trouble pkeet test --associated-data N1 a.trapdoor a.ct a.trapdoor a.ct
  pkeet: --associated-data: give it twice, for A and then for B; '' stands for none

An unset variable does not pass for no data.

  $ trouble pkeet encrypt --pub a.pub --associated-data "$unset" --in a.pub --out c.ct
  pkeet: --associated-data: the value is empty; see 'pkeet encrypt --help'
