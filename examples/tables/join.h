#pragma once

#include "examples/tables/join/matching.h"

namespace pkeet::tables {

/// Writes each pair of ids that agree on some key, once, in the order of the first table and then of the second.
size_t join_tables(const Job& job, Input first, Input second, const Authority& authority, const MatchOptions& options);

/// The same within one table; the earlier id of a pair comes first.
size_t find_duplicates(const Job& job, Input input, const Authority& authority, const MatchOptions& options);

}  // namespace pkeet::tables
