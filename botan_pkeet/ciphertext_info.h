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

      /// Empty where the ciphertext hides it: for a short message, and in the unsigned sets, which pad to 128 bytes.
      std::optional<size_t> message_length;
};

/// Reads the header and checks the length, but not that the ciphertext is unchanged. Thread-safe.
/// Throws PKEET_Error; a batch's capsule is WrongContext, here and in every other ordinary operation.
BOTAN_PKEET_API PKEET_CiphertextInfo inspect_ciphertext(std::span<const uint8_t> ciphertext);

}  // namespace botan_pkeet
