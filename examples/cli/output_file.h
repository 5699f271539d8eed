#pragma once

#include "examples/cli/files.h"
#include "examples/cli/process.h"

#include <optional>
#include <string>
#include <string_view>

namespace pkeet::cli {

struct Content {
      /// Makes the file 0600.
      bool is_secret = false;

      /// A key replaces no file unless forced. Anything else replaces any file but a key.
      bool is_key = false;
};

/// A file that appears whole, on commit(), or not at all. A stream, pipe or device is written as it goes.
/// Errors are FileError.
class OutputFile final {
   public:
      OutputFile(const std::string& path, Content content, bool force, FileRegister& files);

      void write(std::string_view bytes);

      /// Waits for the disk, which may report only now that it is full.
      void flush();

      void commit();

      bool is_terminal() const;

   private:
      struct Destination;

      void open_scratch(const Destination& destination, Content content, bool force, FileRegister& files);
      void open_pipe_or_device(const Destination& destination, Content content);
      void open_stream(int descriptor, Content content, FileRegister& files);

      std::string m_name;
      std::string m_destination;
      std::optional<ScratchFile> m_scratch;
      Descriptor m_descriptor;
      bool m_may_replace = false;
};

}  // namespace pkeet::cli
