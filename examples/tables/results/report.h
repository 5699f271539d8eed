#pragma once

#include "examples/tables/results/figures.h"

namespace pkeet::tables {

/// As an HTML page, for a reader who is no statistician.
std::string report_of(const Figures& figures);

}  // namespace pkeet::tables
