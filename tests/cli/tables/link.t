Small tables that exact matching gets wrong. Row An is meant for row Bn, and an X is nobody else.

  $ parties p
  $ printf '%064d\n' 1 >secret
  $ plan() { quietly pkeet plan --in a.csv --out plan "$@"; }
  $ encrypt() { quietly pkeet encrypt-csv --plan plan --pub p.pub --secret-file secret --id id --in $1.csv --out $1 "${@:2}"; }
  $ people() { quietly pkeet link --trapdoor p.trapdoor "$@" a b | sed 1d | cut -d , -f 2,3 | xargs; }

Mira has moved, and her twin has not.

  $ cat >a.csv <<'END'
  > id,given,surname,born,street,postcode
  > A1,Mira,Tarn,1995-04-19,4 Elm Road,4021
  > END
  $ cat >b.csv <<'END'
  > id,given,surname,born,street,postcode
  > B1,Mira,Tarn,1995-04-19,9 Dock Lane,7730
  > X1,Jonas,Tarn,1995-04-19,4 Elm Road,4021
  > END
  $ plan --columns given:name,surname:name,born:date,street:name,postcode:code --family surname --address street,postcode
  $ encrypt a; encrypt b; people --distinct
  A1,1 B1,1 X1,2

A patient who was admitted twice is one person.

  $ cat >a.csv <<'END'
  > id,given,surname,born,street,postcode
  > A1,Ada,Tarn,1961-04-19,4 Elm Road,4021
  > A2,Ada,Tarn,1961-04-19,4 Elm Road,4021
  > END
  $ cat >b.csv <<'END'
  > id,given,surname,born,street,postcode
  > B1,Ada,Tarn,1961-04-19,4 Elm Road,4021
  > END
  $ encrypt a; encrypt b; people
  A1,1 A2,1 B1,1
  $ people --distinct
  A1,1 A2,2 B1,1

One table has the date in three columns,

  $ cat >a.csv <<'END'
  > id,given,surname,born
  > A1,Ada,Tarn,1961-04-19
  > END
  $ cat >b.csv <<'END'
  > id,given,surname,by,bm,bd
  > B1,Ada,Tarn,1961,4,19
  > END
  $ plan --columns given:name,surname:name,born:date --family surname --address none
  $ encrypt a; encrypt b --from born=by+bm+bd; people
  A1,1 B1,1

or the name in two.

  $ cat >a.csv <<'END'
  > id,given,surname,born
  > A1,Ada,Tarn,1961-04-19
  > END
  $ cat >b.csv <<'END'
  > id,name,born
  > B1,Ada Tarn,1961-04-19
  > END
  $ plan --columns name:name,born:date --address none --from name=given+surname
  $ encrypt a --from name=given+surname; encrypt b; people
  A1,1 B1,1

The tables have different codes.

  $ cat >a.csv <<'END'
  > id,surname,born,sex
  > A1,Famb,1961-04-19,F
  > A2,Famc,1962-04-19,M
  > A3,Famd,1963-04-19,F
  > A4,Fame,1964-04-19,M
  > A5,Famf,1965-04-19,F
  > A6,Famg,1966-04-19,M
  > END
  $ cat >b.csv <<'END'
  > id,surname,born,sex
  > B1,Famb,1961-04-19,female
  > B2,Famc,1962-04-19,male
  > B3,Famd,1963-04-19,female
  > B4,Fame,1964-04-19,1
  > B5,Famf,1965-04-19,2
  > B6,Famg,1966-04-19,1
  > END
  $ plan --columns surname:name,born:date,sex:name:first1 --family surname --address none
  $ encrypt a; encrypt b --recode sex=1:m,2:f
  $ quietly pkeet decrypt-csv --key p.key --secret-file secret --in b
  id,surname,born,sex
  B1,famb,1961-04-19,f
  B2,famc,1962-04-19,m
  B3,famd,1963-04-19,f
  B4,fame,1964-04-19,m
  B5,famf,1965-04-19,f
  B6,famg,1966-04-19,m
  $ people --distinct
  A1,1 A2,2 A3,3 A4,4 A5,5 A6,6 B1,1 B2,2 B3,3 B4,4 B5,5 B6,6

A column of whole numbers with a gap becomes one of floats in pandas. Codes and the parts of a date are still read.

  $ cat >b.csv <<'END'
  > id,surname,year,month,day,sex
  > B1,Brandvik,1984.0,5.0,17.0,1.0
  > B2,Sotelo,,11.0,23.0,2.0
  > B3,Tarn,"1961,00","4,00","19,00",
  > B4,Holt,9999.0,1.0,1.0,2
  > B5,Lind,1984.5,5.0,17.0,2
  > END
  $ forms() {
  >   pkeet encrypt-csv --plan plan --pub p.pub --secret-file secret --id id --in b.csv --out b "$@" 2>&1 | grep line
  >   quietly pkeet decrypt-csv --key p.key --secret-file secret --in b | sed 1d
  > }
  $ forms --from born=year+month+day --recode sex=1:m,2:f --missing 9999
  pkeet: b.csv: line 6: column 'born': not a date
  B1,brandvik,1984-05-17,m
  B2,sotelo,,f
  B3,tarn,1961-04-19,
  B4,holt,,f
  B5,lind,,f

Other values may have lost leading zeros that way, and joining their pieces does not hide it.

  $ printf '%s\n' id,no,street,area,number B1,5.0,Elm,12.0,345.0 B2,5,Elm,12,345 >a.csv
  $ cp a.csv b.csv
  $ pieces='--from street=no+street --from policy=area+number'
  $ plan --columns street:name,policy:digits --address street $pieces
  $ forms $pieces | cut -c 1-89
  pkeet: b.csv: line 2: column 'policy': a spreadsheet has rewritten the digits as a number
  pkeet: warning: b.csv: line 2: column 'street': a spreadsheet seems to have rewritten the
  B1,50elm,
  B2,5elm,12345
