"""Which library an installed wheel loads, on a system that has none."""
from __future__ import annotations

import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
import unittest

import botan_pkeet

BUNDLE = pathlib.Path(botan_pkeet.__file__).resolve().parent / "_bundled"
LIBRARY, SONAME = "libbotan_pkeet_bundled.so", "libbotan_pkeet.so.1"


def run(script: str, **environment: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-c", script + "; print(open('/proc/self/maps').read())"],
                          env={**os.environ, **environment}, capture_output=True, text=True)


def mapped_by(script: str, **environment: str) -> set[pathlib.Path]:
    result = run(script, **environment)
    assert result.returncode == 0, result.stderr
    return set(map(pathlib.Path, re.findall(r" (/.*/lib[^/]*\.so[.0-9]*)$", result.stdout, re.MULTILINE)))


class Loading(unittest.TestCase):
    def another_library(self) -> pathlib.Path:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        shutil.copytree(BUNDLE, folder.name, dirs_exist_ok=True)
        return pathlib.Path(folder.name, LIBRARY).rename(pathlib.Path(folder.name, SONAME))

    def assert_loads(self, library: pathlib.Path, **environment: str) -> None:
        mapped = mapped_by("import botan_pkeet", **environment)
        self.assertEqual([each for each in mapped if each.name in (LIBRARY, SONAME)], [library])

    def test_it_needs_only_the_runtime_of_the_system(self) -> None:
        added = mapped_by(f"import ctypes; ctypes.CDLL({str(BUNDLE / LIBRARY)!r})") - mapped_by("import ctypes")
        self.assertIn(BUNDLE / LIBRARY, added)
        self.assertLessEqual({each.name.partition(".")[0] for each in added if each.parent != BUNDLE},
                             {"libgcc_s", "libm", "libstdc++"})

    def test_its_own_library_comes_last(self) -> None:
        chosen, found = self.another_library(), self.another_library()
        self.assert_loads(chosen, BOTAN_PKEET_LIBRARY=str(chosen), LD_LIBRARY_PATH=str(found.parent))
        self.assert_loads(found, LD_LIBRARY_PATH=str(found.parent))
        self.assert_loads(BUNDLE / LIBRARY)

    def test_it_passes_over_an_unfit_library_unless_that_was_chosen(self) -> None:
        unfit = self.another_library()
        shutil.copy(next(BUNDLE.glob("libhwy*")), unfit)
        self.assertIn(BUNDLE / LIBRARY, mapped_by("import botan_pkeet", LD_LIBRARY_PATH=str(unfit.parent)))
        self.assertIn("ImportError", run("import botan_pkeet", BOTAN_PKEET_LIBRARY=str(unfit)).stderr)

    def test_it_has_the_licences(self) -> None:
        for prefix in "Apache-2.0", "libabsl", "libbotan", "libeigen", "libhwy":
            self.assertTrue(list(BUNDLE.glob(f"licences/{prefix}*")), prefix)


if __name__ == "__main__":
    unittest.main()
