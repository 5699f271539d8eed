"""Post-quantum public key encryption with equality test, over the C interface of libbotan_pkeet.

Whoever holds a key's trapdoor can tell whether two ciphertexts hide the same message, but cannot decrypt them.
Threads may share every object. Python cannot wipe the bytes and strings that it is given or returns.
"""
from __future__ import annotations

import array
import contextlib
import ctypes
import enum
import itertools
import mmap
import os
import struct
from collections.abc import Iterable
from typing import ClassVar, NamedTuple, NoReturn, TypeVar, Union, cast

__all__ = ["BatchDecryptor", "BatchEncryptor", "BatchTester", "Cause", "Context", "Error", "Grant", "PrivateKey",
           "PublicKey", "Tag", "Token", "Trapdoor", "equality_test", "key_id_of"]

Bytes = Union[bytes, bytearray, memoryview]

_API_VERSION = 20261224
_DER, _PEM = 0, 1
_KEY_ID_LENGTH = 32
_CONTEXT_ID_LENGTH = 8
_TAG_LENGTH = 40
_RECORD_OVERHEAD = 229


def _load_library() -> ctypes.CDLL:
    name = os.environ.get("BOTAN_PKEET_LIBRARY") or "libbotan_pkeet.so.1"
    try:
        library = ctypes.CDLL(name)
        if library.botan_pkeet_ffi_supports_api(_API_VERSION) != 0:
            raise OSError("its C interface is of another version")
    except (OSError, AttributeError) as error:
        raise ImportError(
            f"botan_pkeet needs the shared library {name}, of release 1.3 or later ({error}). Run './dev package' in "
            "the project's source and install the package that it makes, or set BOTAN_PKEET_LIBRARY to the library's "
            "path.") from None
    library.botan_pkeet_error_last_exception_message.restype = ctypes.c_char_p
    return library


_LIBRARY = _load_library()


class Cause(enum.IntEnum):
    """Why an operation failed. The values are the codes of the C interface."""

    INVALID_INPUT = -1
    INSUFFICIENT_BUFFER_SPACE = -10
    EXCEPTION_THROWN = -20
    OUT_OF_MEMORY = -21
    SYSTEM_ERROR = -22
    INTERNAL_ERROR = -23
    BAD_FLAG = -30
    NULL_POINTER = -31
    BAD_PARAMETER = -32
    INVALID_OBJECT_STATE = -35
    NOT_IMPLEMENTED = -40
    INVALID_OBJECT = -50
    UNKNOWN_ERROR = -100
    MALFORMED = -1001
    TRUNCATED = -1002
    UNKNOWN_VERSION = -1003
    UNKNOWN_SET = -1004
    WRONG_KEY = -1005
    WRONG_CONTEXT = -1006
    WRONG_PASSPHRASE = -1007
    BAD_SIGNATURE = -1008
    REFUSED = -1009

    @classmethod
    def _missing_(cls, value: object) -> Cause:
        return cls.UNKNOWN_ERROR


class Error(Exception):
    """Every failure but an argument of the wrong type. If an item of a list is at fault, `item` is its place."""

    def __init__(self, message: str, cause: Cause = Cause.UNKNOWN_ERROR) -> None:
        super().__init__(message)
        self.cause = cause
        self.item: int | None = None


def _call(name: str, *arguments: object) -> None:
    """Lengths must be c_size_t, since ctypes passes a plain int as a C int."""
    code = getattr(_LIBRARY, "botan_pkeet_" + name)(*arguments)
    if code != 0:
        raise Error(_LIBRARY.botan_pkeet_error_last_exception_message().decode(errors="replace"), Cause(code))


def _input(data: Bytes) -> tuple[bytes, ctypes.c_size_t]:
    if not isinstance(data, (bytes, bytearray, memoryview)):
        raise TypeError(f"expected bytes, not {type(data).__name__}")
    data = bytes(data)
    return data, ctypes.c_size_t(len(data))


def _encoded(text: str | Bytes) -> Bytes:
    if not isinstance(text, str):
        return text
    with contextlib.suppress(UnicodeEncodeError):  # It would carry the text, which may be a passphrase.
        return text.encode(errors="surrogateescape")
    raise Error("a text is not valid Unicode", Cause.BAD_PARAMETER)


def _c_string(text: str | Bytes | None) -> bytes | None:
    if text is None:
        return None
    encoded = _input(_encoded(text))[0]
    if 0 in encoded:
        raise Error("a name or passphrase has a zero byte", Cause.BAD_PARAMETER)
    return encoded


def _set_list(names: Iterable[str] | None) -> bytes | None:
    return _c_string(names if names is None or isinstance(names, str) else ",".join(names))


def _output(name: str, before: tuple[object, ...], after: tuple[object, ...] = (), size: int = 0) -> bytes:
    """Calls a function that has a buffer and its length between those arguments, until the buffer is large enough."""
    length = ctypes.c_size_t(size)
    while True:
        buffer = ctypes.create_string_buffer(length.value)
        try:
            _call(name, *before, buffer, ctypes.byref(length), *after)
            return ctypes.string_at(buffer, length.value)
        except Error as error:
            if error.cause != Cause.INSUFFICIENT_BUFFER_SPACE:
                raise
        finally:
            ctypes.memset(buffer, 0, len(buffer))


def _fixed_output(size: int, name: str, before: tuple[object, ...], after: tuple[object, ...] = ()) -> bytes:
    buffer = ctypes.create_string_buffer(size)
    _call(name, *before, buffer, *after)
    return buffer.raw


_Self = TypeVar("_Self", bound="_Handle")


class _Handle:
    """Owns an object of the C interface."""

    _type: ClassVar[str]
    _pointer: ctypes.c_void_p

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} comes from one of its class methods, or from another object")

    def _make(self: _Self, function: str, *arguments: object) -> _Self:
        if hasattr(self, "_pointer"):
            raise TypeError(f"a {type(self).__name__} cannot be changed")
        pointer = ctypes.c_void_p()
        self._destroy = getattr(_LIBRARY, f"botan_pkeet_{self._type}_destroy")
        _call(function, ctypes.byref(pointer), *arguments)
        self._pointer = pointer
        return self

    @classmethod
    def _made(cls: type[_Self], function: str, *arguments: object) -> _Self:
        return cls.__new__(cls)._make(function, *arguments)

    @classmethod
    def _pointer_of(cls, handle: object) -> ctypes.c_void_p:
        if not isinstance(handle, cls):
            raise TypeError(f"expected a {cls.__name__}, not {type(handle).__name__}")
        return handle._pointer

    def __del__(self) -> None:
        if pointer := self.__dict__.pop("_pointer", None):
            self._destroy(pointer)

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be copied or pickled")

    def __repr__(self) -> str:
        return f"<botan_pkeet.{type(self).__name__}>"


_Loadable = TypeVar("_Loadable", bound="_Storable")


class _Storable(_Handle):
    @classmethod
    def load(cls: type[_Loadable], pem_or_der: str | Bytes, *, allowed_sets: Iterable[str] | None = None) -> _Loadable:
        """For a file from a stranger, name the sets that you use: a research set can take long to load."""
        return cls._made(cls._type + "_load", *_input(_encoded(pem_or_der)), _set_list(allowed_sets))

    def to_der(self) -> bytes:
        return _output(self._type + "_export", (self._pointer,), (_DER,))

    def to_pem(self) -> str:
        return _output(self._type + "_export", (self._pointer,), (_PEM,)).decode()


class Context(_Handle):
    """Only tags of one context can be compared. A secret of 16 or more random bytes stops the tester from guessing."""

    _type = "context"

    def __init__(self, label: str | Bytes = "", secret: Bytes = b"") -> None:
        self._make("context_create", *_input(_encoded(label)), *_input(secret))


def _context(context: Context | None) -> ctypes.c_void_p | None:
    return None if context is None else Context._pointer_of(context)


_DEFAULT_CONTEXT = Context()


def _or_default(context: Context | None) -> Context:
    return _DEFAULT_CONTEXT if context is None else context


class Tag(bytes):
    """What two encryptions of one message have in common: 40 bytes, which may be stored and used as a key.

    To compare tags of different contexts is an error. A set, a dict or a database just finds no match between them,
    so give the context when you read a tag for one of those.
    """

    __slots__ = ()
    __hash__ = bytes.__hash__

    def __eq__(self, other: object) -> bool:
        is_tag = isinstance(other, (bytes, bytearray, memoryview)) and len(other) == _TAG_LENGTH
        return is_tag and equality_test(self, cast(Bytes, other))

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        return f"<botan_pkeet.Tag of context {self[:_CONTEXT_ID_LENGTH].hex()}>"

    __str__ = __repr__


def equality_test(first: Bytes, second: Bytes) -> bool:
    """Whether two tags are of the same message. Different contexts are an error."""
    tags = [_input(tag)[0] for tag in (first, second)]
    if any(len(tag) != _TAG_LENGTH for tag in tags):
        raise Error(f"a tag has {_TAG_LENGTH} bytes", Cause.MALFORMED)
    is_equal = ctypes.c_int()
    _call("test", ctypes.byref(is_equal), *tags)
    return bool(is_equal.value)


def key_id_of(ciphertext: Bytes) -> bytes:
    """The id of the key that a ciphertext claims to be for."""
    return _fixed_output(_KEY_ID_LENGTH, "ciphertext_key_id", (), _input(ciphertext))


class PublicKey(_Storable):
    _type = "pubkey"

    def set_name(self) -> str:
        return _output("pubkey_set_name", (self._pointer,))[:-1].decode()

    def key_id(self) -> bytes:
        return _fixed_output(_KEY_ID_LENGTH, "pubkey_key_id", (self._pointer,))

    def encrypt(self, message: Bytes, context: Context | None = None, *, associated_data: Bytes = b"") -> bytes:
        """Associated data, such as a row's id, is not stored. Whoever decrypts or reads the tag must give the same."""
        inputs = (*_input(message), *_input(associated_data))
        return _output("encrypt_bound", (self._pointer, _context(_or_default(context))), inputs)


class Token(_Storable):
    """The right to read the tag of one ciphertext."""

    _type = "token"

    def tag(self, key: PublicKey, ciphertext: Bytes, context: Context | None = None, *,
            associated_data: Bytes = b"") -> Tag:
        handles = (self._pointer, PublicKey._pointer_of(key), _context(context))
        inputs = (*_input(ciphertext), *_input(associated_data))
        return Tag(_fixed_output(_TAG_LENGTH, "token_tag_bound", handles, inputs))


class Grant(_Storable):
    """The right to read the tags and indexes of one batch."""

    _type = "grant"


class Trapdoor(_Storable):
    """The right to read the tag of every ciphertext of one key. It cannot decrypt, and it cannot be revoked."""

    _type = "trapdoor"

    def key_id(self) -> bytes:
        return _fixed_output(_KEY_ID_LENGTH, "trapdoor_key_id", (self._pointer,))

    def tag(self, ciphertext: Bytes, context: Context | None = None, *, associated_data: Bytes = b"") -> Tag:
        """With a context, a ciphertext of another is an error."""
        inputs = (*_input(ciphertext), *_input(associated_data))
        return Tag(_fixed_output(_TAG_LENGTH, "trapdoor_tag_bound", (self._pointer, _context(context)), inputs))

    def token(self, ciphertext: Bytes, *, associated_data: Bytes = b"") -> Token:
        return Token._made("token_create_bound", self._pointer, *_input(ciphertext), *_input(associated_data))

    def grant(self, capsule: Bytes) -> Grant:
        return Grant._made("grant_create", self._pointer, *_input(capsule))


class PrivateKey(_Handle):
    _type = "privkey"

    @classmethod
    def create(cls, set_name: str | None = None) -> PrivateKey:
        """The default set is Ring-1024."""
        return cls._made("privkey_create", _c_string(set_name))

    @classmethod
    def load(cls, pem_or_der: str | Bytes, passphrase: str | Bytes | None = None, *,
             allowed_sets: Iterable[str] | None = None) -> PrivateKey:
        return cls._made("privkey_load", *_input(_encoded(pem_or_der)), _c_string(passphrase), _set_list(allowed_sets))

    def to_der(self, passphrase: str | Bytes | None = None) -> bytes:
        return self._export(passphrase, _DER)

    def to_pem(self, passphrase: str | Bytes | None = None) -> str:
        return self._export(passphrase, _PEM).decode()

    def _export(self, passphrase: str | Bytes | None, flags: int) -> bytes:
        # With room from the start, the passphrase is hashed only once.
        return _output("privkey_export", (self._pointer,), (_c_string(passphrase), flags), size=1024)

    def get_public_key(self) -> PublicKey:
        return PublicKey._made("privkey_export_pubkey", self._pointer)

    def trapdoor(self) -> Trapdoor:
        return Trapdoor._made("trapdoor_create", self._pointer)

    def decrypt(self, ciphertext: Bytes, context: Context | None = None, *, associated_data: Bytes = b"") -> bytes:
        data, length = _input(ciphertext)
        inputs = (data, length, *_input(associated_data))
        return _output("decrypt_bound", (self._pointer, _context(_or_default(context))), inputs, size=len(data))


def _list_buffer(size: int) -> mmap.mmap:
    """Memory for a whole list. Huge pages spare a long one thousands of page faults."""
    buffer = mmap.mmap(-1, max(size, 1), flags=mmap.MAP_PRIVATE)
    with contextlib.suppress(OSError):  # A kernel may have no huge pages.
        buffer.madvise(mmap.MADV_HUGEPAGE)
    return buffer


def _address(buffer: mmap.mmap) -> ctypes.c_void_p:
    return ctypes.c_void_p(ctypes.addressof(ctypes.c_char.from_buffer(buffer)))


class _List(ctypes.Structure):
    _fields_ = [("data", ctypes.c_void_p), ("lengths", ctypes.c_void_p), ("count", ctypes.c_size_t)]

    def __init__(self, items: Iterable[Bytes]) -> None:
        if isinstance(items, (str, bytes, bytearray, memoryview)):
            raise TypeError(f"expected a list of bytes, not {type(items).__name__}")
        items = list(items)
        self.size = sum(map(len, items))
        self.joined = _list_buffer(self.size)
        try:
            self.each_length = array.array("Q", map(self.joined.write, items))
        except (ValueError, BufferError):
            raise TypeError("expected items of single, contiguous bytes") from None
        super().__init__(_address(self.joined), self.each_length.buffer_info()[0], len(items))


def _optional_list(items: Iterable[Bytes] | None) -> _List | None:
    return None if items is None else _List(items)


class _Results(NamedTuple):
    joined: mmap.mmap
    lengths: array.array[int]

    def as_bytes(self) -> list[bytes]:
        return list(map(self.joined.read, self.lengths))

    def as_tags(self) -> list[Tag]:
        tags = memoryview(self.joined)[:_TAG_LENGTH * len(self.lengths)]
        return list(itertools.starmap(Tag, struct.iter_unpack(f"{_TAG_LENGTH}s", tags)))


def _call_on_list(name: str, handle: _Handle, context: Context | None, size: int, items: _List,
                  *others: _List | None) -> _Results:
    """`size` is at least that of the results. The pages that they do not reach cost nothing."""
    buffer = _list_buffer(size)
    lengths = array.array("Q", [0]) * items.count
    failed = ctypes.c_size_t()
    lists = [each if each is None else ctypes.byref(each) for each in (items, *others)]
    try:
        _call(name, handle._pointer, _context(context), _address(buffer), ctypes.byref(ctypes.c_size_t(size)),
              ctypes.c_void_p(lengths.buffer_info()[0]), *lists, ctypes.byref(failed))
    except Error as error:
        error.item = failed.value if failed.value < items.count else None
        raise
    return _Results(buffer, lengths)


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


def _open_records(name: str, handle: _Handle, records: Iterable[Bytes], context: Context | None,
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
    """Reads the tags or indexes of one batch's records. With a context, a record of another is an error."""

    _type = "batch_tester"

    def __init__(self, authority: Trapdoor | Grant, capsule: Bytes) -> None:
        kind = Grant if isinstance(authority, Grant) else Trapdoor
        self._make("batch_tester_from_" + kind._type, kind._pointer_of(authority), *_input(capsule))

    def tags(self, records: Iterable[Bytes], context: Context | None = None, *,
             associated_data: Iterable[Bytes] | None = None) -> list[Tag]:
        return _open_records("batch_tags", self, records, context, associated_data).as_tags()

    def indexes(self, records: Iterable[Bytes], context: Context | None = None, *,
                associated_data: Iterable[Bytes] | None = None) -> list[bytes]:
        return _open_records("batch_indexes", self, records, context, associated_data).as_bytes()
