// A forgotten flag or a renumbered table changes who people are, and is no error that a run could see by itself.
#pragma once

#include "examples/tables/link/linked_table.h"
#include "examples/tables/results/numbering.h"

namespace pkeet::tables {

/// Puts what this run was told into the state. If that is a previous run's, it warns of what is no longer so.
void note_settings(std::span<const LinkedTable> tables,
                   const std::string& project,
                   double min_probability,
                   State& state,
                   Reporter& reporter);

void summarize_changes(const Numbering& numbering, Reporter& reporter);

}  // namespace pkeet::tables
