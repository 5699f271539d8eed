#pragma once

#include "examples/cli/io/files.h"

#include <span>
#include <string>

namespace pkeet::cli {

/// The file that is appended to, as it was when it was opened. Errors are FileError.
class EarlierFile final {
   public:
      /// The file may be missing, and then reads as empty. `name` is the path as messages give it.
      EarlierFile(std::string canonical_path, std::string name);

      bool exists() const { return m_descriptor.get() != -1; }

      /// It comes from the open file. NFS may answer a question about a name from its cache.
      const struct stat& status() const { return m_status; }

      /// Returns how much it read; 0 means the end.
      size_t read(std::span<char> buffer);

      /// The last `size` bytes, or all of a shorter file.
      std::string tail(size_t size) const;

      void copy_to(const Descriptor& file) const;

      /// Throws if the path has come to hold anything else. Not every program takes the lock.
      void check_unchanged() const;

   private:
      size_t read_at(off_t offset, std::span<char> buffer) const;

      std::string m_path;
      std::string m_name;
      Descriptor m_descriptor;
      struct stat m_status = {};
      off_t m_read = 0;
};

}  // namespace pkeet::cli
