#pragma once

#include "examples/tables/link/people.h"

namespace pkeet::tables {

/// By person: the highest probability such that the links that reach it still connect all of their rows. A bond has 1,
/// and a person of one row 0.
std::vector<float> find_weakest_links(const ScoredPairs& scored, const Facts& facts, const People& people);

}  // namespace pkeet::tables
