#include "botan_pkeet/internal/base/hash.h"

#include <botan/hash.h>

namespace botan_pkeet {

namespace {

thread_local bool thread_is_ending = false;

struct ThreadHash {
      ~ThreadHash() { thread_is_ending = true; }

      std::shared_ptr<Botan::HashFunction> function = Botan::HashFunction::create_or_throw("SHA-256");
};

/// Making one costs more than a short hash, and takes a lock that all threads share. Finishing a hash wipes its state.
std::shared_ptr<Botan::HashFunction> reusable_sha256() {
   if(thread_is_ending) {
      return ThreadHash().function;
   }
   thread_local const ThreadHash kept;
   return kept.function;
}

}  // namespace

Digest hash(std::string_view label, std::initializer_list<Bytes> parts) {
   const auto sha256 = reusable_sha256();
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

}  // namespace botan_pkeet
