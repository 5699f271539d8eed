// Two stray quotes make one cell of the rows between them, which is valid CSV. Those rows would be lost, and in a
// column that is copied they would reach the output unencrypted.
#pragma once

#include "examples/tables/csv/csv_reader.h"

#include <string_view>

namespace pkeet::tables {

/// Whether a quoted cell has a line that looks like a row of a table with `width` columns.
bool holds_rows(const Row& row, Dialect dialect, size_t width);

/// The same for a table whose every row has a cell that starts with `mark`.
bool holds_marked_rows(const Row& row, Dialect dialect, std::string_view mark);

}  // namespace pkeet::tables
