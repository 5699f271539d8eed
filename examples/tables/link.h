#pragma once

#include "examples/tables/csv/job.h"
#include "examples/tables/formats/authority.h"
#include "examples/tables/link/table_loader.h"
#include "examples/tables/results/folder.h"

#include <vector>

namespace pkeet::tables {

struct LinkOptions {
      /// A pair is a link if its probability is higher.
      double min_probability = 0.5;

      std::vector<Input> verdicts = {};
      std::optional<FolderRequest> results = std::nullopt;
};

/// Writes each row of the tables with the number of its person, unless the job has no output, and the folder of results
/// if that is asked for.
size_t link_tables(const Job& job,
                   std::vector<TableToLink> tables,
                   const Authority& authority,
                   const LinkOptions& options);

}  // namespace pkeet::tables
