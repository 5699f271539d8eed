#pragma once

#include "botan_pkeet/errors.h"
#include "botan_pkeet/keys.h"

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace botan_pkeet {

/// The key that a ciphertext, a capsule or a document claims to be for. A document's head is enough.
/// Throws PKEET_Error if the header or the length is wrong.
BOTAN_PKEET_API PKEET_KeyId key_id_of(std::span<const uint8_t> encrypted);

/// Trapdoors, private keys or public keys, found by their key id. Threads may share one while none adds to it.
template <typename Key>
class BOTAN_PKEET_API PKEET_Keyring final {
   public:
      PKEET_Keyring() = default;

      // NOLINTNEXTLINE(google-explicit-constructor)
      PKEET_Keyring(const std::vector<Key>& keys) {
         for(const Key& key : keys) {
            add(key);
         }
      }

      PKEET_Keyring(std::initializer_list<Key> keys) : PKEET_Keyring(std::vector<Key>(keys)) {}

      /// Returns the ring's own copy, which lives as long as the ring.
      const Key& add(const Key& key) { return m_keys.emplace(key.key_id(), key).first->second; }

      /// Null if there is none.
      const Key* find(const PKEET_KeyId& key_id) const {
         const auto entry = m_keys.find(key_id);
         return entry != m_keys.end() ? &entry->second : nullptr;
      }

      /// Throws as key_id_of does, and WrongKey if there is none. A tester should refuse such input, and not pass it.
      Key key_for(std::span<const uint8_t> encrypted) const {
         if(const Key* key = find(key_id_of(encrypted))) {
            return *key;
         }
         const std::string kind = std::same_as<Key, PKEET_Trapdoor> ? "trapdoor" : "key";
         throw PKEET_Error(PKEET_Error::Cause::WrongKey,
                           "wrong key: no " + kind + " was given for the ciphertext's key");
      }

   private:
      std::map<PKEET_KeyId, Key> m_keys;  // PKEET_Matcher's released layout has just this.
};

}  // namespace botan_pkeet
