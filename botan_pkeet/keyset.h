#pragma once

#include "botan_pkeet/keys.h"

#include <array>
#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace botan_pkeet {

/// A keyset's hash.
using PKEET_KeysetId = std::array<uint8_t, 32>;

/// Public keys by name, all derived from one private key. So an owner keeps one secret and publishes one file, and a
/// trapdoor opens only one column or one period. See PKEET_PrivateKey::derive.
///
/// It must reach senders unchanged, like any public key: compare its id. Its names are public, so a ciphertext's key id
/// shows its column and period. The owner needs the names to decrypt.
class BOTAN_PKEET_API PKEET_Keyset final {
   public:
      /// Of 1 to 4,096 different names, in any order. Throws Botan::Invalid_Argument otherwise, and as derive() does.
      PKEET_Keyset(const PKEET_PrivateKey& parent, std::vector<std::string> names);

      PKEET_Keyset(const PKEET_Keyset& other) = default;
      PKEET_Keyset& operator=(const PKEET_Keyset& other) = default;

      PKEET_Parameters parameters() const;
      PKEET_KeysetId id() const;

      /// In the order of their bytes.
      std::vector<std::string> names() const;

      std::optional<std::string> name_of(const PKEET_KeyId& key_id) const;

      /// For a sender. It expands the key, so keep the result. Throws PKEET_Error; a missing name is WrongKey.
      PKEET_PublicKey key(std::string_view name) const;

      /// The same for the period that has this time, in UTC. For the scope "mail" it tries "mail/2027-01-15", then
      /// "mail/2027-01", then "mail/2027", and never falls back to another key. An empty scope has no slash.
      PKEET_PublicKey key_at(std::string_view scope, std::chrono::system_clock::time_point time) const;

      /// For the owner: the key of a ciphertext, a capsule or a document. That is the parent itself, or a child that
      /// this derives on each call. Throws as key_id_of does, and WrongKey if it is neither.
      PKEET_PrivateKey private_key_for(const PKEET_PrivateKey& parent, std::span<const uint8_t> encrypted) const;

      /// The keyset as DER or PEM. load_keyset reads it.
      std::vector<uint8_t> BER_encode() const;
      std::string PEM_encode() const;

   private:
      friend struct Internals;

      explicit PKEET_Keyset(std::shared_ptr<const scheme::Keyset> keyset) : m_keyset(std::move(keyset)) {}

      std::shared_ptr<const scheme::Keyset> m_keyset;
};

}  // namespace botan_pkeet
