The kinds find the same person in another spelling.

  $ source "$ROOT/tests/cli/tables/faults.sh"

`name` ignores accents and case, but does not know that ü may be written ue.

  $ cat >a.csv <<'END'
  > id,name
  > A1,Núñez
  > A2,Günther
  > A3,Yıldız
  > A4,İpek
  > A5,Weiß
  > A6,Nguyễn
  > A7,Ștefan
  > A8,Παπαδόπουλος
  > A9,Фёдоров
  > A10,علي
  > END
  $ cat >b.csv <<'END'
  > id,name
  > B1,NUNEZ
  > B2,GUENTHER
  > B3,YILDIZ
  > B4,ipek
  > B5,WEISS
  > B6,NGUYEN
  > B7,Ştefan
  > B8,ΠΑΠΑΔΟΠΟΥΛΟΣ
  > B9,Федоров
  > B10,علی
  > END
  $ pairs --on name:name
  A1,B1 A3,B3 A4,B4 A5,B5 A6,B6 A7,B7 A8,B8 A9,B9 A10,B10

It ignores punctuation and spaces, but drops no word.

  $ cat >a.csv <<'END'
  > id,name
  > A1,O'Rourke
  > A2,Varga-Lind
  > A3,Mc Adam
  > A4,Holt Jr.
  > A5,St. Clair
  > A6,D´Amico
  > A7,D`Souza
  > A8,Kaʻai
  > A9,Brandt III
  > A10,Jo-Ann
  > END
  $ cat >b.csv <<'END'
  > id,name
  > B1,OROURKE
  > B2,Varga Lind
  > B3,McAdam
  > B4,Holt Jr
  > B5,St Clair
  > B6,D'Amico
  > B7,D'Souza
  > B8,Ka'ai
  > B9,Brandt
  > B10,Jo Ann
  > END
  $ pairs --on name:name
  A1,B1 A2,B2 A3,B3 A4,B4 A5,B5 A6,B6 A7,B7 A8,B8 A10,B10

`phone` reads national and international spellings.

  $ cat >a.csv <<'END'
  > id,phone
  > A1,+1 202 555 0141
  > A2,202-555-0142 x17
  > A3,+44 (0)20 7946 0958
  > A4,0044 20 7946 0111
  > A5,(202) 555-0143
  > A6,202.555.0144
  > A7,2025.550145
  > END
  $ cat >b.csv <<'END'
  > id,phone
  > B1,(202) 555-0141
  > B2,202-555-0142
  > B3,+44 20 7946 0958
  > B4,+44 20 7946 0111
  > B5,2025550143
  > B6,2025550144
  > B7,2025550145
  > END
  $ pairs --on phone:phone --region US
  A1,B1 A2,B2 A3,B3 A4,B4 A5,B5 A6,B6 A7,B7

`number` ignores leading zeros, and `digits` can take the first or the last few.

  $ cat >a.csv <<'END'
  > id,name,zip
  > A1,Varga,02139
  > A2,Holt,10027-6902
  > A3,Lind,60614
  > END
  $ cat >b.csv <<'END'
  > id,name,zip
  > B1,Varga,2139
  > B2,Holt,10027
  > B3,Lind,60614
  > END
  $ pairs --on name,zip:number
  A1,B1 A3,B3
  $ pairs --on name,zip:digits:first5
  A2,B2 A3,B3
  $ lines id,name,ssn A1,Varga,501-22-7781 >a.csv
  $ lines id,name,ssn B1,Varga,7781 >b.csv
  $ pairs --on name,ssn:digits:last4
  A1,B1
