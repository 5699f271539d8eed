#pragma once

#include "examples/tables/checks/fields.h"
#include "examples/tables/csv/job.h"
#include "examples/tables/formats/table_format.h"

#include <optional>

namespace pkeet::tables {

/// An encrypted table that the output will follow in one file.
struct EarlierTable {
      Input input;
      bool ends_with_line_end;
};

size_t encrypt_table(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& key,
                     const Agreement& agreement,
                     Format format,
                     const std::optional<EarlierTable>& earlier = std::nullopt);

}  // namespace pkeet::tables
