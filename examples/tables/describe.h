#pragma once

#include "examples/tables/csv/io.h"

#include <string>

namespace pkeet::tables {

/// What anyone can see of an encrypted table, as lines of "name: value". Throws TableError for any other file.
std::string describe_table(Input input, Reporter& reporter);

/// A plan in words, in the same form. Throws TableError.
std::string describe_plan(Input input);

}  // namespace pkeet::tables
