#pragma once

#include "examples/tables/link/agreement_counts.h"

#include <span>
#include <vector>

namespace pkeet::tables {

/// How many keys a plan has at most, unless the user says.
size_t usual_key_count(const Plan& plan);

/// Chooses up to `count` keys: each identifier, and then those that are rare among `all_rows` rows and find the most
/// true pairs. The plan gives the columns and the rarity. Throws TableError if no key is rare enough.
std::vector<PlanKey> choose_keys(const Plan& plan,
                                 std::span<const ColumnCounts> counts,
                                 const RowSample& sample,
                                 size_t all_rows,
                                 size_t count);

}  // namespace pkeet::tables
