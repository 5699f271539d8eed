"""Files that Python makes open in the command, and the reverse."""
import base64
import pathlib
import re
import subprocess
import tempfile
import unittest

import botan_pkeet as pkeet


class Command(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.path = pathlib.Path(directory.name)

    def command(self, line, given=b""):
        return subprocess.run(["pkeet", *line.split()], input=given, stdout=subprocess.PIPE, cwd=self.path,
                              check=True).stdout

    def write(self, **files):
        for name, content in files.items():
            (self.path / name).write_bytes(content.encode() if isinstance(content, str) else content)

    def read(self, name):
        return (self.path / name).read_bytes()

    def test_from_python(self):
        key = pkeet.PrivateKey.create("Compact-1024")
        public_key, trapdoor = key.get_public_key(), key.trapdoor()
        first, second = (public_key.encrypt(b"Ada", pkeet.Context("names")) for _ in range(2))
        self.write(key=key.to_pem("open sesame"), pub=public_key.to_der(), trapdoor=trapdoor.to_pem(), first=first,
                   second=second, token=trapdoor.token(first).to_pem(), phrase="open sesame\n")
        self.assertEqual(self.command("decrypt --key key --passphrase-file phrase --label names", first), b"Ada")
        self.assertEqual(key.decrypt(self.command("encrypt --pub pub", b"Bo")), b"Bo")
        self.assertEqual(self.command("test trapdoor first trapdoor second"), b"equal\n")
        self.assertEqual(self.command("test token first trapdoor second --pub pub"), b"equal\n")

    def test_from_the_command(self):
        self.write(phrase="open sesame\n")
        self.command("keygen --key key --pub pub --passphrase-file phrase")
        self.command("trapdoor --key key --passphrase-file phrase --out trapdoor")
        self.command("secret --out secret")
        self.command("encrypt --pub pub --label names --secret-file secret --out ciphertext", b"Ada")
        self.command("token --trapdoor trapdoor --in ciphertext --out token")
        context = pkeet.Context("names", bytes.fromhex(self.read("secret").decode()))
        ciphertext, public_key = self.read("ciphertext"), pkeet.PublicKey.load(self.read("pub"))
        self.assertEqual(pkeet.PrivateKey.load(self.read("key"), "open sesame").decrypt(ciphertext, context), b"Ada")
        self.assertEqual(pkeet.Token.load(self.read("token")).tag(public_key, ciphertext),
                         pkeet.Trapdoor.load(self.read("trapdoor")).tag(public_key.encrypt(b"Ada", context)))

    def test_grants(self):
        key = pkeet.PrivateKey.create()
        self.write(key=key.to_pem(), pub=key.get_public_key().to_pem())
        self.command("encrypt-csv --batch --pub pub --id id --on x --out table", b"id,x\n1,Ada\n2,Ada\n")
        self.command("grant --key key --in table --out theirs")
        capsule = base64.b64decode(re.search(rb"UEtFV[\w+/]+=*", self.read("table"))[0])  # "PKET", in base64.
        self.assertEqual(pkeet.Grant.load(self.read("theirs")).to_der(), key.trapdoor().grant(capsule).to_der())
        self.write(ours=key.trapdoor().grant(capsule).to_pem())
        self.assertEqual(self.command("duplicates --grant ours table").splitlines()[1:], [b"1,2"])


if __name__ == "__main__":
    unittest.main()
