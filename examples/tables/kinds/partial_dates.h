// Dates that lack a field, or that the calendar lacks. Plans of version 2 keep what is known of them.
#pragma once

#include "examples/tables/kinds/dates.h"

#include <optional>
#include <string_view>

namespace pkeet::tables {

/// For text that fold_text has made, and that read_date cannot read. The form is YYYY-MM-DD, with ? for each unknown
/// digit. Nothing if it is no such date.
std::optional<Value> read_partial_date(std::string_view text, DateOrder order);

}  // namespace pkeet::tables
