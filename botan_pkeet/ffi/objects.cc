// Making, loading and exporting keys, trapdoors, tokens and grants.
#include "botan_pkeet/ffi/encodings.h"
#include "botan_pkeet/ffi/random.h"
#include "botan_pkeet/internal/base/wiped_string.h"

#include <botan/pkcs8.h>
#include <botan/x509_key.h>

using namespace botan_pkeet;
using namespace botan_pkeet::ffi;

int botan_pkeet_privkey_create(botan_pkeet_privkey_t* key, const char* set) {
   return create(key,
                 [&] { return PKEET_PrivateKey(kernel_random(), set != nullptr ? set : PKEET_Parameters().name()); });
}

int botan_pkeet_privkey_load(botan_pkeet_privkey_t* key,
                             const uint8_t in[],
                             size_t in_len,
                             const char* passphrase,
                             const char* allowed_sets) {
   return create(key, [&] {
      return load(&PKEET_Loader::private_key, allowed_sets, in, in_len, passphrase != nullptr ? passphrase : "");
   });
}

int botan_pkeet_privkey_export(botan_pkeet_privkey_t key,
                               uint8_t out[],
                               size_t* out_len,
                               const char* passphrase,
                               uint32_t flags) {
   return guarded([&] {
      const PKEET_PrivateKey& owner = object_of(key);
      if(passphrase == nullptr) {
         return wants_pem(flags) ? write_text(Botan::PKCS8::PEM_encode(owner), out, out_len)
                                 : write_output(Botan::PKCS8::BER_encode(owner), out, out_len);
      }
      const WipedString phrase(passphrase);
      if(phrase.text.empty()) {
         throw CallError(BOTAN_PKEET_ERROR_BAD_PARAMETER, "the passphrase is empty");
      }
      return wants_pem(flags)
                ? write_text(Botan::PKCS8::PEM_encode(owner, kernel_random(), phrase.text), out, out_len)
                : write_output(Botan::PKCS8::BER_encode(owner, kernel_random(), phrase.text), out, out_len);
   });
}

int botan_pkeet_privkey_export_pubkey(botan_pkeet_pubkey_t* pubkey, botan_pkeet_privkey_t key) {
   return create(pubkey, [&] { return PKEET_PublicKey(object_of(key)); });
}

int botan_pkeet_privkey_derive(botan_pkeet_privkey_t* child, botan_pkeet_privkey_t parent, const char* name) {
   return create(child, [&] { return object_of(parent).derive(required(name)); });
}

int botan_pkeet_privkey_destroy(botan_pkeet_privkey_t key) {
   return destroy(key);
}

int botan_pkeet_pubkey_load(botan_pkeet_pubkey_t* key, const uint8_t in[], size_t in_len, const char* allowed_sets) {
   return create(key, [&] { return load(&PKEET_Loader::public_key, allowed_sets, in, in_len); });
}

int botan_pkeet_pubkey_export(botan_pkeet_pubkey_t key, uint8_t out[], size_t* out_len, uint32_t flags) {
   return guarded([&] {
      wants_pem(flags) ? write_text(Botan::X509::PEM_encode(object_of(key)), out, out_len)
                       : write_output(Botan::X509::BER_encode(object_of(key)), out, out_len);
   });
}

int botan_pkeet_pubkey_set_name(botan_pkeet_pubkey_t key, char out[], size_t* out_len) {
   return guarded(
      [&] { write_text(object_of(key).parameters().name() + '\0', reinterpret_cast<uint8_t*>(out), out_len); });
}

int botan_pkeet_pubkey_key_id(botan_pkeet_pubkey_t key, uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH]) {
   return guarded([&] { std::ranges::copy(object_of(key).key_id(), required(id)); });
}

int botan_pkeet_pubkey_estimated_strength(botan_pkeet_pubkey_t key, size_t* bits) {
   return guarded([&] { *required(bits) = object_of(key).estimated_strength(); });
}

int botan_pkeet_pubkey_destroy(botan_pkeet_pubkey_t key) {
   return destroy(key);
}

int botan_pkeet_trapdoor_create(botan_pkeet_trapdoor_t* trapdoor, botan_pkeet_privkey_t key) {
   return create(trapdoor, [&] { return object_of(key).trapdoor(kernel_random()); });
}

int botan_pkeet_trapdoor_load(botan_pkeet_trapdoor_t* trapdoor,
                              const uint8_t in[],
                              size_t in_len,
                              const char* allowed_sets) {
   return create(trapdoor, [&] { return load(&PKEET_Loader::trapdoor, allowed_sets, in, in_len); });
}

int botan_pkeet_trapdoor_export(botan_pkeet_trapdoor_t trapdoor, uint8_t out[], size_t* out_len, uint32_t flags) {
   return guarded([&] { export_object(object_of(trapdoor), out, out_len, flags); });
}

int botan_pkeet_trapdoor_key_id(botan_pkeet_trapdoor_t trapdoor, uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH]) {
   return guarded([&] { std::ranges::copy(object_of(trapdoor).key_id(), required(id)); });
}

int botan_pkeet_trapdoor_estimated_strength(botan_pkeet_trapdoor_t trapdoor, size_t* bits) {
   return guarded([&] { *required(bits) = object_of(trapdoor).parameters().estimated_strength(); });
}

int botan_pkeet_trapdoor_destroy(botan_pkeet_trapdoor_t trapdoor) {
   return destroy(trapdoor);
}

int botan_pkeet_token_load(botan_pkeet_token_t* token, const uint8_t in[], size_t in_len, const char* allowed_sets) {
   return create(token, [&] { return load(&PKEET_Loader::token, allowed_sets, in, in_len); });
}

int botan_pkeet_token_export(botan_pkeet_token_t token, uint8_t out[], size_t* out_len, uint32_t flags) {
   return guarded([&] { export_object(object_of(token), out, out_len, flags); });
}

int botan_pkeet_token_destroy(botan_pkeet_token_t token) {
   return destroy(token);
}

int botan_pkeet_grant_create(botan_pkeet_grant_t* grant,
                             botan_pkeet_trapdoor_t trapdoor,
                             const uint8_t capsule[],
                             size_t capsule_len) {
   return create(grant, [&] { return PKEET_Grant(object_of(trapdoor), span_of(capsule, capsule_len)); });
}

int botan_pkeet_grant_load(botan_pkeet_grant_t* grant, const uint8_t in[], size_t in_len, const char* allowed_sets) {
   return create(grant, [&] { return load(&PKEET_Loader::grant, allowed_sets, in, in_len); });
}

int botan_pkeet_grant_export(botan_pkeet_grant_t grant, uint8_t out[], size_t* out_len, uint32_t flags) {
   return guarded([&] { export_object(object_of(grant), out, out_len, flags); });
}

int botan_pkeet_grant_key_id(botan_pkeet_grant_t grant, uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH]) {
   return guarded([&] { std::ranges::copy(object_of(grant).key_id(), required(id)); });
}

int botan_pkeet_grant_destroy(botan_pkeet_grant_t grant) {
   return destroy(grant);
}
