#pragma once

#include "botan_pkeet/keys.h"
#include "botan_pkeet/tag.h"

#include <botan/secmem.h>

#include <cstdint>
#include <memory>
#include <span>
#include <string>

namespace botan_pkeet {

/// The right to read the tag of one ciphertext, or the tags of one batch. It cannot decrypt, but its holder can test
/// guesses of those messages. From a PKEET_Trapdoor or load_token; see PKEET_Authorization and PKEET_BatchTester.
class BOTAN_PKEET_API PKEET_Token final {
   public:
      /// As PKEET_Trapdoor::token, for a ciphertext that is bound to associated data. Its user needs the data too.
      PKEET_Token(const PKEET_Trapdoor& trapdoor,
                  std::span<const uint8_t> ciphertext,
                  std::span<const uint8_t> associated_data);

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
/// message, so keep it secret. It cannot be revoked. From PKEET_PrivateKey::trapdoor or load_trapdoor.
class BOTAN_PKEET_API PKEET_Trapdoor final {
   public:
      PKEET_Trapdoor(const PKEET_Trapdoor& other) = default;
      PKEET_Trapdoor& operator=(const PKEET_Trapdoor& other) = default;

      /// Those of the public key that it belongs to.
      PKEET_Parameters parameters() const;
      PKEET_KeyId key_id() const;

      /// Checks the ciphertext and reads its tag. Throws PKEET_Error. For a ciphertext with associated data, use a
      /// PKEET_Authorization.
      PKEET_Tag tag(std::span<const uint8_t> ciphertext) const;

      /// The same, but a ciphertext of another context is an error (WrongContext).
      PKEET_Tag tag_in(const PKEET_ContextId& context, std::span<const uint8_t> ciphertext) const;

      /// Authorises this ciphertext alone. Throws PKEET_Error as tag() does, and Botan::Not_Implemented in a set
      /// without tokens.
      PKEET_Token token(std::span<const uint8_t> ciphertext) const;

      /// Authorises every record of this capsule's batch, later ones included. Throws as token() does.
      PKEET_Token batch_token(std::span<const uint8_t> capsule) const;

      /// The trapdoor as DER or PEM, unencrypted.
      Botan::secure_vector<uint8_t> BER_encode() const;
      std::string PEM_encode() const;

   private:
      friend struct Internals;

      explicit PKEET_Trapdoor(std::shared_ptr<const scheme::Tester> tester);

      std::shared_ptr<const scheme::Tester> m_tester;
};

}  // namespace botan_pkeet
