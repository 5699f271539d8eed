#pragma once

#include "botan_pkeet/fwd.h"

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace botan_pkeet {

class PKEET_Tag;

/// A context's public fingerprint, which every ciphertext and tag carries.
using PKEET_ContextId = std::array<uint8_t, 8>;

/// The domain within which ciphertexts can be compared: a label and, optionally, a secret.
///
/// A secret that the senders share and the tester lacks stops the tester from guessing messages. It must be random,
/// never a passphrase, because the context id lets anyone check guesses of it. Decryption needs the same context.
class BOTAN_PKEET_API PKEET_Context final {
   public:
      /// No label and no secret: the context of Botan's own PK_Encryptor_EME and PK_Decryptor_EME.
      PKEET_Context();

      /// Throws Botan::Invalid_Argument if the secret is neither empty nor at least 16 bytes long.
      explicit PKEET_Context(std::string_view label, std::span<const uint8_t> secret = {});

      /// The same, but it refuses an empty secret too. Use it for a secret that was read from somewhere.
      static PKEET_Context with_secret(std::string_view label, std::span<const uint8_t> secret);

      PKEET_Context(const PKEET_Context& other) = default;
      PKEET_Context& operator=(const PKEET_Context& other) = default;

      /// Equal for equal labels and secrets. It may be published.
      PKEET_ContextId id() const;

      /// The tag of every ciphertext, record and keyword of these bytes, for a search or a block list. It needs no key.
      PKEET_Tag tag(std::span<const uint8_t> message) const;
      PKEET_Tag tag(std::string_view message) const;

   private:
      friend struct Internals;

      std::shared_ptr<const scheme::Context> m_context;
};

}  // namespace botan_pkeet
