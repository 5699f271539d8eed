// How a message of any length becomes the block that the message lane carries and, if it is long, a payload.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"
#include "botan_pkeet/internal/base/ct.h"
#include "botan_pkeet/internal/base/stream.h"

namespace botan_pkeet::scheme {

constexpr size_t max_message_size = size_t{1} << 30;
constexpr size_t gcm_tag_size = 16;

/// A message shorter than the block travels in it (direct mode); any other is sealed under a key that does.
constexpr size_t payload_size(size_t block_size, size_t message_size) {
   return message_size < block_size ? 0 : message_size + gcm_tag_size;
}

/// Fills the block, and the payload, which is payload_size() long.
void encode_message(Bytes message, Stream& coins, MutableBytes block, MutableBytes payload);

struct DecodedMessage {
      ct::Mask is_valid;
      SecretBytes bytes;
};

/// The inverse. Unless `block_is_valid` is set, nothing about the result depends on the block. Constant-time but for
/// the length of the result.
DecodedMessage decode_message(ct::Mask block_is_valid, SecretBytes block, Bytes payload);

}  // namespace botan_pkeet::scheme
