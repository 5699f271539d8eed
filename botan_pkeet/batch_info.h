#pragma once

#include "botan_pkeet/context.h"
#include "botan_pkeet/keys.h"
#include "botan_pkeet/parameters.h"

#include <array>
#include <cstdint>
#include <optional>
#include <span>

namespace botan_pkeet {

/// A capsule's hash, which its records and grants carry.
using PKEET_BatchId = std::array<uint8_t, 16>;

/// What anyone can read from a capsule.
struct PKEET_CapsuleInfo {
      PKEET_Parameters parameters;
      PKEET_KeyId key_id;
      PKEET_BatchId batch_id;
};

/// What anyone can read from a record of either kind.
struct PKEET_RecordInfo {
      PKEET_BatchId batch_id;
      PKEET_ContextId context_id;
      uint64_t serial;
};

/// Both check the header and the length, but not that the object is unchanged. Thread-safe. They throw PKEET_Error;
/// an ordinary ciphertext in place of a capsule is WrongContext.
BOTAN_PKEET_API PKEET_CapsuleInfo inspect_capsule(std::span<const uint8_t> capsule);
BOTAN_PKEET_API PKEET_RecordInfo inspect_record(std::span<const uint8_t> record);

/// The length of an indexed record's index, and empty for a record with a tag. It checks what inspect_record does.
BOTAN_PKEET_API std::optional<size_t> record_index_length(std::span<const uint8_t> record);

}  // namespace botan_pkeet
