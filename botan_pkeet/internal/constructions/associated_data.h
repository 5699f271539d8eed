// Associated data: bytes, such as a row's id, that a ciphertext is bound to but does not store.
#pragma once

#include "botan_pkeet/internal/base/hash.h"

namespace botan_pkeet::scheme {

constexpr size_t max_associated_data_size = size_t{1} << 20;

/// The format's Bind. Without data the digest stays as it is, and so do the ciphertext's bytes.
inline Digest bind_to(Bytes associated_data, const Digest& digest) {
   return associated_data.empty() ? digest : hash("associated", {digest, associated_data});
}

}  // namespace botan_pkeet::scheme
