An address is found however it is written. What is no address, and a filler, match nothing.

  $ source "$ROOT/tests/cli/tables/faults.sh"
  $ cat >a.csv <<'END'
  > id,email
  > A1,Ben Oxley <ben@example.org>
  > A2,mailto:cq@example.org
  > A3, DEE@Example.ORG 
  > A4,eve@bücher.example
  > A5,declined
  > A6,none@none.example
  > END
  $ cat >b.csv <<'END'
  > id,email
  > B1,ben@example.org
  > B2,cq@example.org
  > B3,dee@example.org
  > B4,eve@xn--bcher-kva.example
  > X5,declined
  > X6,none@none.example
  > END
  $ pairs --on email:email
  A1,B1 A2,B2 A3,B3 A4,B4
  $ encrypt --id id --on email:email
  pkeet: standard input: line 6: column 'email': not one e-mail address
  pkeet: warning: standard input: line 7: column 'email': a filler, which stands for no value and so matches nothing; list such values in --missing-in 'email=MARKER,...'
  pkeet: standard input: 6 rows read, 2 skipped, 0 refused; 1 value unreadable
