// The format's padding: the message, 0x80, and the fewest zeros that fill a whole number of blocks.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"
#include "botan_pkeet/internal/base/ct.h"

namespace botan_pkeet {

/// The block of a record, and of a keyed ciphertext.
constexpr size_t padding_block = 128;

constexpr size_t padded_size(size_t message_size) {
   return (message_size / padding_block + 1) * padding_block;
}

/// Fills `padded`, which is longer than the message.
void pad(Bytes message, MutableBytes padded);

struct Unpadded {
      ct::Mask is_valid;

      /// Public. It is the same for every invalid input of one size.
      size_t length;
};

/// Finds the end of the message in the last `block` bytes, in constant time. The message is invalid unless
/// `is_authentic` is set and it has at most `max_length` bytes, which is below 2^31.
Unpadded unpad(ct::Mask is_authentic, Bytes padded, size_t block, size_t max_length);

}  // namespace botan_pkeet
