#pragma once

#include "botan_pkeet/internal/base/hash.h"
#include "botan_pkeet/internal/base/recycler.h"

namespace botan_pkeet {

/// As hmac(), for many short messages under one key. Keying Botan's HMAC and wiping it again take nearly as long as
/// such a message, so this keeps it keyed until it is destroyed. Thread-safe.
class KeptHmac final {
   public:
      explicit KeptHmac(const Digest& key);
      ~KeptHmac();

      Digest of(Bytes message, size_t cover_length) const;

   private:
      struct Functions;

      Digest m_key;
      mutable Recycler<Functions> m_functions;
};

}  // namespace botan_pkeet
