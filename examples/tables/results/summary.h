#pragma once

#include "examples/tables/results/figures.h"

namespace pkeet::tables {

/// As JSON. docs/format.md has its members.
std::string summary_of(const Figures& figures);

}  // namespace pkeet::tables
