// Keeps about one row of each person, so that a frequent patient does not make a name look common.
#pragma once

#include "examples/tables/link/hashed_rows.h"

#include <span>
#include <vector>

namespace pkeet::tables {

/// The columns that tell people apart: those that are neither coarse, as sex is, nor a copy of an earlier one.
std::vector<size_t> telling_columns(const HashedRows& rows);

/// How surely a row is a person who had an earlier row.
enum class Recurrence : uint8_t {
   No,
   Likely,  ///< At most a fifth of the values that both rows have are not alike.
   Sure,    ///< All of them are alike.
};

/// By row. Only rows that are equal in two telling columns are compared.
std::vector<Recurrence> find_recurrences(const HashedRows& rows, std::span<const size_t> telling);

/// Without the rows that recur at least so surely.
HashedRows thinned(HashedRows rows, std::span<const Recurrence> recurrences, Recurrence least);

}  // namespace pkeet::tables
