"""Keysets, keyrings and documents, and what lets them travel between processes."""
import copy
import datetime
import io
import multiprocessing
import os
import pickle
import subprocess
import sys
import tempfile
import unittest

import botan_pkeet as pkeet
from botan_pkeet import Cause


def encrypt_and_tag(keyset, key, tag):
    return keyset.key("ssn") == key, key.encrypt(b"Ada"), tag


class Trickle:
    """Reads and writes less than it is asked to, as a pipe may."""

    def __init__(self, data=b""):
        self.inner = io.BytesIO(data)

    def read(self, length):
        return self.inner.read(length // 2 + 1)

    def write(self, data):
        return self.inner.write(data[:len(data) // 2 + 1])


class Applications(unittest.TestCase):
    def setUp(self):
        self.root = pkeet.PrivateKey.create("Compact-1024-X25519")
        self.keyset = pkeet.Keyset(self.root, ["ssn", "mail/2027-01", "mail/2027", "Zürich"])
        self.key, self.trapdoor = self.keyset.key("ssn"), self.root.derive("ssn").trapdoor()
        self.context = pkeet.Context("notes", os.urandom(32))
        self.body = os.urandom(700_000)
        self.document = pkeet.encrypt_document(self.key, self.body, self.context, keywords=["flu", b"\0", "é"],
                                               associated_data=b"N1")
        self.tags = [self.context.tag(b"flu"), self.context.tag(b"\0"), self.context.tag("é".encode())]

    def assert_fails(self, cause, function, *arguments, **keywords):
        with self.assertRaises(pkeet.Error) as caught:
            function(*arguments, **keywords)
        self.assertEqual(caught.exception.cause, cause)

    def test_keys_by_name_and_time(self):
        self.assertEqual(self.keyset.names(), ["Zürich", "mail/2027", "mail/2027-01", "ssn"])
        self.assertEqual(self.keyset.key_at("mail", datetime.date(2027, 1, 31)), self.keyset.key("mail/2027-01"))
        west = datetime.timezone(datetime.timedelta(hours=-5))
        late = datetime.datetime(2027, 1, 31, 20, tzinfo=west)
        self.assertEqual(self.keyset.key_at("mail", late), self.keyset.key("mail/2027"))
        self.assert_fails(Cause.BAD_PARAMETER, self.keyset.key_at, "mail", datetime.datetime(2027, 1, 31))
        self.assert_fails(Cause.BAD_PARAMETER, self.keyset.key_at, "mail", datetime.date(9999, 1, 1))
        self.assert_fails(Cause.WRONG_KEY, self.keyset.key_at, "mail", datetime.date(2028, 1, 1))
        year = datetime.datetime.now(datetime.timezone.utc).year
        current = pkeet.Keyset(self.root, [str(year), str(year + 1)])
        self.assertIn(current.key_at(""), map(current.key, current.names()))
        self.assertRaises(TypeError, pkeet.Keyset, self.root, "ssn")
        self.assert_fails(Cause.BAD_PARAMETER, self.root.derive, "a\0b")

    def test_everything_shows_its_key_id_and_finds_its_key(self):
        capsule = pkeet.BatchEncryptor(self.key).capsule()
        keyring = pkeet.Keyring(self.root.derive(name).trapdoor() for name in self.keyset.names())
        for encrypted in self.key.encrypt(b"Ada"), capsule, self.document:
            self.assertEqual(pkeet.key_id_of(encrypted), self.key.key_id())
            self.assertEqual(keyring.trapdoor_for(encrypted).key_id(), self.key.key_id())
            self.assertEqual(self.keyset.private_key_for(self.root, encrypted).get_public_key(), self.key)
            self.assert_fails(Cause.WRONG_KEY, pkeet.Keyring([]).trapdoor_for, encrypted)
        self.assertEqual(self.trapdoor.grant(capsule).key_id(), self.key.key_id())

    def test_a_tester_insists_on_a_context_by_its_id(self):
        ciphertext, sender = self.key.encrypt(b"flu", self.context), pkeet.BatchEncryptor(self.key)
        tester = pkeet.BatchTester(self.trapdoor, sender.capsule())
        for read in (lambda context: self.trapdoor.tag(ciphertext, context),
                     lambda context: self.trapdoor.token(ciphertext).tag(self.key, ciphertext, context),
                     lambda context: tester.tags(sender.encrypt([b"flu"], self.context), context)[0],
                     lambda context: pkeet.document_tags(self.trapdoor, self.document, context,
                                                         associated_data=b"N1")[0]):
            self.assertEqual(read(self.context.id()), self.tags[0])
            self.assert_fails(Cause.WRONG_CONTEXT, read, pkeet.Context("notes").id())
            self.assert_fails(Cause.BAD_PARAMETER, read, b"")
        self.assertRaises(TypeError, self.key.encrypt, b"flu", self.context.id())

    def test_documents_in_memory_and_in_files(self):
        opened = pkeet.decrypt_document(self.root, self.document, keyset=self.keyset, associated_data=b"N1")
        self.assertEqual(opened, (self.body, self.tags))
        for body in b"", bytes(65536), self.body:
            sealed, plain = Trickle(), Trickle()
            pkeet.encrypt_stream(self.key, Trickle(body), sealed, self.context, keywords=["flu"])
            tags = pkeet.decrypt_stream(self.root, Trickle(sealed.inner.getvalue()), plain, keyset=self.keyset)
            self.assertEqual((plain.inner.getvalue(), tags), (body, self.tags[:1]))

    def test_a_tester_reads_only_the_head(self):
        grant = pkeet.document_grant(self.trapdoor, self.document, associated_data=b"N1")
        for authority in self.trapdoor, pkeet.Keyring([self.trapdoor]), grant:
            file = io.BytesIO(self.document)
            self.assertEqual(pkeet.document_tags(authority, file, associated_data=b"N1"), self.tags)
            self.assertEqual(file.tell(), 15 + 8654 + 16 + 3 * 32)
            self.assert_fails(Cause.REFUSED, pkeet.document_tags, authority, self.document)

    def test_bad_documents_and_arguments(self):
        key = self.root.derive("ssn")
        for cause, damaged in (Cause.REFUSED, self.document[:-1]), (Cause.TRUNCATED, self.document[:99]), \
                (Cause.TRUNCATED, b""), (Cause.MALFORMED, self.body):
            self.assert_fails(cause, pkeet.decrypt_document, key, damaged, associated_data=b"N1")
            self.assert_fails(cause, pkeet.decrypt_stream, key, io.BytesIO(damaged), io.BytesIO(),
                              associated_data=b"N1")
        self.assert_fails(Cause.WRONG_KEY, pkeet.decrypt_document, self.root, self.document)
        self.assertRaises(TypeError, pkeet.encrypt_document, self.key, b"", keywords="flu")
        self.assertRaises(TypeError, pkeet.encrypt_stream, self.key, io.StringIO("text"), io.BytesIO())
        self.assertRaises(TypeError, pkeet.document_tags, self.trapdoor, "letter.enc")

    def test_the_command_reads_what_python_writes(self):
        with tempfile.NamedTemporaryFile("w") as key_file:
            print(self.root.derive("ssn").to_pem(), file=key_file, flush=True)
            command = ["pkeet", "decrypt", "--key", key_file.name, "--associated-data", "N1"]
            self.assertEqual(subprocess.check_output(command, input=self.document), self.body)

    def test_public_objects_are_values_and_secrets_stay_put(self):
        others = self.keyset.key("Zürich"), pkeet.Keyset(self.root, ["ssn"]), self.tags[1]
        for each, other in zip((self.key, self.keyset, self.tags[0]), others):
            copies = [copy.copy(each), copy.deepcopy(each), *(pickle.loads(pickle.dumps(each, n)) for n in range(6))]
            self.assertEqual([(type(one), one) for one in copies], [(type(each), each)] * 8)
            self.assertEqual(len({each, other, *copies}), 2)
            self.assertNotEqual(each, "text")
        grant = pkeet.document_grant(self.trapdoor, self.document, associated_data=b"N1")
        for secret in (self.root, self.trapdoor, self.trapdoor.token(self.key.encrypt(b"")), grant, self.context,
                       pkeet.Keyring([self.trapdoor]), pkeet.BatchEncryptor(self.key)):
            self.assertRaises(TypeError, pickle.dumps, secret)

    def test_multiprocessing(self):
        for method in "fork", "spawn":
            with multiprocessing.get_context(method).Pool(1) as pool:
                is_same, ciphertext, tag = pool.apply(encrypt_and_tag, (self.keyset, self.key, self.tags[0]))
                self.assert_fails(Cause.WRONG_KEY, pool.apply, self.keyset.key, ("none",))
            self.assertEqual((is_same, self.root.derive("ssn").decrypt(ciphertext), tag), (True, b"Ada", self.tags[0]))

    def test_the_example(self):
        self.assertEqual(subprocess.check_output([sys.executable, "examples/ffi/encrypted_column.py"], text=True),
                         "kettle 900-11-0001\nteapot 900-11-0001\nThe other column: WRONG_KEY\n")


if __name__ == "__main__":
    unittest.main()
