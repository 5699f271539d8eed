#pragma once

#include "examples/cli/io/files.h"
#include "examples/cli/io/process.h"

#include <filesystem>
#include <list>
#include <optional>

namespace pkeet::cli {

/// A new folder that only its owner can read. It appears whole, on commit(), or not at all, and replaces nothing.
/// Errors are FileError.
class OutputFolder final {
   public:
      explicit OutputFolder(const std::string& path);
      ~OutputFolder();

      /// Ends the last file, and starts one at that path within, which has at most one directory.
      void create(const std::filesystem::path& path);

      void write(std::string_view bytes) { m_file->write(bytes, m_file_name); }

      void commit();

   private:
      /// A file or directory that is removed on destruction, or by a signal that ends the process.
      struct Entry {
            explicit Entry(std::string own_path) : path(std::move(own_path)) {}

            ~Entry();

            std::string path;
            RemovalOnSignal removal{path};
      };

      void make_directory(const std::filesystem::path& path);
      void end_file();

      std::string m_name;
      std::filesystem::path m_destination;
      std::filesystem::path m_scratch;
      std::list<Entry> m_entries;
      std::optional<Descriptor> m_file;
      std::string m_file_name;
};

}  // namespace pkeet::cli
