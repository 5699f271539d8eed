#pragma once

#include "botan_pkeet/context.h"
#include "examples/tables/csv/io.h"

#include <span>
#include <string>

namespace pkeet::tables {

/// Throws TableError unless rows under this header, with these contexts in their encrypted columns, can follow the
/// table in its file and be matched with its rows.
void check_continuation(Input earlier,
                        const std::string& header,
                        std::span<const botan_pkeet::PKEET_Context> contexts,
                        Reporter& reporter);

}  // namespace pkeet::tables
