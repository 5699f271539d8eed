#pragma once

#include "examples/tables/checks/fields.h"
#include "examples/tables/formats/format.h"
#include "examples/tables/link/parts.h"

#include <memory>
#include <span>
#include <vector>

namespace pkeet::tables {

/// What one row's encrypted cells are made from. It is reused for later rows.
struct Draft {
      Plaintext plaintext;

      /// The match keys or the plan's columns that have a value, each with a hash of it.
      std::vector<std::pair<size_t, uint64_t>> hashes;

      /// Only with a plan.
      std::unique_ptr<RowParts> parts;
};

/// Turns the normal forms of a row into the plaintexts of its encrypted cells.
class Contents {
   public:
      virtual ~Contents() = default;

      /// The format and the encrypted columns.
      virtual Layout layout() const = 0;

      /// One value for each field. False if the cell stays empty. Thread-safe.
      virtual bool make(size_t cell, std::span<const Value> values, Draft& draft) const = 0;

      /// Sees each row that is written, in order.
      virtual void count(const Draft& /*draft*/) {}

      /// Returns the index of the batch's end. Throws TableError if the table must not be handed on.
      virtual std::vector<uint8_t> finish(const std::string& /*file*/) { return {}; }

      /// For the warning.
      virtual std::string_view consequence_of_repeated_ids() const = 0;
};

/// A cell for each match key.
std::unique_ptr<Contents> match_key_contents(const Fields& fields, Format format);

/// One cell, with the row's sketch.
std::unique_ptr<Contents> sketch_contents(const Plan& plan, const Agreement& agreement);

/// The selection with the plan's columns in place of match keys.
Selection following(const Plan& plan, Selection selection);

/// Adds the hash of each usable value.
void hash_values(std::span<const Value> values, Draft& draft);

}  // namespace pkeet::tables
