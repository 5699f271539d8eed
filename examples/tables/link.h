#pragma once

#include "examples/tables/csv/job.h"
#include "examples/tables/formats/authority.h"
#include "examples/tables/link/people.h"

#include <vector>

namespace pkeet::tables {

/// Writes each row of the tables with the number of its person.
size_t link_tables(const Job& job, std::vector<Input> inputs, const Authority& authority, const LinkOptions& options);

}  // namespace pkeet::tables
