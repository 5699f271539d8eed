#pragma once

#include "botan_pkeet/batch_info.h"
#include "botan_pkeet/keys.h"
#include "botan_pkeet/trapdoor.h"

#include <botan/secmem.h>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>

namespace botan_pkeet {

/// All that a tester needs for one batch: its id, its token and the public key. It reads the tag of every record of
/// that batch, later ones included, and of nothing else. A PKEET_DocumentHead makes one for a document.
/// Its holder can test guesses, so keep it secret.
class BOTAN_PKEET_API PKEET_Grant final {
   public:
      /// Throws as PKEET_Trapdoor::batch_token does.
      PKEET_Grant(const PKEET_Trapdoor& trapdoor, std::span<const uint8_t> capsule);

      PKEET_Grant(const PKEET_Grant& other) = default;
      PKEET_Grant& operator=(const PKEET_Grant& other) = default;

      /// Those of the capsule.
      PKEET_Parameters parameters() const;
      PKEET_KeyId key_id() const;
      PKEET_BatchId batch_id() const;

      /// The grant as DER or PEM, unencrypted. load_grant reads it.
      Botan::secure_vector<uint8_t> BER_encode() const;
      std::string PEM_encode() const;

   private:
      friend struct Internals;

      explicit PKEET_Grant(std::shared_ptr<const scheme::Grant> grant) : m_grant(std::move(grant)) {}

      std::shared_ptr<const scheme::Grant> m_grant;
};

}  // namespace botan_pkeet
