#pragma once

#include "examples/tables/csv/job.h"
#include "examples/tables/formats/private_keys.h"

#include <vector>

namespace pkeet::tables {

/// Writes a grant, as PEM, for each batch that has rows in the table, or that was made without any.
size_t grant_table(const Job& job,
                   Input input,
                   const std::vector<botan_pkeet::PKEET_Trapdoor>& trapdoors,
                   const PrivateKeys& private_keys = {});

}  // namespace pkeet::tables
