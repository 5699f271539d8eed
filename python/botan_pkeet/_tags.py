"""Contexts, tags and the equality test."""
from __future__ import annotations

import ctypes
import warnings
from typing import cast

from ._handles import _Handle
from ._library import Bytes, Cause, Error, SecurityWarning, _call, _encoded, _fixed_output, _input

_CONTEXT_ID_LENGTH = 8
_TAG_LENGTH = 40

# Unlike b"", which an unset variable gives, a caller cannot pass this by mistake.
_NO_SECRET = memoryview(b"")


class Context(_Handle):
    """Only tags of one context can be compared. A secret of 16 or more random bytes stops the tester from guessing."""

    _type = "context"

    def __init__(self, label: str | Bytes = "", secret: Bytes = _NO_SECRET) -> None:
        self._make("context_create", *_input(_encoded(label)), *_input(secret))
        if secret is not _NO_SECRET and len(secret) == 0:
            warnings.warn("the context's secret is empty, so a tester can guess messages; leave it out if you mean "
                          "that", SecurityWarning, stacklevel=2)

    def id(self) -> bytes:
        """It is public. A tester gives it in place of the context."""
        return _fixed_output(_CONTEXT_ID_LENGTH, "context_id", (self._pointer,))

    def tag(self, message: str | Bytes) -> Tag:
        """The tag of every ciphertext, record and keyword of these bytes. A str stands for its UTF-8."""
        return Tag(_fixed_output(_TAG_LENGTH, "context_tag", (self._pointer,), _input(_encoded(message))))


_DEFAULT_CONTEXT = Context()


def _or_default(context: Context | None) -> ctypes.c_void_p:
    """For a sender or the owner."""
    return Context._pointer_of(_DEFAULT_CONTEXT if context is None else context)


def _insisted_on(context: Context | Bytes | None) -> Context | None:
    """For a tester."""
    if context is None or isinstance(context, Context):
        return context
    context_id = _input(context)[0]
    if len(context_id) != _CONTEXT_ID_LENGTH:
        raise Error(f"a context's id has {_CONTEXT_ID_LENGTH} bytes", Cause.BAD_PARAMETER)
    return Context._made("context_from_id", context_id)


class Tag(bytes):
    """What two encryptions of one message have in common: 40 bytes, which may be stored and used as a key.

    To compare tags of different contexts is an error. A set or a dict just finds no match between them, so give the
    context when you read a tag for one of those. In a database, store bytes(tag): a library like SQLAlchemy compares
    a column's old and new values with ==, which would raise.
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
