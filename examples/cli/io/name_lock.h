#pragma once

#include "examples/cli/io/files.h"
#include "examples/cli/io/process.h"

#include <filesystem>
#include <optional>
#include <string>

namespace pkeet::cli {

/// Makes the commands that append to one path take turns, whether or not a file is there.
///
/// It locks a hidden file beside that path. The table itself is replaced while others wait, and on SMB a lock on it
/// would stop every other read.
class NameLock final {
   public:
      /// Says so if it has to wait. `name` is the path as messages give it. Throws FileError.
      NameLock(const std::filesystem::path& canonical_path, const std::string& name, FileRegister& files);
      ~NameLock();

      NameLock(const NameLock&) = delete;
      NameLock& operator=(const NameLock&) = delete;

   private:
      struct stat open_file(const std::string& name);

      std::string m_path;
      std::optional<Descriptor> m_file;
      std::optional<RemovalOnSignal> m_removal;
};

}  // namespace pkeet::cli
