#pragma once

#include "botan_pkeet/keys.h"
#include "botan_pkeet/tag.h"
#include "botan_pkeet/trapdoor.h"

#include <cstdint>
#include <functional>
#include <span>

namespace botan_pkeet {

/// One side of an equality test: a trapdoor, or a token with its public key, and any associated data that the side's
/// ciphertext is bound to. Keeps copies of them.
///
/// It reads the tag that the sender wrote. Only decryption can tell whether that is the tag of the message.
class BOTAN_PKEET_API PKEET_Authorization final {
   public:
      PKEET_Authorization(const PKEET_Trapdoor& trapdoor);  // NOLINT(google-explicit-constructor)
      PKEET_Authorization(const PKEET_Trapdoor& trapdoor, std::span<const uint8_t> associated_data);

      /// Throws PKEET_Error if the token is another key's, and Botan::Invalid_Argument unless the key is a PKEET key.
      PKEET_Authorization(const PKEET_Token& token, const Botan::Public_Key& key);
      PKEET_Authorization(const PKEET_Token& token,
                          const Botan::Public_Key& key,
                          std::span<const uint8_t> associated_data);

      PKEET_Authorization(const PKEET_Authorization& other) = default;
      PKEET_Authorization& operator=(const PKEET_Authorization& other) = default;

      /// Checks the ciphertext and reads its tag. Throws PKEET_Error, also for a false token.
      PKEET_Tag tag(std::span<const uint8_t> ciphertext) const { return m_read_tag(ciphertext); }

      /// The same, but a ciphertext of another context is an error (WrongContext).
      PKEET_Tag tag_in(const PKEET_ContextId& context, std::span<const uint8_t> ciphertext) const;

   private:
      std::function<PKEET_Tag(std::span<const uint8_t>)> m_read_tag;
};

/// Whether two ciphertexts, of any keys and sets, hide the same message. Thread-safe.
/// Throws PKEET_Error if either is refused or their contexts differ.
BOTAN_PKEET_API bool equality_test(const PKEET_Authorization& first,
                                   std::span<const uint8_t> first_ciphertext,
                                   const PKEET_Authorization& second,
                                   std::span<const uint8_t> second_ciphertext);

}  // namespace botan_pkeet
