"""The library that BOTAN_PKEET_LIBRARY names keeps apart from the Botan of Debian's python3-botan."""
import importlib.util
import itertools
import os
import re
import subprocess
import sys
import unittest

BOTAN = "botan3" if importlib.util.find_spec("botan3") else "botan2"
# In the global scope, where a program that embeds Python has its Botan, a library's symbols override ours.
SCRIPT = """
import ctypes, os
ctypes.CDLL.__init__.__defaults__ = (os.{scope}, *ctypes.CDLL.__init__.__defaults__[1:])
import {first}, {second}, {botan} as botan
for _ in range(2):
    key = botan_pkeet.PrivateKey.create("Compact-1024-X25519")
    message = botan.RandomNumberGenerator().get(32)
    key = botan_pkeet.PrivateKey.load(key.to_pem())
    assert key.decrypt(key.get_public_key().encrypt(message)) == message
    assert botan.HashFunction("SHA-256").final().hex().startswith("e3b0c442")
"""


class OtherBotan(unittest.TestCase):
    def test_both_work_and_share_none_of_botans_symbols(self) -> None:
        orders = itertools.permutations(["botan_pkeet", BOTAN])
        for (first, second), scope in itertools.product(orders, ["RTLD_LOCAL", "RTLD_GLOBAL"]):
            with self.subTest(first=first, scope=scope):
                script = SCRIPT.format(first=first, second=second, botan=BOTAN, scope=scope)
                run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True,
                                     env={**os.environ, "LD_DEBUG": "bindings", "LD_BIND_NOW": "1"})
                self.assertEqual(run.returncode, 0, re.sub(r"(?m)^ *\d+:.*\n", "", run.stderr))
                bindings = re.findall(r"binding file (.*) \[0\] to (.*) \[0\]: .*symbol `(.*Botan.*)'", run.stderr)
                self.assertTrue(bindings, "the loader reported nothing")
                self.assertEqual([each for each in bindings if each[0] != each[1]][:3], [])


if __name__ == "__main__":
    unittest.main()
