"""Keeps two encrypted columns in SQLite. A search service can use one and not the other, and keys change yearly."""
from __future__ import annotations

import datetime
import os
import sqlite3

import botan_pkeet

# The application keeps this secret from the service, so that the service cannot try out addresses.
CONTEXT = botan_pkeet.Context("orders", os.urandom(32))


def place(column: str, order: int) -> bytes:
    """Each cell is bound to this, so it is refused anywhere else."""
    return f"orders.{column}/{order}".encode()


class SearchService:
    """Holds the trapdoors of one column, and the context's id. It can compare that column's cells, and read none."""

    def __init__(self, sql: sqlite3.Connection, trapdoors: list[botan_pkeet.Trapdoor], context_id: bytes) -> None:
        self.sql, self.keyring, self.context_id = sql, botan_pkeet.Keyring(trapdoors), context_id

    def index(self, column: str) -> None:
        for order, cell in self.sql.execute(f"SELECT id, {column} FROM orders").fetchall():
            tag = self.keyring.trapdoor_for(cell).tag(cell, self.context_id, associated_data=place(column, order))
            self.sql.execute("INSERT INTO tags VALUES (?, ?)", (bytes(tag), order))

    def find(self, tag: botan_pkeet.Tag) -> list[tuple[int, str, bytes]]:
        query = "SELECT id, item, ssn FROM tags JOIN orders USING (id) WHERE tag = ? ORDER BY id"
        return self.sql.execute(query, (bytes(tag),)).fetchall()


def main() -> None:
    root = botan_pkeet.PrivateKey.create("Compact-1024-X25519")
    keyset = botan_pkeet.Keyset(root, [f"{column}/{year}" for column in ("email", "ssn") for year in (2027, 2028)])
    sql = sqlite3.connect(":memory:")
    sql.execute("CREATE TABLE orders (id INTEGER PRIMARY KEY, item TEXT, email BLOB, ssn BLOB)")
    sql.execute("CREATE TABLE tags (tag BLOB, id INTEGER, PRIMARY KEY (tag, id))")

    def insert(order: int, day: datetime.date, item: str, email: bytes, ssn: bytes) -> None:
        cells = [keyset.key_at(column, day).encrypt(value, CONTEXT, associated_data=place(column, order))
                 for column, value in (("email", email), ("ssn", ssn))]
        sql.execute("INSERT INTO orders VALUES (?, ?, ?, ?)", (order, item, *cells))

    insert(1, datetime.date(2027, 3, 1), "kettle", b"ada@example.org", b"900-11-0001")
    insert(2, datetime.date(2027, 9, 9), "ladder", b"bo@example.org", b"900-11-0002")
    insert(3, datetime.date(2028, 1, 5), "teapot", b"ada@example.org", b"900-11-0001")

    trapdoors = [root.derive(name).trapdoor() for name in keyset.names() if name.startswith("email/")]
    service = SearchService(sql, trapdoors, CONTEXT.id())
    service.index("email")
    for order, item, cell in service.find(CONTEXT.tag("ada@example.org")):
        ssn = keyset.private_key_for(root, cell).decrypt(cell, CONTEXT, associated_data=place("ssn", order))
        print(item, ssn.decode())

    try:
        service.index("ssn")
    except botan_pkeet.Error as error:
        print("The other column:", error.cause.name)
    sql.close()


if __name__ == "__main__":
    main()
