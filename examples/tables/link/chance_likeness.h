#pragma once

#include "examples/tables/link/agreement_counts.h"
#include "examples/tables/link/pattern.h"

#include <array>
#include <vector>

namespace pkeet::tables {

/// By likeness.
using Factors = std::array<double, likenesses>;

/// By column: how often two strangers reach the level of each likeness, given what it shows of their values. So the
/// chance of a whole agreement is lower for a rare value, and higher for a common one. The counts are those of all
/// batches; the plan adds its own.
std::vector<Factors> chances_among_strangers(const Plan& plan, const Counts& counts);

}  // namespace pkeet::tables
