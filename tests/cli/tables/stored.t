Tables that earlier releases wrote still open, and still match a fresh encryption.

  $ cp "$ROOT"/tests/cli/stored/* .
  $ context='--label study --secret-file test-only.secret'
  $ parties new

Format 1:

  $ quietly pkeet decrypt-csv --key test-only.key --in version-1.csv $context
  id,ward,name,born,ssn,code
  "'=1","East, 2",zoë o'neil-strasse,1980-02-03,012345678,"Ab "
  2,West,ann,1975-12-25,,
  3,,,,987654321,y
  $ pkeet trapdoor --key test-only.key --out old.trapdoor
  $ quietly pkeet encrypt-csv --pub new.pub --in plain.csv --out fresh-1.csv $context \
  >   --id id --on name,born:date --on ssn:digits,code:exact
  $ quietly pkeet join --trapdoor old.trapdoor --trapdoor new.trapdoor version-1.csv - <fresh-1.csv
  id_a,id_b
  "'=1","'=1"
  2,2
  3,3

Format 2, with its grant. The scores show that every kind still gives its stored form.

  $ quietly pkeet decrypt-csv --key test-only.key --in version-2.csv $context
  id,ward,name,born,name_2,ssn,phone,mrn,zip
  "'=1","East, 2",zoeoneilsorensen,1980-02-03,Z542,5678,"'+12025550141",ab007,2139
  2,West,ashcraft,1975-12-25,A261,,"'+442079460958",x9,
  3,,,,,4321,,,60614
  $ quietly pkeet encrypt-csv --batch --pub new.pub --in plain-2.csv --out fresh-2.csv $context --region US \
  >   --id id --on name:name,born:date --on name:soundex --on ssn:digits:last4 --on phone:phone --on mrn:code --on zip:number
  $ quietly pkeet join --scores --grant version-2.grant --trapdoor new.trapdoor version-2.csv - <fresh-2.csv
  id_a,id_b,score
  "'=1","'=1",6
  2,2,4
  3,3,2

Format 3, with its plan and its grant. A fresh table is the same people only if every sketch is still made the same way.

  $ quietly pkeet decrypt-csv --key test-only.key --in version-3.csv $context
  id,ward,name,born,ssn,phone,mrn,zip
  "'=1","East, 2",zoeoneilsorensen,1980-02-03,5678,"'+12025550141",ab007,2139
  2,West,ashcraft,1975-12-25,,"'+442079460958",x9,
  3,,,,4321,,,60614
  $ quietly pkeet encrypt-csv --plan version-3.plan --pub new.pub --in plain-2.csv --out fresh-3.csv $context --region US --id id
  $ quietly pkeet link --grant version-3.grant --trapdoor new.trapdoor version-3.csv fresh-3.csv
  table,id,person,probability
  version-3.csv,"'=1",1,1.0000
  version-3.csv,2,2,1.0000
  version-3.csv,3,3,0.9996
  fresh-3.csv,"'=1",1,1.0000
  fresh-3.csv,2,2,1.0000
  fresh-3.csv,3,3,0.9996

Format 4, likewise.

  $ quietly pkeet decrypt-csv --key test-only.key --in version-4.csv $context
  id,ward,given,surname,born,died,nhs,street
  "'=1","East, 2",zoe,oneilsorensen,1980-02-03,2024,4817702954,12milllane
  2,West,marina,sokolova,1975-12-??,,,3highstreet
  3,,ng,,1971-01-01,1999,6301448120,88quayroad
  $ quietly pkeet encrypt-csv --plan version-4.plan --pub new.pub --in plain-4.csv --out fresh-4.csv $context --id id
  $ quietly pkeet link --grant version-4.grant --trapdoor new.trapdoor version-4.csv fresh-4.csv | cut -d , -f 1-3
  table,id,person
  version-4.csv,"'=1",1
  version-4.csv,2,2
  version-4.csv,3,3
  fresh-4.csv,"'=1",1
  fresh-4.csv,2,2
  fresh-4.csv,3,3

Results of version 1 keep their numbers, pseudonyms and verdict, and remember a row that was withdrawn from them.

  $ mkdir results-1 && cp results-1.state results-1/state
  $ sed '1a 4,,Ada,Quill,1950-06-02,,,9 Kiln Yard' plain-4.csv |
  >   quietly pkeet encrypt-csv --plan version-4.plan --pub new.pub --out more.csv $context --id id
  $ quietly pkeet link --grant version-4.grant --trapdoor new.trapdoor --table fresh=more.csv --table stored=version-4.csv \
  >   --project heart --previous results-1 --results next
  $ cut -d , -f 3 next/people.csv | paste -sd ' '
  person 4 1 5 3 1 2 3
  $ cat next/owners/fresh.csv next/changes.csv
  id,pseudonym
  4,pd18d9a27390d9e1990cfae09de5e47ef
  "'=1",pc725fad67654a4d8f37b1abb27bde02d
  2,pb6105ad4e8e5276eff821b00ff420f2f
  3,pd8ce4573c6a9080b2147fc52ca7c3d73
  change,person,previous_person
  new,4,

Their state is as docs/format.md says: this reads it without our code, and makes the first of those pseudonyms.

  $ python3 - <<'END'
  > import hashlib, hmac, io, struct
  > data = open("results-1.state", "rb").read()
  > file = io.BytesIO(data)
  > number = lambda: struct.unpack("<Q", file.read(8))[0]
  > text = lambda: file.read(number())
  > line, key, last, project = file.readline(), file.read(32), file.read(4), text()
  > print(line, last.hex(), project, struct.unpack("<d", file.read(8)), [[text() for _ in range(number())] for _ in range(4)])
  > rows = {file.read(16): file.read(9) for _ in range(number())}
  > verdicts = [file.read(33) for _ in range(number())]
  > print(len(rows), len(verdicts), file.read() == hashlib.sha256(data[:-32]).digest())
  > derive = lambda message: hmac.digest(key, message, "sha256")[:16]
  > digest = lambda table, id: derive(b"R" + struct.pack("<Q", len(table)) + table + id)
  > print(verdicts[0][-1], {verdicts[0][:16], verdicts[0][16:32]} == {digest(b"stored", b"2"), digest(b"fresh", b"2")})
  > row = rows[digest(b"fresh", b"4")]
  > print(row[:4].hex(), row[4:8] == digest(b"fresh", b"4")[:4], row[8], "p" + derive(b"P" + row[:8] + project).hex())
  > END
  b'pkeet-results 1\n' 05000000 b'heart' (0.5,) [[b'fresh', b'stored'], [], [], []]
  7 1 True
  0 True
  04000000 True 0 pd18d9a27390d9e1990cfae09de5e47ef
