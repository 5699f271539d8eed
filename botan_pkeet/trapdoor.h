#pragma once

#include "botan_pkeet/keys.h"
#include "botan_pkeet/tag.h"

#include <botan/secmem.h>

#include <cstdint>
#include <memory>
#include <span>
#include <string>

namespace botan_pkeet {

/// The right to read the tag of one ciphertext. From PKEET_Trapdoor::token or load_token; see PKEET_Authorization.
class BOTAN_PKEET_API PKEET_Token final {
   public:
      PKEET_Token(const PKEET_Token& other) = default;
      PKEET_Token& operator=(const PKEET_Token& other) = default;

      /// Those of the public key that it belongs to.
      PKEET_Parameters parameters() const { return m_parameters; }

      PKEET_KeyId key_id() const { return m_key_id; }

      /// The token as DER or PEM, unencrypted.
      Botan::secure_vector<uint8_t> BER_encode() const;
      std::string PEM_encode() const;

   private:
      friend struct Internals;

      PKEET_Token(PKEET_Parameters parameters, const PKEET_KeyId& key_id, Botan::secure_vector<uint8_t> secret);

      PKEET_Parameters m_parameters;
      PKEET_KeyId m_key_id;
      Botan::secure_vector<uint8_t> m_secret;
};

/// The right to read the tag of every ciphertext of one key. It cannot decrypt, but its holder can test guesses of a
/// message, so keep it secret. From PKEET_PrivateKey::trapdoor or load_trapdoor.
class BOTAN_PKEET_API PKEET_Trapdoor final {
   public:
      PKEET_Trapdoor(const PKEET_Trapdoor& other) = default;
      PKEET_Trapdoor& operator=(const PKEET_Trapdoor& other) = default;

      /// Those of the public key that it belongs to.
      PKEET_Parameters parameters() const;
      PKEET_KeyId key_id() const;

      /// Verifies the ciphertext and reads its tag. Throws PKEET_Error.
      PKEET_Tag tag(std::span<const uint8_t> ciphertext) const;

      /// Authorises this ciphertext alone. Throws PKEET_Error as tag() does, and Botan::Not_Implemented in a set
      /// without tokens.
      PKEET_Token token(std::span<const uint8_t> ciphertext) const;

      /// The trapdoor as DER or PEM, unencrypted.
      Botan::secure_vector<uint8_t> BER_encode() const;
      std::string PEM_encode() const;

   private:
      friend struct Internals;

      explicit PKEET_Trapdoor(std::shared_ptr<const scheme::Tester> tester);

      std::shared_ptr<const scheme::Tester> m_tester;
};

}  // namespace botan_pkeet
