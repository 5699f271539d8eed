#pragma once

#include "examples/tables/link/agreement_counts.h"

#include <span>
#include <string>
#include <vector>

namespace pkeet::tables {

/// What a batch tells the tester besides its rows. It is the index of the batch's end record.
struct BatchSummary {
      /// Throws TableError, which names the file.
      static BatchSummary decode(std::span<const uint8_t> bytes, PlanVersion version, const std::string& file);

      std::vector<uint8_t> encode() const;

      Plan plan;
      Counts counts;
};

}  // namespace pkeet::tables
