"""Batches: many messages under one capsule."""
from __future__ import annotations

from collections.abc import Iterable

from ._handles import _Handle
from ._keys import Grant, PrivateKey, PublicKey, Trapdoor
from ._library import Bytes, _input, _output
from ._lists import _call_on_list, _List, _optional_list, _Results
from ._tags import Context, Tag, _insisted_on, _or_default

_RECORD_OVERHEAD = 229


class BatchEncryptor(_Handle):
    """Encrypts many messages under one capsule. Store that with the records: none opens without it."""

    _type = "batch_encryptor"

    def __init__(self, key: PublicKey) -> None:
        self._make("batch_encryptor_create", PublicKey._pointer_of(key))

    def capsule(self) -> bytes:
        return _output("batch_encryptor_capsule", (self._pointer,))

    def encrypt(self, messages: Iterable[Bytes], context: Context | None = None, *,
                indexes: Iterable[Bytes] | None = None, associated_data: Iterable[Bytes] | None = None) -> list[bytes]:
        """With indexes, each record gives the tester its index in place of a tag."""
        plain, extra = _List(messages), _optional_list(indexes)
        size = plain.size + _RECORD_OVERHEAD * plain.count + (0 if extra is None else extra.size)
        bound = _optional_list(associated_data)
        return _call_on_list("batch_encrypt", self, _or_default(context), size, plain, extra, bound).as_bytes()


def _open_records(name: str, handle: _Handle, records: Iterable[Bytes], context: object,
                  associated_data: Iterable[Bytes] | None) -> _Results:
    sealed = _List(records)
    return _call_on_list(name, handle, context, sealed.size, sealed, _optional_list(associated_data))


class BatchDecryptor(_Handle):
    _type = "batch_decryptor"

    def __init__(self, key: PrivateKey, capsule: Bytes) -> None:
        self._make("batch_decryptor_create", PrivateKey._pointer_of(key), *_input(capsule))

    def decrypt(self, records: Iterable[Bytes], context: Context | None = None, *,
                associated_data: Iterable[Bytes] | None = None) -> list[bytes]:
        return _open_records("batch_decrypt", self, records, _or_default(context), associated_data).as_bytes()


class BatchTester(_Handle):
    """Reads the tags or indexes of one batch's records. With a context or its id, a record of another
    is an error.
    """

    _type = "batch_tester"

    def __init__(self, authority: Trapdoor | Grant, capsule: Bytes) -> None:
        kind = Grant if isinstance(authority, Grant) else Trapdoor
        self._make("batch_tester_from_" + kind._type, kind._pointer_of(authority), *_input(capsule))

    def tags(self, records: Iterable[Bytes], context: Context | Bytes | None = None, *,
             associated_data: Iterable[Bytes] | None = None) -> list[Tag]:
        return _open_records("batch_tags", self, records, _insisted_on(context), associated_data).as_tags()

    def indexes(self, records: Iterable[Bytes], context: Context | Bytes | None = None, *,
                associated_data: Iterable[Bytes] | None = None) -> list[bytes]:
        return _open_records("batch_indexes", self, records, _insisted_on(context), associated_data).as_bytes()
