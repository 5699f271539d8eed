// The folder of results. docs/format.md specifies it.
#pragma once

#include "examples/tables/results/figures.h"
#include "examples/tables/results/row_register.h"

namespace pkeet::tables {

struct FolderRequest {
      /// Makes a file at that path in the folder. Its output lasts until the next call.
      std::function<Output(const std::string& path)> create;

      /// The state of the run that this one follows.
      std::optional<Input> previous = std::nullopt;

      std::string project = {};
      bool lists_all_links = false;
};

/// Each table needs a name that can be a file's. Throws TableError.
void check_table_name(const std::string& name);

/// The numbering must have been made with the register's state.
void write_folder(const FolderRequest& request,
                  const Linkage& linkage,
                  RowRegister& known,
                  const Numbering& numbering,
                  Circumstances circumstances);

}  // namespace pkeet::tables
