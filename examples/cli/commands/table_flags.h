// Groups of flags that several table commands have.
#pragma once

#include "examples/cli/commands/flags.h"
#include "examples/tables/csv/job.h"
#include "examples/tables/formats/authority.h"

#include <functional>
#include <string>
#include <vector>

namespace pkeet::cli {

inline tables::Input as_input(InputFile& file) {
   return {file.name(), [&file](std::span<char> buffer) { return file.read(buffer); }};
}

/// How the input is read, and on how many threads.
struct JobFlags {
      void declare(Syntax& syntax);

      /// Runs `work`, which returns how many faults it worked around, and keeps its output unless it throws.
      Exit run_job(Invocation& run, OutputFile& out, const std::function<size_t(const tables::Job&)>& work) const;

      tables::ReadOptions reading;
      bool backslashes = false;
      bool no_backslashes = false;
      size_t threads = 0;
};

struct OwnerFlags {
      void declare(Syntax& syntax, bool is_required);
      std::vector<botan_pkeet::PKEET_PrivateKey> load(Invocation& run) const;

      std::vector<std::string> keys;
      std::vector<std::string> passphrase_files;
};

struct TesterFlags {
      void declare(Syntax& syntax);
      tables::Authority load(Invocation& run) const;

      std::vector<std::string> trapdoors;
      std::vector<std::string> grants;
};

/// Every trapdoor in those files.
std::vector<botan_pkeet::PKEET_Trapdoor> load_all_trapdoors(Invocation& run, const std::vector<std::string>& paths);

}  // namespace pkeet::cli
