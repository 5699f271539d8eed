// Plans as JSON. docs/format.md specifies it.
#pragma once

#include "examples/tables/csv/io.h"
#include "examples/tables/link/plan.h"

#include <string>
#include <string_view>

namespace pkeet::tables {

/// For people to read.
std::string to_json(const Plan& plan);

/// The canonical form, which is JSON too. Plans that mean the same have the same.
std::string to_canonical_json(const Plan& plan);

/// The SHA-256 of the canonical form, in hex.
std::string id_of(const Plan& plan);

/// Both throw TableError, which names the file.
Plan parse_plan(std::string_view json, const std::string& file);
Plan read_plan(Input input);

}  // namespace pkeet::tables
