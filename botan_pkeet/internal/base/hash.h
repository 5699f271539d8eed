// The format's labelled hash.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"

#include <initializer_list>
#include <string_view>

namespace botan_pkeet {

/// A hash value. Many are seeds, so all are wiped.
using Digest = SecretArray<uint8_t, 32>;

/// Hash(label, x) = SHA-256("pkeet/v1/" | label | 0x00 | x), where x is the parts joined.
Digest hash(std::string_view label, std::initializer_list<Bytes> parts);

}  // namespace botan_pkeet
