// Compact-1024-X25519: a lane is a compact lane and a point, and its key needs the secrets of both. Constant-time.
//
//    lane = compact lane | E
//    key  = HMAC-SHA-256(k, "pkeet/v1/hybrid" | 0x00 | X25519(r, X) | E | X)
#pragma once

#include "botan_pkeet/internal/constructions/compact/compact_construction.h"

namespace botan_pkeet::scheme {

struct CompactX25519Constants {
      CompactConstants lattice;
};

/// It knows nothing of the lattice's lanes, which carry k.
std::unique_ptr<const LaneKind> with_x25519(std::unique_ptr<const LaneKind> lattice);

std::unique_ptr<const Construction> make_construction(const CompactX25519Constants& constants);

}  // namespace botan_pkeet::scheme
