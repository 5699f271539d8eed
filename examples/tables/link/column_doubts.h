// A swapped, lost or otherwise spelt column spoils a run without any error, and only the tester can notice.
#pragma once

#include "examples/tables/link/agreement_counts.h"
#include "examples/tables/link/candidate_pairs.h"

namespace pkeet::tables {

void warn_of_empty_columns(const SketchedRows& rows, const Plan& plan, Reporter& reporter);

/// Warns of a column that agrees between two tables far less than elsewhere, and of names that are mostly crossed.
void warn_of_disagreeing_columns(const SketchedRows& rows,
                                 const Plan& plan,
                                 const Counts& counts,
                                 const CandidatePairs& candidates,
                                 Reporter& reporter);

}  // namespace pkeet::tables
