#pragma once

#include "botan_pkeet/pkeet.h"

#include <mutex>
#include <span>
#include <vector>

namespace pkeet::tables {

/// What an owner gave: private keys, and keysets of their children. It derives each child once. Thread-safe.
class PrivateKeys final {
   public:
      PrivateKeys() = default;
      PrivateKeys(const std::vector<botan_pkeet::PKEET_PrivateKey>& keys,
                  std::vector<botan_pkeet::PKEET_Keyset> keysets);

      /// The key of a ciphertext, capsule or document, or null. Throws PKEET_Error for a bad header, and if a keyset
      /// has the key but its parent was not given.
      const botan_pkeet::PKEET_PrivateKey* find(std::span<const uint8_t> encrypted) const;

   private:
      std::vector<botan_pkeet::PKEET_PrivateKey> m_parents;
      std::vector<botan_pkeet::PKEET_Keyset> m_keysets;

      mutable std::mutex m_mutex;  // Guards the ring.
      mutable botan_pkeet::PKEET_Keyring<botan_pkeet::PKEET_PrivateKey> m_ring;
};

}  // namespace pkeet::tables
