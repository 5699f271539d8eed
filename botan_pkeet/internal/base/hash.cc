#include "botan_pkeet/internal/base/hash.h"

#include <botan/hash.h>

namespace botan_pkeet {

Digest hash(std::string_view label, std::initializer_list<Bytes> parts) {
   const auto sha256 = Botan::HashFunction::create_or_throw("SHA-256");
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
