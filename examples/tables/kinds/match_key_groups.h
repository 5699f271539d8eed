// Match keys as the user gave them. A header has no mark for "any K of", but the keys that it stands for show it.
#pragma once

#include "examples/tables/kinds/match_key.h"

#include <span>
#include <string>
#include <vector>

namespace pkeet::tables {

/// One match key, or the run of them that is every `chosen` of the parts.
struct MatchKeyGroup {
      MatchKey parts;
      size_t chosen;
      size_t key_count;
};

/// The groups cover the keys, in order.
std::vector<MatchKeyGroup> group_keys(std::span<const MatchKey> keys);

/// As in --on, like "surname,born:date" and "any 2 of a,b,c".
std::string columns_of(const TypedColumns& parts);
std::string name_of(const MatchKeyGroup& group);

}  // namespace pkeet::tables
