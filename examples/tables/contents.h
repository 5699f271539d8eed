#pragma once

#include "examples/tables/csv/two_readings.h"
#include "examples/tables/formats/format.h"
#include "examples/tables/source_table.h"

#include <memory>
#include <span>
#include <vector>

namespace pkeet::tables {

/// What one row's encrypted cells are made from. It is reused for later rows.
struct Draft {
      Plaintext plaintext;

      /// The match keys that have a value, each with a hash of it.
      std::vector<std::pair<size_t, uint64_t>> hashes;

      /// Only with a plan.
      std::unique_ptr<RowParts> parts;

      bool can_match() const { return parts ? parts->present != 0 : !hashes.empty(); }
};

/// Turns the normal forms of a row into the plaintexts of its encrypted cells.
class Contents {
   public:
      virtual ~Contents() = default;

      /// The format and the encrypted columns.
      virtual Layout layout() const = 0;

      /// Comes before anything is written, and leaves the source at its first row. The table that the rows will follow
      /// has `earlier_rows`. Throws TableError if they must not be encrypted.
      virtual void prepare(SourceTable& /*source*/, size_t /*earlier_rows*/) {}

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

/// One cell, with the row's sketch. The source must be on the first of the readings.
std::unique_ptr<Contents> sketch_contents(const Plan& plan,
                                          bool is_loose,
                                          const Agreement& agreement,
                                          TwoReadings& readings,
                                          Reporter& reporter);

}  // namespace pkeet::tables
