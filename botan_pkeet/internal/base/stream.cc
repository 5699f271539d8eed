#include "botan_pkeet/internal/base/stream.h"

#include <botan/exceptn.h>

namespace botan_pkeet {

Digest draw_seed(Botan::RandomNumberGenerator& rng) {
   Digest seed{};
   rng.randomize(seed.data(), seed.size());
   // Asked afterwards, because a generator with an entropy source seeds itself on first use.
   if(!rng.is_seeded()) {
      throw Botan::PRNG_Unseeded(rng.name());
   }
   return seed;
}

// A 64-bit counter gives the bytes of the 128-bit one for longer than anyone can read, and Botan steps it faster.
Stream::Stream(const Digest& key) : m_cipher(Botan::StreamCipher::create_or_throw("CTR(AES-256,8)")) {
   m_cipher->set_key(key.data(), key.size());
   m_cipher->set_iv(nullptr, 0);
}

}  // namespace botan_pkeet
