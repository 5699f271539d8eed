// The compact sets: the keyed shape over lattice lanes. docs/format.md has the bytes and docs/proof.md the reduction,
// which every detail here serves. Constant-time.
#pragma once

#include "botan_pkeet/internal/constructions/compact/compact_keys.h"
#include "botan_pkeet/internal/constructions/keyed_lanes.h"

#include <memory>

namespace botan_pkeet::scheme {

std::unique_ptr<const LaneKind> make_lane_kind(const CompactConstants& constants);

std::unique_ptr<const Construction> make_construction(const CompactConstants& constants);

}  // namespace botan_pkeet::scheme
