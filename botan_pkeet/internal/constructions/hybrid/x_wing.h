// ML-KEM-768-X25519: a lane is a ciphertext of X-Wing, and its key is the shared secret. It is as constant-time as
// Botan's ML-KEM and X25519, and is defined only where Botan has ML-KEM.
//
//    lane = ML-KEM ciphertext | E
//    key  = SHA3-256(k | X25519(r, X) | E | X | label)
#pragma once

#include "botan_pkeet/internal/constructions/construction.h"

namespace botan_pkeet::scheme {

/// There is nothing to choose.
struct XWingConstants {};

std::unique_ptr<const Construction> make_construction(const XWingConstants& constants);

}  // namespace botan_pkeet::scheme
