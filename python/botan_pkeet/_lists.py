"""Lists of bytes, as the C interface takes and gives them."""
from __future__ import annotations

import array
import contextlib
import ctypes
import itertools
import mmap
import struct
from collections.abc import Iterable
from typing import NamedTuple

from ._handles import _Handle
from ._library import Bytes, Error, _allocates, _call, _items
from ._tags import _TAG_LENGTH, Tag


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

    @_allocates
    def __init__(self, items: Iterable[Bytes]) -> None:
        items = _items(items)
        self.size = sum(map(len, items))
        self.joined = _list_buffer(self.size)
        try:
            self.each_length = array.array("Q", map(self.joined.write, items))
        except (ValueError, BufferError):
            raise TypeError("expected items of single, contiguous bytes") from None
        super().__init__(_address(self.joined), self.each_length.buffer_info()[0], len(items))


def _optional_list(items: Iterable[Bytes] | None) -> _List | None:
    return None if items is None else _List(items)


@_allocates
def _split_tags(joined: Bytes) -> list[Tag]:
    return list(itertools.starmap(Tag, struct.iter_unpack(f"{_TAG_LENGTH}s", joined)))


class _Results(NamedTuple):
    joined: mmap.mmap
    lengths: array.array[int]

    @_allocates
    def as_bytes(self) -> list[bytes]:
        return list(map(self.joined.read, self.lengths))

    def as_tags(self) -> list[Tag]:
        return _split_tags(memoryview(self.joined)[:_TAG_LENGTH * len(self.lengths)])


@_allocates
def _call_on_list(name: str, handle: _Handle, context: object, size: int, items: _List,
                  *others: _List | None) -> _Results:
    """`size` is at least that of the results. The pages that they do not reach cost nothing."""
    buffer = _list_buffer(size)
    lengths = array.array("Q", [0]) * items.count
    failed = ctypes.c_size_t()
    lists = [each if each is None else ctypes.byref(each) for each in (items, *others)]
    try:
        _call(name, handle._pointer, context, _address(buffer), ctypes.byref(ctypes.c_size_t(size)),
              ctypes.c_void_p(lengths.buffer_info()[0]), *lists, ctypes.byref(failed))
    except Error as error:
        error.item = failed.value if failed.value < items.count else None
        raise
    return _Results(buffer, lengths)
