A script that this machine cannot run says so.

  $ printf '  $ %s\n' 'skip_unless test 1 = 2' 'echo never' >skips.t
  $ printf '  $ %s\n' 'skip_unless true' >runs.t
  $ run() {
  >   local script=$PWD/$1 report=$PWD/report command=$(type -P pkeet)
  >   (cd "$ROOT" && TEST_TMPDIR= TEST_TARGET=it XML_OUTPUT_FILE=$report PKEET=$command tests/cli/run.sh "$script") | sed 1,2d
  > }
  $ BOTAN_PKEET_STRICT=1 run runs.t
  $ test ! -e report
  $ BOTAN_PKEET_STRICT= run skips.t
  SKIPPED: skips.t needs this to work: test 1 = 2
  $ grep '<skipped' report
  <skipped message="skips.t needs this to work: test 1 = 2"/>

In CI, which is strict and runs as root, that is a failure.

  $ BOTAN_PKEET_STRICT=1 run skips.t >/dev/null; (($? == (EUID == 0)))
