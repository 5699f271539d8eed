#pragma once

#include "examples/tables/checks/fields.h"
#include "examples/tables/csv/job.h"
#include "examples/tables/link/plan.h"

#include <optional>

namespace pkeet::tables {

struct PlanRequest {
      /// Without keys or counts.
      Plan plan;

      /// Of all the tables. By default, twice those of this one.
      std::optional<size_t> all_rows = std::nullopt;

      std::optional<size_t> keys = std::nullopt;
};

/// Writes a plan that fits the table. The selection says how to read its values.
size_t plan_table(const Job& job, Input input, const Selection& selection, const PlanRequest& request);

}  // namespace pkeet::tables
