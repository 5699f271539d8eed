"""Adds the shared library to the wheel. pyproject.toml has the rest.

BOTAN_PKEET_BUNDLE may be "none", for the module alone, or a folder that packaging/wheel/bundle.sh has filled.
"""
from __future__ import annotations

import os
import platform
import shutil
import subprocess

import setuptools
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel

BUNDLE = os.environ.get("BOTAN_PKEET_BUNDLE")


class BinaryDistribution(setuptools.Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        # An editable install runs the module from the source tree, where it would not find the bundle.
        if getattr(self, "editable_mode", False):
            return
        folder = os.path.join(self.build_lib, "botan_pkeet", "_bundled")
        shutil.rmtree(folder, ignore_errors=True)
        if BUNDLE:
            shutil.copytree(BUNDLE, folder)
        # On an interrupt, subprocess.run would kill the script before it had cleaned up.
        elif subprocess.Popen(["bash", "packaging/wheel/build.sh", folder]).wait() != 0:
            raise SystemExit("botan_pkeet: the library was not built, for the reason above.")


class PlatformWheel(bdist_wheel):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        """Any Python can load the library, on a system that is no older than this one."""
        system: str = super().get_tag()[2]
        libc, version = platform.libc_ver()
        if libc == "glibc" and system.startswith("linux_"):
            system = "_".join(["manylinux", *version.split(".")[:2], system.removeprefix("linux_")])
        return "py3", "none", system


if BUNDLE == "none":
    setuptools.setup()
else:
    setuptools.setup(distclass=BinaryDistribution,
                     cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": PlatformWheel})
