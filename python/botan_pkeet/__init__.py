"""Post-quantum public key encryption with equality test, over the C interface of libbotan_pkeet.

Whoever holds a key's trapdoor can tell whether two ciphertexts hide the same message, but cannot decrypt them.
Threads may share every object. Python cannot wipe the bytes and strings that it is given or returns.
"""
from ._batches import BatchDecryptor, BatchEncryptor, BatchTester
from ._documents import (Document, decrypt_document, decrypt_stream, document_grant, document_tags, encrypt_document,
                         encrypt_stream)
from ._keys import Grant, PrivateKey, PublicKey, Token, Trapdoor, key_id_of
from ._keysets import Keyring, Keyset
from ._library import Bytes as Bytes, Cause, Error, SecurityWarning  # noqa: F401
from ._tags import Context, Tag, equality_test

__all__ = ["BatchDecryptor", "BatchEncryptor", "BatchTester", "Cause", "Context", "Document", "Error", "Grant",
           "Keyring", "Keyset", "PrivateKey", "PublicKey", "SecurityWarning", "Tag", "Token", "Trapdoor",
           "decrypt_document", "decrypt_stream", "document_grant", "document_tags", "encrypt_document",
           "encrypt_stream", "equality_test", "key_id_of"]

# Pickles and tracebacks name the package, and not a file that may move.
for _name in __all__:
    globals()[_name].__module__ = __name__
