"""Documents: a body of any length, with keywords that a tester can compare."""
from __future__ import annotations

import ctypes
import errno
import io
from collections.abc import Iterable
from typing import BinaryIO, NamedTuple

from ._handles import _Handle
from ._keys import Grant, PrivateKey, PublicKey, Trapdoor
from ._keysets import Keyring, Keyset
from ._library import Bytes, _call, _encoded, _input, _items, _output
from ._lists import _List, _split_tags
from ._tags import _TAG_LENGTH, Context, Tag, _insisted_on, _or_default

_START_LENGTH = 21
_MAX_TAGS_LENGTH = 4096 * _TAG_LENGTH
_PIECE_LENGTH = 1 << 18

# More than a piece grows by, with a chunk that was held back.
_GROWTH = 1 << 17


class Document(NamedTuple):
    """A decrypted document. Its tags are those that the sender wrote, who may have lied."""

    body: bytes
    tags: list[Tag]


class _Encryptor(_Handle):
    _type = "document_encryptor"


class _Decryptor(_Handle):
    _type = "document_decryptor"


class _TagsOutput:
    def __init__(self) -> None:
        self._buffer = ctypes.create_string_buffer(_MAX_TAGS_LENGTH)
        self._length = ctypes.c_size_t(_MAX_TAGS_LENGTH)
        self.arguments = (self._buffer, ctypes.byref(self._length))

    def tags(self) -> list[Tag]:
        return _split_tags(ctypes.string_at(self._buffer, self._length.value))


def _keyword_list(keywords: Iterable[str | Bytes]) -> object:
    return ctypes.byref(_List([_encoded(keyword) for keyword in _items(keywords)]))


def _read(source: BinaryIO, length: int) -> bytes:
    """Less only at the end. A pipe or a socket may give less than it is asked for."""
    pieces = []
    while length > 0 and (piece := _input(source.read(length))[0]):
        pieces.append(piece)
        length -= len(piece)
    return b"".join(pieces)


def _write(destination: BinaryIO, data: bytes) -> None:
    while data:
        written: int | None = destination.write(data)
        if written is None and not isinstance(destination, io.RawIOBase):
            return  # Not every object with a write method counts.
        if not written:
            raise BlockingIOError(errno.EAGAIN, "the destination takes no more")
        data = data[written:]


def _pump(stream: _Handle, source: BinaryIO, destination: BinaryIO) -> None:
    while piece := _read(source, _PIECE_LENGTH):
        _write(destination, _output(stream._type + "_update", (stream,), _input(piece), size=len(piece) + _GROWTH))


def _head_length(start: Bytes) -> int:
    length = ctypes.c_size_t()
    _call("document_head_length", ctypes.byref(length), *_input(start))
    return length.value


def _head_of(document: Bytes | BinaryIO) -> Bytes:
    if isinstance(document, (bytes, bytearray, memoryview)):
        return document[:_head_length(document[:_START_LENGTH])]
    if not hasattr(document, "read"):
        raise TypeError(f"expected bytes or a binary file, not {type(document).__name__}")
    start = _read(document, _START_LENGTH)
    return start + _read(document, _head_length(start) - len(start))


def _trapdoor_for(head: Bytes, authority: Trapdoor | Keyring) -> Trapdoor:
    return authority.trapdoor_for(head) if isinstance(authority, Keyring) else authority


def _owner_of(head: Bytes, key: PrivateKey, keyset: Keyset | None) -> PrivateKey:
    PrivateKey._pointer_of(key)
    return key if keyset is None else keyset.private_key_for(key, head)


def encrypt_document(key: PublicKey, body: Bytes, context: Context | None = None, *,
                     keywords: Iterable[str | Bytes] = (), associated_data: Bytes = b"") -> bytes:
    """A keyword that is a str stands for its UTF-8. The document holds only the keywords' tags."""
    inputs = (*_input(body), _keyword_list(keywords), *_input(associated_data))
    return _output("document_encrypt", (PublicKey._pointer_of(key), _or_default(context)), inputs)


def decrypt_document(key: PrivateKey, document: Bytes, *, keyset: Keyset | None = None,
                     associated_data: Bytes = b"") -> Document:
    """With a keyset, the key is its parent. No context is needed."""
    data, length = _input(document)
    tags = _TagsOutput()
    inputs = (*tags.arguments, data, length, *_input(associated_data))
    return Document(_output("document_decrypt", (_owner_of(data, key, keyset),), inputs, size=len(data)), tags.tags())


def encrypt_stream(key: PublicKey, source: BinaryIO, destination: BinaryIO, context: Context | None = None, *,
                   keywords: Iterable[str | Bytes] = (), associated_data: Bytes = b"") -> None:
    """As encrypt_document, from one binary file to another, in constant memory."""
    stream = _Encryptor._made("document_encryptor_create", PublicKey._pointer_of(key), _or_default(context),
                              _keyword_list(keywords), *_input(associated_data))
    _pump(stream, source, destination)
    _write(destination, _output("document_encryptor_finish", (stream,), size=_GROWTH))


def decrypt_stream(key: PrivateKey, source: BinaryIO, destination: BinaryIO, *, keyset: Keyset | None = None,
                   associated_data: Bytes = b"") -> list[Tag]:
    """As decrypt_document, from one binary file to another. After an error, discard what was written."""
    head = _head_of(source)
    stream = _Decryptor._made("document_decryptor_create", _owner_of(head, key, keyset), *_input(head),
                              *_input(associated_data))
    _pump(stream, source, destination)
    tags = _TagsOutput()
    _write(destination, _output("document_decryptor_finish", (stream,), tags.arguments, size=_GROWTH))
    return tags.tags()


def document_tags(authority: Trapdoor | Keyring | Grant, document: Bytes | BinaryIO,
                  context: Context | Bytes | None = None, *, associated_data: Bytes = b"") -> list[Tag]:
    """It reads only the head. With a context or its id, a document of another is an error."""
    head = _head_of(document)
    tester = authority if isinstance(authority, Grant) else _trapdoor_for(head, authority)
    kind = Grant if isinstance(tester, Grant) else Trapdoor
    tags = _TagsOutput()
    _call(kind._type + "_document_tags", kind._pointer_of(tester), _insisted_on(context), *tags.arguments,
          *_input(head), *_input(associated_data))
    return tags.tags()


def document_grant(authority: Trapdoor | Keyring, document: Bytes | BinaryIO, *, associated_data: Bytes = b"") -> Grant:
    """The right to read the tags of this document alone."""
    head = _head_of(document)
    trapdoor = _trapdoor_for(head, authority)
    return Grant._made("grant_create_for_document", Trapdoor._pointer_of(trapdoor), *_input(head),
                       *_input(associated_data))
