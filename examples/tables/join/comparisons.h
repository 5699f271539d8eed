#pragma once

#include "examples/tables/formats/encrypted_table.h"

#include <string>
#include <vector>

namespace pkeet::tables {

/// Which match keys are compared, and how the summary says so: one line for a key, or for a group of them.
struct Comparisons {
      /// For each key of the first table, the second's key of the same role.
      std::vector<size_t> partners;

      std::vector<std::string> lines = {};
      std::vector<size_t> line_of_key = {};
};

Comparisons comparisons_within(const EncryptedTable& table);

/// Throws TableError unless every key has a partner.
Comparisons comparisons_between(const EncryptedTable& first, const EncryptedTable& second, Reporter& reporter);

}  // namespace pkeet::tables
