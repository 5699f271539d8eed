#pragma once

#include "examples/cli/commands/command_line.h"
#include "examples/tables/checks/fields.h"

#include <string>
#include <vector>

namespace pkeet::cli {

/// How a plain table writes its values.
struct ValueFlags {
      void declare(Syntax& syntax, tables::ReadOptions* reading);

      /// One of no columns yet.
      tables::Selection selection() const;

      std::vector<std::string> missing;
      std::vector<std::string> missing_in;
      std::vector<std::string> sources;
      std::vector<std::string> recodings;
      std::vector<std::string> absent;
      tables::Conventions conventions;
};

/// The items of all the lists.
std::vector<std::string> split_lists(const std::vector<std::string>& lists);

}  // namespace pkeet::cli
