Two parties encrypt the same message, each under its own key.

  $ parties a b
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ echo Ada | pkeet encrypt --pub b.pub --out b.ct

`test` exits like cmp.

  $ pkeet test a.trapdoor a.ct b.trapdoor b.ct
  equal
  $ echo Bo | pkeet encrypt --pub b.pub | pkeet test a.trapdoor a.ct b.trapdoor -
  different
  [1]

What cannot be compared is an error, and not "different".

  $ echo Ada | pkeet encrypt --pub b.pub --label x --out x.ct
  $ trouble pkeet test a.trapdoor a.ct b.trapdoor x.ct
  pkeet: a.ct and x.ct: wrong context: the two were made with different labels or secrets
  $ trouble pkeet test a.trapdoor a.ct a.trapdoor b.ct
  pkeet: b.ct: wrong key: the ciphertext was made for another
  $ trouble pkeet test a.key a.ct b.trapdoor b.ct
  pkeet: a.key: expected a trapdoor or token, not a private key

Tags are equal for equal messages, and for no others.

  $ pkeet tag --trapdoor a.trapdoor --in a.ct | tee a.tag
  [0-9a-f]{64} (re)
  $ pkeet tag --trapdoor b.trapdoor <b.ct | cmp - a.tag
  $ pkeet encrypt --pub a.pub | pkeet tag --trapdoor a.trapdoor | grep -vxf a.tag
  [0-9a-f]{64} (re)

A token stands in for a trapdoor, given its public key,

  $ pkeet token --trapdoor a.trapdoor --in a.ct --out a.token
  $ pkeet token --trapdoor b.trapdoor --in b.ct --out b.token
  $ pkeet test --pub a.pub a.token a.ct b.trapdoor b.ct
  equal
  $ pkeet test a.token a.ct b.token b.ct --pub b.pub --pub a.pub
  equal
  $ trouble pkeet test a.token a.ct b.trapdoor b.ct
  pkeet: a.token: a token needs its public key; give that with --pub
  $ trouble pkeet test a.token a.ct b.trapdoor b.ct --pub b.pub
  pkeet: a.token: wrong key: the token's public key is not among those given with --pub

but for one ciphertext only.

  $ echo Ada | pkeet encrypt --pub a.pub --out other.ct
  $ trouble pkeet test a.token other.ct b.trapdoor b.ct --pub a.pub
  pkeet: other.ct: refused: invalid ciphertext or token
