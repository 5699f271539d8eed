#pragma once

#include <cstdio>
#include <memory>
#include <string>

namespace pkeet::tables {

/// A file without a name, which only this process can read and which goes with it. Errors are TableError.
class TemporaryFile final {
   public:
      /// In an error, `need` is followed by "a temporary file".
      explicit TemporaryFile(std::string need);

      void write(const void* bytes, size_t size);

      /// Ends the writing.
      void rewind();

      void read(void* bytes, size_t size);

      /// Thread-safe.
      void read_at(size_t offset, void* bytes, size_t size) const;

   private:
      void check(bool has_worked) const;

      std::string m_need;
      std::string m_directory;
      std::unique_ptr<std::FILE, int (*)(std::FILE*)> m_file;
};

}  // namespace pkeet::tables
