With --check, `info` expands a key of a large set. docs/format.md lists the sets' ids.

  $ parties a
  $ lwe_1024=4
  $ der a.key | make_object relabel $lwe_1024 >large.key
  $ pkeet info --check large.key | grep -e set: -e 'key id'
  set: LWE-1024
  key id: [0-9a-f]+ (re)
