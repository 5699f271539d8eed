#pragma once

#include "examples/tables/csv/job.h"
#include "examples/tables/formats/table_format.h"

#include <vector>

namespace pkeet::tables {

/// Writes the id, the kept columns and the normalised values.
size_t decrypt_table(const Job& job,
                     Input input,
                     const std::vector<botan_pkeet::PKEET_PrivateKey>& keys,
                     const Agreement& agreement,
                     const std::vector<botan_pkeet::PKEET_Keyset>& keysets = {});

}  // namespace pkeet::tables
