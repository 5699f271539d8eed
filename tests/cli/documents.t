  $ pkeet keygen --set Compact-1024-X25519 --key root.key --pub root.pub
  $ pkeet keyset --key root.key --name mail/2027-01 --out public.keyset
  $ pkeet trapdoor --key root.key --name mail/2027-01 --out january.trapdoor
  $ pkeet secret --out secret
  $ seq -f 'line %g' 30000 >letter
  $ printf 'flu\nZürich\n' >words
  $ seal() { pkeet encrypt --pub public.keyset --scope mail --date 2027-01-15 --document "$@"; }
  $ open() { pkeet decrypt --key root.key --keyset public.keyset "$@"; }

The owner needs no context. One that is given must be the right one.

  $ seal --keywords words --secret-file secret --in letter --out letter.enc
  $ open --in letter.enc --out opened && cmp letter opened && stat -c %a opened
  600
  $ open --secret-file secret <letter.enc | cmp - letter
  $ trouble open --label other --in letter.enc
  pkeet: letter.enc: wrong context: the document was made with another label or secret
  $ seal </dev/null | open | wc -c
  0
  $ pkeet info letter.enc | grep -e type -e keywords -e 'context id'
  type: document
  context id: [0-9a-f]{16} (re)
  keywords: 2

`tag` prints a line for each keyword. Whoever has the context gets the same lines with no key.

  $ for word in flu Zürich; do printf $word | pkeet tag --secret-file secret --message -; done >expected
  $ pkeet tag --trapdoor january.trapdoor --in letter.enc | diff - expected
  $ printf flu | pkeet encrypt --pub public.keyset --name mail/2027-01 --secret-file secret |
  >   pkeet tag --trapdoor january.trapdoor | diff - <(head -n 1 expected)
  $ seal --in letter --out bare.enc && pkeet tag --trapdoor january.trapdoor <bare.enc
  $ trouble pkeet tag --trapdoor january.trapdoor --label other --in letter.enc
  pkeet: letter.enc: wrong context: the document was made with another label or secret
  $ id=$(pkeet info letter.enc | sed -n 's/^context id: //p')
  $ pkeet tag --trapdoor january.trapdoor --context-id $id --in letter.enc | diff - expected
  $ trouble pkeet tag --trapdoor january.trapdoor --context-id $id --in bare.enc
  pkeet: bare.enc: wrong context: the document was made with another label or secret
  $ trouble pkeet tag --trapdoor january.trapdoor --label '' --in letter.enc
  pkeet: letter.enc: wrong context: the document was made with another label or secret
  $ trouble pkeet tag --trapdoor january.trapdoor --context-id '' --in letter.enc
  pkeet: --context-id: expected 16 hex digits, * (glob)
  $ echo flu | pkeet tag --message - >/dev/null
  pkeet: warning: standard input: its line end is part of the message, so this is not the tag of a keyword
  $ trouble pkeet tag --trapdoor january.trapdoor --message words
  pkeet: give one of --trapdoor, --grant and --message; see 'pkeet tag --help'

Keywords are read as an editor saves them. What would silently be another word is refused, or gets a warning.

  $ printf '\xEF\xBB\xBFflu\r\n\r\nZürich' >windows
  $ seal --keywords windows --secret-file secret --in letter --out windows.enc
  $ pkeet tag --trapdoor january.trapdoor <windows.enc | diff - expected
  $ for encoding in UTF-16 UTF-16LE LATIN1; do
  >   iconv -f UTF-8 -t $encoding words >other
  >   trouble seal --keywords other --in letter --out new.enc
  > done | uniq -c
  \s*3 pkeet: other: the keywords are not in UTF-8; save them so (re)
  $ echo 'flu ' | seal --keywords - --in letter --out spaced.enc
  pkeet: warning: standard input: in 1 line, a space at the start or end is part of the keyword
  $ seq 4097 >many
  $ trouble seal --keywords many --in letter --out new.enc
  pkeet: many: a document has at most 4096 keywords
  $ trouble pkeet encrypt --pub root.pub --keywords words --in letter --out new.enc
  pkeet: --keywords needs --document

A grant reads one document, with its associated data.

  $ seal --keywords words --secret-file secret --associated-data N1 --in letter --out bound.enc
  $ trouble pkeet grant --trapdoor january.trapdoor --in bound.enc --out grant
  pkeet: bound.enc: refused: the document is invalid, or was made with other associated data
  $ pkeet grant --key root.key --keyset public.keyset --associated-data N1 --in bound.enc --out grant
  $ pkeet tag --grant grant --associated-data N1 --in bound.enc | diff - expected
  $ trouble pkeet tag --grant grant --in letter.enc
  pkeet: letter.enc: wrong grant: it is for another document, or for a batch
  $ trouble pkeet token --trapdoor january.trapdoor --in letter.enc
  pkeet: letter.enc: expected a ciphertext, not a document

After an error there is no file, and an old one stays.

  $ head -c -1 letter.enc >cut-short
  $ head -c $((15 + 8654 + 16 + 64 + 2 * 65552)) letter.enc >cut-between-chunks
  $ head -c 100 letter.enc >cut-in-the-head
  $ for file in cut-short cut-between-chunks cut-in-the-head; do
  >   trouble open --in $file --out new
  >   trouble open --in $file --out opened
  > done | uniq
  pkeet: cut-short: refused: the document was changed or cut
  pkeet: cut-between-chunks: truncated document: its last chunk is missing
  pkeet: cut-in-the-head: truncated document: 100 bytes, where its head alone has 8749

A terminal shows the progress of long work, and is left clean.

  $ head -c 3000000 /dev/zero >long
  $ on_terminal() { python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' "$@" | cat -v; echo; }
  $ on_terminal pkeet encrypt --pub root.pub --document --in long --out long.enc
  long: 1 MiB\.\.\..*\^M\^\[\[K (re)
  $ on_terminal pkeet decrypt --key root.key --in long.enc --out long
  long\.enc: 1 MiB\.\.\..*\^M\^\[\[K (re)
