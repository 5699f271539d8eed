#!/usr/bin/env bash
# Runs a Python test from the top of the runfiles, on the module, library and command that were just built.
set -euo pipefail
export BOTAN_PKEET_LIBRARY="$PWD/packaging/libbotan_pkeet.so.1" PYTHONPATH="$PWD/python" PYTHONDONTWRITEBYTECODE=1
PATH="$PWD/examples/cli:$PATH" exec python3 -W error::ResourceWarning "$@"
