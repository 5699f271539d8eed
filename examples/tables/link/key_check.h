// Whoever writes a plan decides what the tester sees. So an owner measures what each key would show of its own table,
// and trusts nothing that the plan claims.
#pragma once

#include "examples/tables/link/hashed_rows.h"

#include <span>
#include <vector>

namespace pkeet::tables {

enum class Exposure {
   None,
   Strangers,  ///< People with little else in common often share the key's value.
   Chains,     ///< With the keys before it, it connects many of the people who share a value of some column.
};

/// The rows must be thinned, so that each is about one person.
struct CheckedPeople {
      /// A random sample.
      HashedRows sampled;

      /// How many people the whole table has, with its earlier batches.
      double in_all;

      std::vector<size_t> telling_columns;

      /// For each of those, the people with some of its values. Empty if the random sample has everybody.
      std::vector<HashedRows> by_value = {};
};

/// By key. A loose check lets many more strangers meet, and ignores chains.
std::vector<Exposure> check_keys(const Plan& plan, const CheckedPeople& people, bool is_loose);

}  // namespace pkeet::tables
