#pragma once

#include "examples/tables/checks/fields.h"
#include "examples/tables/csv/job.h"
#include "examples/tables/formats/continuation.h"
#include "examples/tables/formats/table_format.h"
#include "examples/tables/link/plan.h"

#include <optional>

namespace pkeet::tables {

/// For exact matching, on the selection's keys.
size_t encrypt_table(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& key,
                     const Agreement& agreement,
                     Format format,
                     const std::optional<EarlierTable>& earlier = std::nullopt);

/// For linking, on the plan's columns. It reads the input twice, and first checks what the plan would show of it.
/// `is_loose` accepts more.
size_t encrypt_table(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& key,
                     const Agreement& agreement,
                     const Plan& plan,
                     bool is_loose,
                     const std::optional<EarlierTable>& earlier = std::nullopt);

}  // namespace pkeet::tables
