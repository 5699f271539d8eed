"""Keysets and keyrings: finding the right key."""
from __future__ import annotations

import ctypes
import datetime
import math
from collections.abc import Iterable

from ._handles import _Handle, _Public
from ._keys import PrivateKey, PublicKey, Trapdoor
from ._library import Bytes, Cause, Error, _c_string, _fixed_output, _input, _items, _output

_KEYSET_ID_LENGTH = 32


def _seconds_since_1970(time: datetime.date | None) -> int:
    if time is None:
        time = datetime.datetime.now(datetime.timezone.utc)
    elif not isinstance(time, datetime.datetime):
        time = datetime.datetime.combine(time, datetime.time(), datetime.timezone.utc)
    if time.utcoffset() is None:
        raise Error("a datetime without a time zone could be either of two days", Cause.BAD_PARAMETER)
    return math.floor(time.timestamp())


class Keyset(_Public):
    """The public keys of a private key's children, by name. A name may end in a period, as "mail/2027-01" does."""

    _type = "keyset"

    def __init__(self, parent: PrivateKey, names: Iterable[str]) -> None:
        encoded = [_c_string(name) for name in _items(names)]
        array = (ctypes.c_char_p * len(encoded))(*encoded)
        self._make("keyset_create", PrivateKey._pointer_of(parent), array, ctypes.c_size_t(len(encoded)))

    def id(self) -> bytes:
        """Compare it to see that the keyset has arrived unchanged."""
        return _fixed_output(_KEYSET_ID_LENGTH, "keyset_id", (self._pointer,))

    def _id(self) -> bytes:
        return self.id()

    def names(self) -> list[str]:
        return _output("keyset_names", (self._pointer,)).decode().split("\0")[:-1]

    def key(self, name: str) -> PublicKey:
        key = PublicKey._made("keyset_pubkey", self._pointer, _c_string(name))
        key._warn_if_insecure()
        return key

    def key_at(self, scope: str, time: datetime.date | None = None) -> PublicKey:
        """The scope's key for the day in UTC, or else for its month or year. The time is now, unless it is given."""
        seconds = ctypes.c_int64(_seconds_since_1970(time))
        key = PublicKey._made("keyset_pubkey_at", self._pointer, _c_string(scope), seconds)
        key._warn_if_insecure()
        return key

    def private_key_for(self, parent: PrivateKey, encrypted: Bytes) -> PrivateKey:
        """The key of a ciphertext, a capsule or a document: the parent, or one of its children."""
        return PrivateKey._made("keyset_privkey_for", self._pointer, PrivateKey._pointer_of(parent), *_input(encrypted))


class Keyring(_Handle):
    """A tester's trapdoors."""

    _type = "keyring"

    def __init__(self, trapdoors: Iterable[Trapdoor]) -> None:
        kept = _items(trapdoors)
        array = (ctypes.c_void_p * len(kept))(*map(Trapdoor._pointer_of, kept))
        self._make("keyring_create", array, ctypes.c_size_t(len(kept)))

    def trapdoor_for(self, encrypted: Bytes) -> Trapdoor:
        """That of a ciphertext, a capsule or a document. To have none is an error."""
        return Trapdoor._made("keyring_trapdoor_for", self._pointer, *_input(encrypted))
