// A handle is one of the library's objects behind a number that tells its type.
#pragma once

#include "botan_pkeet/ffi/barrier.h"
#include "botan_pkeet/pkeet.h"

#include <botan/mem_ops.h>

#include <cstring>
#include <optional>

namespace botan_pkeet::ffi {

template <typename T, uint8_t Type>
struct Handle {
      /// "PKEET" and the type.
      static constexpr uint64_t expected_magic = 0x504B454554'0000 | Type;

      uint64_t magic = expected_magic;
      T object;
};

template <typename Struct>
const auto& object_of(const Struct* handle) {
   // It is read as bytes, since the pointer may be to something else.
   uint64_t magic = 0;
   std::memcpy(&magic, static_cast<const void*>(required(handle)), sizeof(magic));
   if(magic != Struct::expected_magic) {
      throw CallError(BOTAN_PKEET_ERROR_INVALID_OBJECT, "a handle is of another type, or was destroyed");
   }
   return handle->object;
}

/// The body of a C function that makes a handle, of what `make` returns.
template <typename Struct, typename Make>
int create(Struct** handle, const Make& make) {
   return guarded([&] {
      *required(handle) = nullptr;
      *handle = new Struct{{.object = make()}};
   });
}

template <typename Struct>
int destroy(Struct* handle) noexcept {
   return guarded([&] {
      if(handle != nullptr) {
         object_of(handle);
         Botan::secure_scrub_memory(&handle->magic, sizeof(handle->magic));
         delete handle;
      }
   });
}

/// A tester has only the id.
struct ContextOrId {
      PKEET_ContextId id;
      std::optional<PKEET_Context> context;
};

}  // namespace botan_pkeet::ffi

struct botan_pkeet_privkey_struct final : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_PrivateKey, 1> {};

struct botan_pkeet_pubkey_struct final : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_PublicKey, 2> {};

struct botan_pkeet_trapdoor_struct final : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_Trapdoor, 3> {};

struct botan_pkeet_token_struct final : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_Token, 4> {};

struct botan_pkeet_grant_struct final : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_Grant, 5> {};

struct botan_pkeet_context_struct final : botan_pkeet::ffi::Handle<botan_pkeet::ffi::ContextOrId, 6> {};

struct botan_pkeet_batch_encryptor_struct final : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_BatchEncryptor, 7> {};

struct botan_pkeet_batch_decryptor_struct final : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_BatchDecryptor, 8> {};

struct botan_pkeet_batch_tester_struct final : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_BatchTester, 9> {};

struct botan_pkeet_keyset_struct final : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_Keyset, 10> {};

struct botan_pkeet_keyring_struct final
      : botan_pkeet::ffi::Handle<botan_pkeet::PKEET_Keyring<botan_pkeet::PKEET_Trapdoor>, 11> {};

// Types 12 and 13 are in documents.cc.

namespace botan_pkeet::ffi {

/// For a sender or the owner.
inline const PKEET_Context& context_of(botan_pkeet_context_t handle) {
   const std::optional<PKEET_Context>& context = object_of(handle).context;
   if(!context) {
      throw CallError(BOTAN_PKEET_ERROR_BAD_PARAMETER, "this needs the context's label and secret, not just its id");
   }
   return *context;
}

/// For a tester, who may give none.
inline std::optional<PKEET_ContextId> id_of(botan_pkeet_context_t handle) {
   return handle != nullptr ? std::optional(object_of(handle).id) : std::nullopt;
}

}  // namespace botan_pkeet::ffi
