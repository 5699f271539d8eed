#pragma once

#include "examples/tables/results/linkage.h"
#include "examples/tables/results/row_names.h"

namespace pkeet::tables {

/// Writes the doubtful links and the near misses that no fact settles, and on request all other links. The likeliest
/// come first.
void write_pairs(const Output& output, const Linkage& linkage, const RowNames& names, bool with_all_links);

}  // namespace pkeet::tables
