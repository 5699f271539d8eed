// Read as plain CSV, an escaped line end makes a false row of the rest of its cell. In a column that is copied, that
// would reach the output unencrypted.
#pragma once

#include "examples/tables/csv/csv_reader.h"

#include <string_view>

namespace pkeet::tables {

/// Whether the text of a row has a backslash that could escape a delimiter, a quote or a line end.
bool may_have_escapes(std::string_view text, Dialect dialect);

}  // namespace pkeet::tables
