#pragma once

#include "examples/tables/tables.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace pkeet::cli {

/// The part of the command line that only the table commands have.
struct TableOptions {
      std::vector<std::string> keys;
      std::vector<std::string> trapdoors;
      std::vector<std::string> grants;
      std::vector<std::string> passphrase_files;
      std::array<std::string, 2> sides;

      bool batch = false;
      bool append = false;
      bool backslashes = false;
      bool no_backslashes = false;
      std::optional<std::string> id;
      std::vector<std::string> on;
      std::vector<std::string> keep;
      std::vector<std::string> missing;
      std::vector<std::string> missing_in;
      tables::Conventions conventions;
      tables::ReadOptions reading;
      tables::MatchOptions matching;
      size_t threads = 0;
};

}  // namespace pkeet::cli
