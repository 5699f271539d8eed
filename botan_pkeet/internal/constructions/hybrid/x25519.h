// The X25519 half of a hybrid lane, by Botan. Any 32 bytes are a point, and a shared secret of zero is not refused: the
// other half still counts then, and a refusal would be a branch on a secret.
#pragma once

#include "botan_pkeet/compat_calls.h"
#include "botan_pkeet/internal/base/stream.h"

namespace botan_pkeet::scheme {

using Point = std::array<uint8_t, 32>;

/// What a combiner takes.
struct Exchange {
      Digest shared;    ///< X25519(r, X), which is X25519(x, E).
      Point ephemeral;  ///< E
      Point recipient;  ///< X
};

/// Thread-safe.
class X25519Key final {
   public:
      explicit X25519Key(Bytes scalar);

      /// Draws r, and writes E.
      static Exchange send(const Point& recipient, Stream& coins, MutableBytes ephemeral);

      Exchange receive(Bytes ephemeral) const;

      const Point& point() const { return m_point; }

   private:
      Digest agree(const Point& other) const;

      Botan::X25519_PrivateKey m_key;
      Point m_point;
};

}  // namespace botan_pkeet::scheme
