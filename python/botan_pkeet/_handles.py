"""The objects of the C interface."""
from __future__ import annotations

import ctypes
from collections.abc import Iterable
from typing import ClassVar, TypeVar

from ._library import _LIBRARY, Bytes, _call, _encoded, _input, _output, _set_list

_DER, _PEM = 0, 1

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

    @property
    def _as_parameter_(self) -> ctypes.c_void_p:
        """As an argument, the object itself stays alive for the call."""
        return self._pointer

    def __del__(self) -> None:
        if pointer := self.__dict__.pop("_pointer", None):
            self._destroy(pointer)

    def __reduce__(self) -> tuple[object, ...]:
        raise TypeError(f"a {type(self).__name__} cannot be copied or pickled")

    def __repr__(self) -> str:
        return f"<botan_pkeet.{type(self).__name__}>"


_Loadable = TypeVar("_Loadable", bound="_Storable")


class _Storable(_Handle):
    @classmethod
    def load(cls: type[_Loadable], pem_or_der: str | Bytes, *, allowed_sets: Iterable[str] | None = None) -> _Loadable:
        """For a file from a stranger, name the sets that you use: a research set can take long to load."""
        loaded = cls._made(cls._type + "_load", *_input(_encoded(pem_or_der)), _set_list(allowed_sets))
        loaded._warn_if_insecure()
        return loaded

    def _warn_if_insecure(self) -> None:
        pass

    def to_der(self) -> bytes:
        return _output(self._type + "_export", (self._pointer,), (_DER,))

    def to_pem(self) -> str:
        return _output(self._type + "_export", (self._pointer,), (_PEM,)).decode()


class _Public(_Storable):
    """It holds no secret, so it can be compared, copied and pickled."""

    def _id(self) -> bytes:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._id() == other._id()

    def __hash__(self) -> int:
        return hash(self._id())

    def __reduce__(self) -> tuple[object, ...]:
        return type(self).load, (self.to_der(),)
