#include "botan_pkeet/internal/base/hash.h"

#include "botan_pkeet/internal/base/cover.h"
#include "botan_pkeet/internal/base/recycler.h"

#include <botan/hash.h>
#include <botan/mac.h>

namespace botan_pkeet {

namespace {

/// Making one costs more than a short hash, and takes a lock that all threads share.
struct KeptFunctions {
      /// Botan's memory pool is a static object, made on first use. Making it as the library loads has it destroyed
      /// after the static objects of what links the library. They may then hold keys, or join threads that encrypt.
      Botan::Allocator_Initializer allocator;

      Recycler<Botan::HashFunction> sha256;
      Recycler<Botan::MessageAuthenticationCode> hmac;
};

[[gnu::init_priority(200)]] KeptFunctions kept;

}  // namespace

// Finishing a hash wipes its state.
Digest hash(std::string_view label, std::initializer_list<Bytes> parts) {
   const auto sha256 = kept.sha256.borrow([] { return Botan::HashFunction::create_or_throw("SHA-256"); });
   const auto absorb = [&](Bytes bytes) { sha256->update(bytes.data(), bytes.size()); };
   absorb(bytes_of("pkeet/v1/"));
   absorb(bytes_of(label));
   sha256->update(uint8_t{0});
   for(const Bytes part : parts) {
      absorb(part);
   }
   Digest digest;
   sha256->final(digest.data());
   return digest;
}

Digest hmac(const Digest& key, std::initializer_list<Bytes> parts, size_t cover_length) {
   const auto mac = kept.hmac.borrow([] { return Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)"); });
   mac->set_key(key.data(), key.size());
   size_t length = 0;
   for(const Bytes part : parts) {
      mac->update(part.data(), part.size());
      length += part.size();
   }
   Digest digest;
   mac->final(digest.data());

   hash_cover(*mac, length, cover_length);
   // This wipes the key. clear() would also free its buffers, under Botan's lock.
   mac->set_key(key.data(), 0);
   return digest;
}

}  // namespace botan_pkeet
