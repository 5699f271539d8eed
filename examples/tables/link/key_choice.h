#pragma once

#include "examples/tables/link/agreement_counts.h"

#include <string>
#include <vector>

namespace pkeet::tables {

/// Chooses up to `count` keys that are rare among `all_rows` rows, and find the most true pairs. The plan gives the
/// columns and the rarity. Throws TableError if no key is rare enough.
std::vector<PlanKey> choose_keys(const Plan& plan, const RowSample& sample, size_t all_rows, size_t count);

/// Throws TableError if a key is so common in this table that it would show the tester much of it.
void check_fit(const Plan& plan,
               const RowSample& sample,
               const std::vector<ColumnCounts>& counts,
               const std::string& file);

/// In fewer rows than this, chances are too uncertain to plan by or to check.
constexpr size_t least_rows_for_chances = 1000;

}  // namespace pkeet::tables
