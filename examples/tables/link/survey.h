#pragma once

#include "examples/tables/csv/io.h"
#include "examples/tables/link/agreement_counts.h"
#include "examples/tables/link/key_check.h"
#include "examples/tables/link/thinning.h"

#include <optional>
#include <string>
#include <vector>

namespace pkeet::tables {

/// What an owner must know of a whole batch before it makes the first sketch.
struct BatchTraits {
      KeySet left_out;
      CommonValues common;
      Counts counts;
};

/// The first of an owner's two passes over a batch.
class Survey final {
   public:
      /// The plan must outlive it.
      Survey(const Plan& plan, bool is_loose);

      void add(const RowParts& row);

      /// Call it once. It warns of each key that is left out, and throws TableError if that is too many.
      /// `earlier_rows` are those of the table that the batch will follow.
      BatchTraits finish(size_t earlier_rows, const std::string& file, Reporter& reporter);

   private:
      CheckedPeople people_to_check(const std::vector<size_t>& telling,
                                    std::span<const Recurrence> recurrences,
                                    size_t earlier_rows);
      KeySet unsafe_keys(const CheckedPeople& people, const std::string& file, Reporter& reporter) const;

      const Plan& m_plan;
      bool m_is_loose;
      RowSample m_sample;
      std::vector<ValueSample> m_by_value;  // By column, once the random sample is full.
      std::optional<CommonValues::Census> m_census;
};

}  // namespace pkeet::tables
