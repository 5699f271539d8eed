"""What the Python module promises beyond the C interface."""
import array
import concurrent.futures
import copy
import doctest
import os
import pathlib
import pickle
import re
import subprocess
import sys
import unittest
import warnings
from unittest import mock

import botan_pkeet as pkeet
from botan_pkeet import Cause


class Module(unittest.TestCase):
    def setUp(self):
        self.key = pkeet.PrivateKey.create("Compact-1024")
        self.public_key, self.trapdoor = self.key.get_public_key(), self.key.trapdoor()
        self.ciphertext = self.public_key.encrypt(b"Ada")
        self.sender = pkeet.BatchEncryptor(self.public_key)
        self.owner = pkeet.BatchDecryptor(self.key, self.sender.capsule())
        self.tester = pkeet.BatchTester(self.trapdoor, self.sender.capsule())

    def assert_fails(self, cause, function, *arguments, **keywords):
        with self.assertRaises(pkeet.Error) as caught:
            function(*arguments, **keywords)
        self.assertEqual(caught.exception.cause, cause)
        return caught.exception

    def tag(self, message, context=None):
        return self.trapdoor.tag(self.public_key.encrypt(message, context))

    def test_tags_compare_across_keys_and_records(self):
        other = pkeet.PrivateKey.create()
        self.assertEqual(other.get_public_key().set_name(), "Ring-1024")
        ada = other.trapdoor().tag(other.get_public_key().encrypt(b"Ada"))
        self.assertEqual([ada == self.tag(b"Ada"), ada != self.tag(b"Ada")], [True, False])
        self.assertEqual([ada == self.tag(b"Bo"), ada != self.tag(b"Bo")], [False, True])
        self.assertEqual(len({ada, *self.tester.tags(self.sender.encrypt([b"Ada", b"Bo", b"Ada"]))}), 2)
        self.assertIs(type(bytes(ada)), bytes)
        self.assertEqual(pkeet.Tag(bytes(ada)), ada)

    def test_contexts_do_not_mix(self):
        context = pkeet.Context("names", os.urandom(16))
        plain, secret = self.tag(b"Ada"), self.tag(b"Ada", context)
        self.assert_fails(Cause.WRONG_CONTEXT, lambda: plain == secret)
        self.assert_fails(Cause.WRONG_CONTEXT, lambda: bytes(plain) != secret)
        self.assertEqual(len({plain, secret}), 2)
        self.assert_fails(Cause.WRONG_CONTEXT, self.key.decrypt, self.ciphertext, context)
        self.assert_fails(Cause.WRONG_CONTEXT, self.trapdoor.tag, self.ciphertext, context)
        self.assert_fails(Cause.WRONG_CONTEXT, self.tester.tags, self.sender.encrypt([b"Ada"]), context)
        indexed = self.sender.encrypt([b"Ada"], indexes=[bytes(16)])
        self.assert_fails(Cause.WRONG_CONTEXT, self.tester.indexes, indexed, context)
        self.assert_fails(Cause.BAD_PARAMETER, pkeet.Context, "names", b"short")

    def test_swapped_cells_are_refused(self):
        cell = self.public_key.encrypt(b"Ada", associated_data=b"N1")
        self.assertEqual(self.key.decrypt(cell, associated_data=b"N1"), b"Ada")
        self.assertEqual(self.trapdoor.tag(cell, associated_data=b"N1"), self.tag(b"Ada"))
        for read in self.key.decrypt, self.trapdoor.tag, self.trapdoor.token:
            self.assert_fails(Cause.REFUSED, read, cell, associated_data=b"N2")
            self.assert_fails(Cause.REFUSED, read, cell)

    def test_objects_are_stored_and_loaded(self):
        grant = self.trapdoor.grant(self.sender.capsule())
        for each in self.key, self.public_key, self.trapdoor, self.trapdoor.token(self.ciphertext), grant:
            for stored in each.to_der(), each.to_pem(), each.to_pem().encode():
                self.assertEqual(type(each).load(stored, allowed_sets=["Compact-1024"]).to_der(), each.to_der())
            self.assert_fails(Cause.UNKNOWN_SET, type(each).load, each.to_der(), allowed_sets=["Ring-1024"])

    def test_passphrases(self):
        locked = self.key.to_pem("pâté")
        self.assertEqual(pkeet.PrivateKey.load(locked, "pâté").to_der(), self.key.to_der())
        self.assert_fails(Cause.WRONG_PASSPHRASE, pkeet.PrivateKey.load, locked, "pate")
        self.assert_fails(Cause.WRONG_PASSPHRASE, pkeet.PrivateKey.load, locked)
        self.assert_fails(Cause.BAD_PARAMETER, self.key.to_pem, "")
        self.assert_fails(Cause.BAD_PARAMETER, self.key.to_pem, "cut\0off")
        self.assertIsNone(self.assert_fails(Cause.BAD_PARAMETER, self.key.to_pem, "half \ud800").__context__)

    def test_a_changed_signed_ciphertext(self):
        key = pkeet.PrivateKey.create("Ring-1024")
        changed = bytearray(key.get_public_key().encrypt(b"Ada"))
        changed[-1] ^= 1
        self.assert_fails(Cause.BAD_SIGNATURE, key.decrypt, changed)

    def test_batches_take_and_give_lists(self):
        messages = [os.urandom(length) for length in range(400)]
        indexes = [os.urandom(16 + length) for length in range(400)]
        self.assertEqual(self.owner.decrypt(self.sender.encrypt(iter(messages))), messages)
        records = self.sender.encrypt(messages, indexes=indexes, associated_data=messages)
        self.assertEqual(self.owner.decrypt(records, associated_data=messages), messages)
        self.assertEqual(self.tester.indexes(records, associated_data=messages), indexes)
        self.assertEqual([self.sender.encrypt([]), self.owner.decrypt([]), self.tester.tags([])], [[], [], []])
        self.assertEqual(self.assert_fails(Cause.REFUSED, self.owner.decrypt, records).item, 1)
        self.assertIsNone(self.assert_fails(Cause.BAD_PARAMETER, self.sender.encrypt, messages, indexes=[]).item)

    def test_wrong_types(self):
        calls = [
            lambda: self.public_key.encrypt("Ada"),
            lambda: self.public_key.encrypt(3),
            lambda: self.public_key.encrypt(b"Ada", "names"),
            lambda: self.key.decrypt("PKET"),
            lambda: self.trapdoor.tag("PKET"),
            lambda: pkeet.Context("names", "sixteen letters!"),
            lambda: self.sender.encrypt(["Ada"]),
            lambda: self.sender.encrypt(b"Ada"),
            lambda: self.sender.encrypt(b""),
            lambda: self.sender.encrypt(""),
            lambda: self.sender.encrypt([memoryview(array.array("I", [1]))]),
            lambda: self.sender.encrypt([memoryview(b"strided")[::2]]),
            lambda: self.sender.encrypt([b"Ada"], associated_data=["N1"]),
            lambda: pkeet.BatchEncryptor(self.trapdoor),
            lambda: pkeet.PrivateKey(),
            lambda: self.sender.__init__(self.public_key),
            lambda: copy.copy(self.key),
            lambda: pickle.dumps(self.trapdoor),
        ]
        for place, call in enumerate(calls):
            with self.subTest(place):
                self.assertRaises(TypeError, call)

    def test_repr_shows_no_secret(self):
        for each in self.key, self.trapdoor, self.trapdoor.token(self.ciphertext), pkeet.Context("x", bytes(16)):
            self.assertRegex(f"{each!r} {each}", r"^(<botan_pkeet\.\w+> ?){2}$")
        self.assertEqual({repr(self.tag(b"Ada")), str(self.tag(b"Bo"))}, {repr(self.tag(b"Cy"))})

    def test_an_object_frees_itself_and_outlives_its_maker(self):
        destroy = self.key._destroy = mock.Mock(wraps=self.key._destroy)
        del self.key
        destroy.assert_called_once()
        self.assertEqual(self.owner.decrypt(self.sender.encrypt([b"Ada"])), [b"Ada"])

    def test_threads_share_objects(self):
        def work(number):
            message = str(number).encode()
            self.assertEqual(self.key.decrypt(self.public_key.encrypt(message)), message)
            records = self.sender.encrypt([message] * 50)
            self.assertEqual(set(self.tester.tags(records)), {self.tag(message)})
            error = self.assert_fails(Cause.MALFORMED, self.owner.decrypt, records[:number % 50] + [bytes(229)])
            self.assertRegex(str(error), f"^item {number % 50}:")
            return records

        with concurrent.futures.ThreadPoolExecutor(8) as pool:
            records = [record for each in pool.map(work, range(400)) for record in each]
        self.assertEqual(len(set(records)), 400 * 50)

    def test_a_missing_library_says_how_to_get_it(self):
        for library in "/nowhere/libbotan_pkeet.so.1", "libc.so.6":
            run = subprocess.run([sys.executable, "-c", "import botan_pkeet"], capture_output=True, text=True,
                                 env={**os.environ, "BOTAN_PKEET_LIBRARY": library})
            self.assertRegex(run.stderr, r"ImportError: .*\./dev package")

    def test_what_protects_little_gets_a_warning(self):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            weak = pkeet.PrivateKey.create("LWE-Insecure")
        calls = [lambda: pkeet.Context("names", b""), lambda: pkeet.Context(secret=bytearray()),
                 lambda: pkeet.PrivateKey.create("HIBE-Insecure"), lambda: pkeet.PrivateKey.load(weak.to_der()),
                 lambda: pkeet.PublicKey.load(weak.get_public_key().to_der()),
                 lambda: pkeet.Trapdoor.load(weak.trapdoor().to_der())]
        for call in calls:
            with self.assertWarns(pkeet.SecurityWarning) as caught:
                call()
            self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            pkeet.Context("names"), pkeet.Context("names", bytes(16)), pkeet.Trapdoor.load(self.trapdoor.to_der())
        self.assertRaises(TypeError, pkeet.Context, "names", None)

    def test_the_manual(self):
        page = pathlib.Path("docs/c-and-python.md").read_text().replace("```", "\n")
        results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(page, {}, "manual", None, 0))
        self.assertEqual((results.failed, results.attempted > 5), (0, True))

    def test_the_version_is_the_librarys(self):
        module, project = (re.search(r'version = "(.*)"', pathlib.Path(name).read_text())[1]
                           for name in ("MODULE.bazel", "pyproject.toml"))
        self.assertEqual(project, module)


if __name__ == "__main__":
    unittest.main()
