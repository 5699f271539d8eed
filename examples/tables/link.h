#pragma once

#include "examples/tables/csv/job.h"
#include "examples/tables/formats/authority.h"
#include "examples/tables/link/table_loader.h"

#include <vector>

namespace pkeet::tables {

/// Writes each row of the tables with the number of its person. A pair is a link if its probability is higher than the
/// minimum.
size_t link_tables(const Job& job, std::vector<TableToLink> tables, const Authority& authority, double min_probability);

}  // namespace pkeet::tables
