// Making, loading and exporting keys, trapdoors, tokens, grants and contexts.
#include "botan_pkeet/ffi/handles.h"
#include "botan_pkeet/internal/base/wiped_string.h"

#include "absl/strings/str_split.h"

#include <botan/pkcs8.h>
#include <botan/system_rng.h>
#include <botan/x509_key.h>

using namespace botan_pkeet;
using namespace botan_pkeet::ffi;

namespace {

PKEET_Loader loader_for(const char* allowed_sets) {
   if(allowed_sets == nullptr) {
      return PKEET_Loader(PKEET_Parameters::all());
   }
   std::vector<PKEET_Parameters> allowed;
   for(const auto name : absl::StrSplit(allowed_sets, absl::ByAnyChar(", "), absl::SkipEmpty())) {
      allowed.emplace_back(std::string(name));
   }
   return PKEET_Loader(allowed);
}

template <typename Method, typename... Passphrase>
auto load(Method method, const char* allowed_sets, const uint8_t* in, size_t in_len, Passphrase... passphrase) {
   Botan::DataSource_Memory source(span_of(in, in_len).data(), in_len);
   return (loader_for(allowed_sets).*method)(source, passphrase...);
}

bool wants_pem(uint32_t flags) {
   if(flags != BOTAN_PKEET_EXPORT_FLAG_DER && flags != BOTAN_PKEET_EXPORT_FLAG_PEM) {
      throw CallError(BOTAN_PKEET_ERROR_BAD_FLAG, "the flags are neither DER nor PEM");
   }
   return flags == BOTAN_PKEET_EXPORT_FLAG_PEM;
}

void write_text(std::string text, uint8_t* out, size_t* out_len) {
   const WipedString wiped(std::move(text));
   write_output({reinterpret_cast<const uint8_t*>(wiped.text.data()), wiped.text.size()}, out, out_len);
}

template <typename Object>
void export_secret(const Object& object, uint8_t* out, size_t* out_len, uint32_t flags) {
   wants_pem(flags) ? write_text(object.PEM_encode(), out, out_len) : write_output(object.BER_encode(), out, out_len);
}

}  // namespace

int botan_pkeet_privkey_create(botan_pkeet_privkey_t* key, const char* set) {
   return create(
      key, [&] { return PKEET_PrivateKey(Botan::system_rng(), set != nullptr ? set : PKEET_Parameters().name()); });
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
                ? write_text(Botan::PKCS8::PEM_encode(owner, Botan::system_rng(), phrase.text), out, out_len)
                : write_output(Botan::PKCS8::BER_encode(owner, Botan::system_rng(), phrase.text), out, out_len);
   });
}

int botan_pkeet_privkey_export_pubkey(botan_pkeet_pubkey_t* pubkey, botan_pkeet_privkey_t key) {
   return create(pubkey, [&] { return PKEET_PublicKey(object_of(key)); });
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

int botan_pkeet_pubkey_destroy(botan_pkeet_pubkey_t key) {
   return destroy(key);
}

int botan_pkeet_trapdoor_create(botan_pkeet_trapdoor_t* trapdoor, botan_pkeet_privkey_t key) {
   return create(trapdoor, [&] { return object_of(key).trapdoor(Botan::system_rng()); });
}

int botan_pkeet_trapdoor_load(botan_pkeet_trapdoor_t* trapdoor,
                              const uint8_t in[],
                              size_t in_len,
                              const char* allowed_sets) {
   return create(trapdoor, [&] { return load(&PKEET_Loader::trapdoor, allowed_sets, in, in_len); });
}

int botan_pkeet_trapdoor_export(botan_pkeet_trapdoor_t trapdoor, uint8_t out[], size_t* out_len, uint32_t flags) {
   return guarded([&] { export_secret(object_of(trapdoor), out, out_len, flags); });
}

int botan_pkeet_trapdoor_key_id(botan_pkeet_trapdoor_t trapdoor, uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH]) {
   return guarded([&] { std::ranges::copy(object_of(trapdoor).key_id(), required(id)); });
}

int botan_pkeet_trapdoor_destroy(botan_pkeet_trapdoor_t trapdoor) {
   return destroy(trapdoor);
}

int botan_pkeet_token_load(botan_pkeet_token_t* token, const uint8_t in[], size_t in_len, const char* allowed_sets) {
   return create(token, [&] { return load(&PKEET_Loader::token, allowed_sets, in, in_len); });
}

int botan_pkeet_token_export(botan_pkeet_token_t token, uint8_t out[], size_t* out_len, uint32_t flags) {
   return guarded([&] { export_secret(object_of(token), out, out_len, flags); });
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
   return guarded([&] { export_secret(object_of(grant), out, out_len, flags); });
}

int botan_pkeet_grant_destroy(botan_pkeet_grant_t grant) {
   return destroy(grant);
}

int botan_pkeet_context_create(botan_pkeet_context_t* context,
                               const uint8_t label[],
                               size_t label_len,
                               const uint8_t secret[],
                               size_t secret_len) {
   return create(context, [&] {
      return PKEET_Context({reinterpret_cast<const char*>(span_of(label, label_len).data()), label_len},
                           span_of(secret, secret_len));
   });
}

int botan_pkeet_context_destroy(botan_pkeet_context_t context) {
   return destroy(context);
}
