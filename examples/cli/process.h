// Settings of the whole process, so that however it ends it leaves nothing behind.
#pragma once

#include <sys/types.h>

#include <string>

namespace pkeet::cli {

/// Call first. Keeps the process's memory from core dumps and from the user's other processes, and makes a closed
/// pipe or a file size limit an error like any other.
void prepare_process();

/// A new hidden file, which is removed on destruction or by a signal that ends the process.
class ScratchFile final {
   public:
      /// The umask, or the directory's default access control list, limits `mode` as for any new file.
      /// On failure descriptor() is -1, and errno says why.
      ScratchFile(const std::string& directory, mode_t mode);
      ~ScratchFile();

      ScratchFile(const ScratchFile&) = delete;
      ScratchFile& operator=(const ScratchFile&) = delete;

      /// The caller closes it.
      int descriptor() const { return m_descriptor; }

      const std::string& path() const { return m_path; }

   private:
      std::string m_path;
      int m_descriptor;
};

}  // namespace pkeet::cli
