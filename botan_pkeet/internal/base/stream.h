// The format's expansion of a seed into as many bytes as are needed.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"
#include "botan_pkeet/internal/base/hash.h"

#include <botan/rng.h>
#include <botan/stream_cipher.h>

#include <concepts>
#include <memory>
#include <span>

namespace botan_pkeet {

/// 32 bytes from the caller's generator. Throws Botan::PRNG_Unseeded, or whatever the generator throws.
Digest draw_seed(Botan::RandomNumberGenerator& rng);

/// Stream(key): the AES-256-CTR keystream from a zero counter. Not thread-safe. A call costs about as much as
/// 50 bytes do, so read in bulk.
class Stream final {
   public:
      explicit Stream(const Digest& key);

      void read(MutableBytes out) { m_cipher->write_keystream(out.data(), out.size()); }

      /// Little-endian words.
      template <std::unsigned_integral Word>
      void read_words(std::span<Word> out) {
         read({reinterpret_cast<uint8_t*>(out.data()), out.size_bytes()});
      }

      template <std::unsigned_integral Word>
      Word next() {
         Word word = 0;
         read_words(std::span(&word, 1));
         return word;
      }

   private:
      std::unique_ptr<Botan::StreamCipher> m_cipher;
};

}  // namespace botan_pkeet
