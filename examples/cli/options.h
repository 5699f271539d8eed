#pragma once

#include "examples/tables/dates.h"
#include "examples/tables/table_reader.h"

#include <array>
#include <string>
#include <vector>

namespace pkeet::cli {

/// The command line. Each command uses some of these; a path that was not given is empty.
struct Options {
      std::string in = "-";
      std::string out = "-";
      bool force = false;

      std::string set;
      std::string key;
      std::string pub;
      std::string trapdoor;
      std::string passphrase_file;
      std::string label;
      std::string secret_file;

      // For the commands that take several.
      std::vector<std::string> keys;
      std::vector<std::string> pubs;
      std::vector<std::string> trapdoors;
      std::vector<std::string> passphrase_files;

      // The two sides of a test or join.
      std::array<std::string, 2> authorizations;
      std::array<std::string, 2> sides;

      std::string id;
      std::vector<std::string> on;
      std::vector<std::string> keep;
      std::vector<std::string> missing;
      tables::DateOrder date_order = tables::DateOrder::Unknown;
      tables::ReadOptions reading;
      size_t threads = 0;
};

}  // namespace pkeet::cli
