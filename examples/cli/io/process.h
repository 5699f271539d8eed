// Settings of the whole process, so that however it ends it leaves nothing behind.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <string>

namespace pkeet::cli {

/// Call first. Keeps the process's memory from core dumps and from the user's other processes, and makes a closed
/// pipe or a file size limit an error like any other.
void prepare_process();

/// While it lives, a signal that ends the process removes the file or empty directory, the newest first. The path must
/// outlive it. Only one thread may make and destroy these.
class RemovalOnSignal final {
   public:
      explicit RemovalOnSignal(const std::string& path);
      ~RemovalOnSignal();

      RemovalOnSignal(const RemovalOnSignal&) = delete;
      RemovalOnSignal& operator=(const RemovalOnSignal&) = delete;

      /// Safe in a signal's handler.
      static void remove_all();

   private:
      const char* m_path;
      std::atomic<RemovalOnSignal*> m_older;
};

/// A random hidden name, for what is not yet whole.
std::string scratch_path_in(const std::string& directory);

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
      RemovalOnSignal m_removal{m_path};  // First, so that the handler knows the file from the moment that it exists.
      int m_descriptor;
};

}  // namespace pkeet::cli
