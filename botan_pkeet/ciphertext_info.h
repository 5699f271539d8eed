#pragma once

#include "botan_pkeet/context.h"
#include "botan_pkeet/keys.h"
#include "botan_pkeet/parameters.h"

#include <cstdint>
#include <optional>
#include <span>

namespace botan_pkeet {

/// What anyone can read from a ciphertext.
struct PKEET_CiphertextInfo {
      PKEET_Parameters parameters;
      PKEET_KeyId key_id;
      PKEET_ContextId context_id;

      /// Empty for a short message, whose length the ciphertext hides.
      std::optional<size_t> message_length;
};

/// Reads the header and checks the length, but not the signature. Thread-safe. Throws PKEET_Error.
BOTAN_PKEET_API PKEET_CiphertextInfo inspect_ciphertext(std::span<const uint8_t> ciphertext);

}  // namespace botan_pkeet
