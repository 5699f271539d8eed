// Keysets and keyrings: finding the right key.
#include "botan_pkeet/ffi/encodings.h"

#include <chrono>

using namespace botan_pkeet;
using namespace botan_pkeet::ffi;

namespace {

std::chrono::system_clock::time_point time_of(int64_t seconds) {
   constexpr int64_t limit =
      std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::duration::max()).count();
   if(seconds > limit || seconds < -limit) {
      throw CallError(BOTAN_PKEET_ERROR_BAD_PARAMETER, "the time is out of range: it counts seconds since 1970");
   }
   return std::chrono::sys_seconds(std::chrono::seconds(seconds));
}

}  // namespace

int botan_pkeet_keyset_create(botan_pkeet_keyset_t* keyset,
                              botan_pkeet_privkey_t parent,
                              const char* const names[],
                              size_t count) {
   return create(keyset, [&] {
      std::vector<std::string> copies;
      for(const char* name : span_of(names, count)) {
         copies.emplace_back(required(name));
      }
      return PKEET_Keyset(object_of(parent), std::move(copies));
   });
}

int botan_pkeet_keyset_load(botan_pkeet_keyset_t* keyset, const uint8_t in[], size_t in_len, const char* allowed_sets) {
   return create(keyset, [&] { return load(&PKEET_Loader::keyset, allowed_sets, in, in_len); });
}

int botan_pkeet_keyset_export(botan_pkeet_keyset_t keyset, uint8_t out[], size_t* out_len, uint32_t flags) {
   return guarded([&] { export_object(object_of(keyset), out, out_len, flags); });
}

int botan_pkeet_keyset_id(botan_pkeet_keyset_t keyset, uint8_t id[BOTAN_PKEET_KEYSET_ID_LENGTH]) {
   return guarded([&] { std::ranges::copy(object_of(keyset).id(), required(id)); });
}

int botan_pkeet_keyset_names(botan_pkeet_keyset_t keyset, char out[], size_t* out_len) {
   return guarded([&] {
      std::string joined;
      for(const std::string& name : object_of(keyset).names()) {
         joined += name + '\0';
      }
      write_text(joined, reinterpret_cast<uint8_t*>(out), out_len);
   });
}

int botan_pkeet_keyset_pubkey(botan_pkeet_pubkey_t* key, botan_pkeet_keyset_t keyset, const char* name) {
   return create(key, [&] { return object_of(keyset).key(required(name)); });
}

int botan_pkeet_keyset_pubkey_at(botan_pkeet_pubkey_t* key,
                                 botan_pkeet_keyset_t keyset,
                                 const char* scope,
                                 int64_t time) {
   return create(key, [&] { return object_of(keyset).key_at(required(scope), time_of(time)); });
}

int botan_pkeet_keyset_privkey_for(botan_pkeet_privkey_t* key,
                                   botan_pkeet_keyset_t keyset,
                                   botan_pkeet_privkey_t parent,
                                   const uint8_t encrypted[],
                                   size_t encrypted_len) {
   return create(
      key, [&] { return object_of(keyset).private_key_for(object_of(parent), span_of(encrypted, encrypted_len)); });
}

int botan_pkeet_keyset_destroy(botan_pkeet_keyset_t keyset) {
   return destroy(keyset);
}

int botan_pkeet_keyring_create(botan_pkeet_keyring_t* keyring, const botan_pkeet_trapdoor_t trapdoors[], size_t count) {
   return create(keyring, [&] {
      PKEET_Keyring<PKEET_Trapdoor> made;
      for(const auto* trapdoor : span_of(trapdoors, count)) {
         made.add(object_of(trapdoor));
      }
      return made;
   });
}

int botan_pkeet_keyring_trapdoor_for(botan_pkeet_trapdoor_t* trapdoor,
                                     botan_pkeet_keyring_t keyring,
                                     const uint8_t encrypted[],
                                     size_t encrypted_len) {
   return create(trapdoor, [&] { return object_of(keyring).key_for(span_of(encrypted, encrypted_len)); });
}

int botan_pkeet_keyring_destroy(botan_pkeet_keyring_t keyring) {
   return destroy(keyring);
}

int botan_pkeet_key_id_of(uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH], const uint8_t encrypted[], size_t encrypted_len) {
   return guarded([&] { std::ranges::copy(key_id_of(span_of(encrypted, encrypted_len)), required(id)); });
}
