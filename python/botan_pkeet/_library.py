"""Loads the shared library, and calls it."""
from __future__ import annotations

import contextlib
import ctypes
import enum
import errno
import functools
import os
from collections.abc import Callable, Iterable
from typing import Any, TypeVar, Union, cast

Bytes = Union[bytes, bytearray, memoryview]

_API_VERSION = 20261224


def _library_names() -> list[str]:
    """A wheel's own library comes last, since the system's gets the system's updates."""
    if chosen := os.environ.get("BOTAN_PKEET_LIBRARY"):
        return [chosen]
    bundled = os.path.join(os.path.dirname(__file__), "_bundled", "libbotan_pkeet_bundled.so")
    return ["libbotan_pkeet.so.1"] + ([bundled] if os.path.exists(bundled) else [])


def _load_library() -> ctypes.CDLL:
    names, errors = _library_names(), []
    for name in names:
        try:
            library = ctypes.CDLL(name)
            if library.botan_pkeet_ffi_supports_api(_API_VERSION) != 0:
                raise OSError("its C interface is of another version")
        except (OSError, AttributeError) as error:
            errors.append(str(error))
        else:
            library.botan_pkeet_error_last_exception_message.restype = ctypes.c_char_p
            return library
    raise ImportError(
        f"botan_pkeet needs the shared library {names[0]}, of release 1.3 or later ({'; '.join(errors)}). Run "
        "'./dev wheel' or './dev package' in the project's source and install what it makes, or set "
        "BOTAN_PKEET_LIBRARY to the library's path.")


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


class SecurityWarning(UserWarning):
    """What was asked for works, but protects less than it seems to."""


class _OutOfMemory(Error, MemoryError):
    pass


_Function = TypeVar("_Function", bound=Callable[..., Any])


def _allocates(function: _Function) -> _Function:
    """Makes it an Error to run out of memory in Python too."""
    @functools.wraps(function)
    def wrapper(*arguments: object, **keywords: object) -> object:
        try:
            return function(*arguments, **keywords)
        except (MemoryError, OSError) as error:
            if isinstance(error, OSError) and error.errno != errno.ENOMEM:
                raise
            raise _OutOfMemory("out of memory", Cause.OUT_OF_MEMORY) from None
    return cast(_Function, wrapper)


def _call(name: str, *arguments: object) -> None:
    """Lengths must be c_size_t, since ctypes passes a plain int as a C int."""
    code = getattr(_LIBRARY, "botan_pkeet_" + name)(*arguments)
    if code != 0:
        raise Error(_LIBRARY.botan_pkeet_error_last_exception_message().decode(errors="replace"), Cause(code))


@_allocates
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


_Item = TypeVar("_Item")


def _items(items: Iterable[_Item]) -> list[_Item]:
    """One string or one bytes would pass for a list of its letters."""
    if isinstance(items, (str, bytes, bytearray, memoryview)):
        raise TypeError(f"expected a list, not {type(items).__name__}")
    return list(items)


@_allocates
def _output(name: str, before: tuple[object, ...], after: tuple[object, ...] = (), size: int = 0) -> bytes:
    """Calls a function that has a buffer and its length between those arguments, until the buffer is large enough."""
    length = ctypes.c_size_t(size)
    while True:
        buffer = ctypes.create_string_buffer(length.value)
        try:
            _call(name, *before, buffer, ctypes.byref(length), *after)
            return bytes(memoryview(buffer)[:length.value])  # string_at would cut a length to 32 bits.
        except Error as error:
            if error.cause != Cause.INSUFFICIENT_BUFFER_SPACE:
                raise
        finally:
            ctypes.memset(buffer, 0, len(buffer))


def _fixed_output(size: int, name: str, before: tuple[object, ...], after: tuple[object, ...] = ()) -> bytes:
    buffer = ctypes.create_string_buffer(size)
    _call(name, *before, buffer, *after)
    return buffer.raw
