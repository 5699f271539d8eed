"""The vectors, through the Python module."""
import base64
import datetime
import hashlib
import io
import subprocess
import unittest

import botan_pkeet as pkeet


def read_blocks(name):
    blocks = [{}]
    with open(f"tests/vectors/{name}.vec") as file:
        for line in file:
            field, equals, value = line.partition(" =")
            if line == "\n":
                blocks.append({})
            if equals:
                blocks[-1][field] = value.strip()
    return [block for block in blocks if block]


def key_from_seed(set_name, seed):
    # A private key's DER ends with its seed.
    return pkeet.PrivateKey.load(pkeet.PrivateKey.create(set_name).to_der()[:-32] + bytes.fromhex(seed))


def contents_at(der, start):
    return start + 2 + (der[start + 1] & 0x7F if der[start + 1] > 0x7F else 0)


def raw_digest(trapdoor_or_token):
    """The DER is a sequence of a short algorithm identifier and a string."""
    der = trapdoor_or_token.to_der()
    algorithm = contents_at(der, 0)
    return hashlib.sha256(der[contents_at(der, algorithm + 2 + der[algorithm + 1]):]).digest()


def has_ml_kem():
    botan = subprocess.check_output(["pkeet", "--version"], text=True).split()[-1]
    return tuple(map(int, botan.split(".")[:2])) >= (3, 6)


def context_of(case):
    return pkeet.Context(bytes.fromhex(case["Label"]), bytes.fromhex(case["Secret"]))


def outcome(operation):
    try:
        return operation().hex()
    except pkeet.Error:
        return "reject"


class Vectors(unittest.TestCase):
    def check_ciphertexts(self, set_name, count, suffix=""):
        head, *cases = read_blocks(set_name.lower() + suffix)
        key = key_from_seed(set_name, head["Seed"])
        public_key, trapdoor = key.get_public_key(), key.trapdoor()
        self.assertEqual(public_key.key_id().hex(), head["KeyId"])
        self.assertEqual(raw_digest(trapdoor).hex(), head["TrapdoorSha256"])
        self.assertEqual(len(cases), count)
        for case in cases:
            with self.subTest(set=set_name, case=case["Case"]):
                data = base64.b64decode(case["Ciphertext"])
                bound = {"associated_data": bytes.fromhex(case["AssociatedData"])} if "AssociatedData" in case else {}
                self.assertEqual(outcome(lambda: key.decrypt(data, context_of(case), **bound)), case["Message"])
                self.assertEqual(outcome(lambda: trapdoor.tag(data, **bound)[8:]), case["Tag"])
                self.assertEqual(outcome(lambda: raw_digest(trapdoor.token(data, **bound))), case["TokenSha256"])
                self.assertEqual(outcome(lambda: trapdoor.token(data, **bound).tag(public_key, data, **bound)[8:]),
                                 case["Tag"])

    def test_ciphertexts(self):
        for set_name, count in ("Ring-1024", 32), ("Ring-2048", 16), ("Compact-1024", 44), ("Compact-2048", 24):
            self.check_ciphertexts(set_name, count)

    def test_the_compact_hybrid(self):
        self.check_ciphertexts("Compact-1024-X25519", 34)

    def test_the_ml_kem_hybrid_or_the_botan_that_it_needs(self):
        if has_ml_kem():
            self.check_ciphertexts("ML-KEM-768-X25519", 28)
        else:
            ciphertext = base64.b64decode(read_blocks("ml-kem-768-x25519")[1]["Ciphertext"])
            self.assertRaisesRegex(pkeet.Error, "needs Botan 3.6", pkeet.PrivateKey.create, "ML-KEM-768-X25519")
            self.assertRaisesRegex(pkeet.Error, "needs Botan 3.6", pkeet.key_id_of, ciphertext)

    def test_associated_data(self):
        for set_name in "Ring-1024", "Compact-1024":
            self.check_ciphertexts(set_name, 4, "-associated")

    def test_derived_keys(self):
        cases = [case for case in read_blocks("derived") if case["Set"] != "ML-KEM-768-X25519" or has_ml_kem()]
        self.assertGreater(len(cases), 4)
        for case in cases:
            child = key_from_seed(case["Set"], case["ParentSeed"]).derive(bytes.fromhex(case["Name"]).decode())
            self.assertEqual(child.get_public_key().key_id().hex(), case["KeyId"])

    def test_keyset(self):
        head, *cases = read_blocks("keyset")
        keyset = pkeet.Keyset(key_from_seed(head["Set"], head["ParentSeed"]), head["Names"].split(","))
        self.assertEqual((keyset.id().hex(), len(cases)), (head["KeysetId"], 9))
        for case in cases:
            time = datetime.datetime.strptime(case["Time"], "%Y-%m-%dT%H:%M:%S%z")
            self.assertEqual(outcome(lambda: keyset.key_at(case["Scope"], time).key_id()),
                             "reject" if case["Name"] == "reject" else keyset.key(case["Name"]).key_id().hex())

    def test_documents(self):
        head, *cases = read_blocks("document")
        key = key_from_seed("Compact-1024-X25519", head["Seed"])
        self.assertEqual(len(cases), 16)
        for case in cases:
            data, bound = base64.b64decode(case["Document"]), {"associated_data": bytes.fromhex(case["AssociatedData"])}

            def streamed():
                body = io.BytesIO()
                pkeet.decrypt_stream(key, io.BytesIO(data), body, **bound)
                return body.getvalue()

            with self.subTest(case=case["Case"]):
                for body_of in streamed, lambda: pkeet.decrypt_document(key, data, **bound).body:
                    self.assertEqual(outcome(lambda: hashlib.sha256(body_of()).digest()), case["BodySha256"])
                tags = outcome(lambda: b"".join(tag[8:] for tag in pkeet.document_tags(key.trapdoor(), data, **bound)))
                self.assertEqual(tags, case["Tags"])

    def check_records(self, name, set_name, field, read):
        head, *cases = read_blocks(name)
        key = key_from_seed(set_name, head["Seed"])
        capsule = base64.b64decode(head["Capsule"])
        owner = pkeet.BatchDecryptor(key, capsule)
        testers = [pkeet.BatchTester(each, capsule) for each in (key.trapdoor(), key.trapdoor().grant(capsule))]
        self.assertGreater(len(cases), 10)
        for case in cases:
            with self.subTest(case=case["Case"]):
                records, bound = [base64.b64decode(case["Record"])], [bytes.fromhex(case["AssociatedData"])]
                message = outcome(lambda: owner.decrypt(records, context_of(case), associated_data=bound)[0])
                self.assertEqual(message, case["Message"])
                for tester in testers:
                    self.assertEqual(outcome(lambda: read(tester, records, bound)), case[field])
        return head, key

    def test_records(self):
        head, key = self.check_records(
            "batch", "Ring-1024", "Tag",
            lambda tester, records, bound: tester.tags(records, associated_data=bound)[0][8:])
        for name in "ShortCapsule", "OrdinaryCiphertext":
            self.assertRaises(pkeet.Error, pkeet.BatchDecryptor, key, base64.b64decode(head[name]))

    def test_indexed_records(self):
        self.check_records("indexed", "Compact-1024", "Index",
                           lambda tester, records, bound: tester.indexes(records, associated_data=bound)[0])


if __name__ == "__main__":
    unittest.main()
