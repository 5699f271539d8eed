"""Keeps an encrypted column in SQLite, with an index on its tags, and finds a customer's rows across a key rotation."""
import os
import sqlite3

import botan_pkeet

# The application keeps this secret from the database, so that the database cannot try out addresses.
CONTEXT = botan_pkeet.Context("orders.email", os.urandom(32))


class Database:
    """Holds trapdoors, so it can compare the addresses but cannot read them."""

    def __init__(self) -> None:
        self.trapdoors: dict[bytes, botan_pkeet.Trapdoor] = {}
        self.sql = sqlite3.connect(":memory:")
        self.sql.execute("CREATE TABLE orders (item TEXT, email BLOB, tag BLOB)")
        self.sql.execute("CREATE INDEX orders_by_tag ON orders (tag)")

    def authorize(self, trapdoor: botan_pkeet.Trapdoor) -> None:
        self.trapdoors[trapdoor.key_id()] = trapdoor

    def tag(self, ciphertext: bytes) -> bytes:
        return bytes(self.trapdoors[botan_pkeet.key_id_of(ciphertext)].tag(ciphertext))

    def insert(self, item: str, email: bytes) -> None:
        self.sql.execute("INSERT INTO orders VALUES (?, ?, ?)", (item, email, self.tag(email)))

    def find(self, email: bytes) -> list[tuple[str, bytes]]:
        query = "SELECT item, email FROM orders WHERE tag = ? ORDER BY rowid"
        return self.sql.execute(query, (self.tag(email),)).fetchall()


def main() -> None:
    database = Database()
    keys = {}

    def rotate(set_name: str) -> botan_pkeet.PublicKey:
        key = botan_pkeet.PrivateKey.create(set_name)
        public_key = key.get_public_key()
        keys[public_key.key_id()] = key
        database.authorize(key.trapdoor())
        return public_key

    current = rotate("Ring-1024")
    database.insert("kettle", current.encrypt(b"ada@example.org", CONTEXT))
    database.insert("ladder", current.encrypt(b"bo@example.org", CONTEXT))

    # The old rows stay as they are.
    current = rotate("Compact-1024")
    database.insert("teapot", current.encrypt(b"ada@example.org", CONTEXT))

    for item, email in database.find(current.encrypt(b"ada@example.org", CONTEXT)):
        key = keys[botan_pkeet.key_id_of(email)]
        print(item, key.decrypt(email, CONTEXT).decode(), key.get_public_key().set_name())


if __name__ == "__main__":
    main()
