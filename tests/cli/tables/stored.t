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
