"""Keys, trapdoors, tokens and grants, and single ciphertexts."""
from __future__ import annotations

import ctypes
import warnings
from collections.abc import Iterable

from ._handles import _DER, _PEM, _Handle, _Public, _Storable
from ._library import Bytes, SecurityWarning, _c_string, _call, _encoded, _fixed_output, _input, _output, _set_list
from ._tags import _TAG_LENGTH, Context, Tag, _insisted_on, _or_default

_KEY_ID_LENGTH = 32


def _warn_of_strength_0(handle: PublicKey | Trapdoor) -> None:
    """Blames the caller of the caller's caller."""
    bits = ctypes.c_size_t()
    _call(handle._type + "_estimated_strength", handle, ctypes.byref(bits))
    if bits.value == 0:
        warnings.warn("this key's set is insecure: it has strength 0, and is for study and tests only", SecurityWarning,
                      stacklevel=4)


def key_id_of(ciphertext: Bytes) -> bytes:
    """The id of the key that a ciphertext, a capsule or a document claims to be for."""
    return _fixed_output(_KEY_ID_LENGTH, "key_id_of", (), _input(ciphertext))


class PublicKey(_Public):
    _type = "pubkey"

    def set_name(self) -> str:
        return _output("pubkey_set_name", (self._pointer,))[:-1].decode()

    def key_id(self) -> bytes:
        return _fixed_output(_KEY_ID_LENGTH, "pubkey_key_id", (self._pointer,))

    def _id(self) -> bytes:
        return self.key_id()

    def _warn_if_insecure(self) -> None:
        _warn_of_strength_0(self)

    def encrypt(self, message: Bytes, context: Context | None = None, *, associated_data: Bytes = b"") -> bytes:
        """Associated data, such as a row's id, is not stored. Whoever decrypts or reads the tag must give the same."""
        inputs = (*_input(message), *_input(associated_data))
        return _output("encrypt_bound", (self._pointer, _or_default(context)), inputs)


class Token(_Storable):
    """The right to read the tag of one ciphertext."""

    _type = "token"

    def tag(self, key: PublicKey, ciphertext: Bytes, context: Context | Bytes | None = None, *,
            associated_data: Bytes = b"") -> Tag:
        handles = (self._pointer, PublicKey._pointer_of(key), _insisted_on(context))
        inputs = (*_input(ciphertext), *_input(associated_data))
        return Tag(_fixed_output(_TAG_LENGTH, "token_tag_bound", handles, inputs))


class Grant(_Storable):
    """The right to read the tags and indexes of one batch, or the tags of one document."""

    _type = "grant"

    def key_id(self) -> bytes:
        return _fixed_output(_KEY_ID_LENGTH, "grant_key_id", (self._pointer,))


class Trapdoor(_Storable):
    """The right to read the tag of every ciphertext of one key. It cannot decrypt, and it cannot be revoked."""

    _type = "trapdoor"

    def key_id(self) -> bytes:
        return _fixed_output(_KEY_ID_LENGTH, "trapdoor_key_id", (self._pointer,))

    def _warn_if_insecure(self) -> None:
        _warn_of_strength_0(self)

    def tag(self, ciphertext: Bytes, context: Context | Bytes | None = None, *, associated_data: Bytes = b"") -> Tag:
        """With a context or its id, a ciphertext of another is an error."""
        inputs = (*_input(ciphertext), *_input(associated_data))
        return Tag(_fixed_output(_TAG_LENGTH, "trapdoor_tag_bound", (self._pointer, _insisted_on(context)), inputs))

    def token(self, ciphertext: Bytes, *, associated_data: Bytes = b"") -> Token:
        return Token._made("token_create_bound", self._pointer, *_input(ciphertext), *_input(associated_data))

    def grant(self, capsule: Bytes) -> Grant:
        return Grant._made("grant_create", self._pointer, *_input(capsule))


class PrivateKey(_Handle):
    _type = "privkey"

    @classmethod
    def create(cls, set_name: str | None = None) -> PrivateKey:
        """The default set is Ring-1024."""
        key = cls._made("privkey_create", _c_string(set_name))
        key.get_public_key()._warn_if_insecure()
        return key

    @classmethod
    def load(cls, pem_or_der: str | Bytes, passphrase: str | Bytes | None = None, *,
             allowed_sets: Iterable[str] | None = None) -> PrivateKey:
        key = cls._made("privkey_load", *_input(_encoded(pem_or_der)), _c_string(passphrase), _set_list(allowed_sets))
        key.get_public_key()._warn_if_insecure()
        return key

    def to_der(self, passphrase: str | Bytes | None = None) -> bytes:
        return self._export(passphrase, _DER)

    def to_pem(self, passphrase: str | Bytes | None = None) -> str:
        return self._export(passphrase, _PEM).decode()

    def _export(self, passphrase: str | Bytes | None, flags: int) -> bytes:
        # With room from the start, the passphrase is hashed only once.
        return _output("privkey_export", (self._pointer,), (_c_string(passphrase), flags), size=1024)

    def get_public_key(self) -> PublicKey:
        return PublicKey._made("privkey_export_pubkey", self._pointer)

    def derive(self, name: str) -> PrivateKey:
        """The child of this name: an ordinary key, whose trapdoor opens nothing of its parent's or its siblings'."""
        return PrivateKey._made("privkey_derive", self._pointer, _c_string(name))

    def trapdoor(self) -> Trapdoor:
        return Trapdoor._made("trapdoor_create", self._pointer)

    def decrypt(self, ciphertext: Bytes, context: Context | None = None, *, associated_data: Bytes = b"") -> bytes:
        data, length = _input(ciphertext)
        inputs = (data, length, *_input(associated_data))
        return _output("decrypt_bound", (self._pointer, _or_default(context)), inputs, size=len(data))
