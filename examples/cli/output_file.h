#pragma once

#include "examples/cli/files.h"
#include "examples/cli/process.h"

#include <optional>
#include <span>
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
      enum class Mode {
         Replace,

         /// What is written follows a copy of the old file, which must be regular or missing. Another append to that
         /// file waits until this object is destroyed.
         Append,
      };

      OutputFile(const std::string& path, Content content, bool force, FileRegister& files, Mode mode = Mode::Replace);

      /// Reads on in the file that is appended to, from its start. Returns how much it read; 0 means the end.
      size_t read_existing(std::span<char> buffer);

      /// The last `size` bytes of the file that is appended to, or all of a shorter one.
      std::string existing_tail(size_t size) const;

      void write(std::string_view bytes);

      /// Waits for the disk, which may report only now that it is full.
      void flush();

      void commit();

      bool is_terminal() const;

   private:
      struct Destination;

      Destination lock_destination(Content content);
      void copy_existing();
      size_t read_existing_at(off_t offset, std::span<char> buffer) const;

      void open_scratch(const Destination& destination, Content content, bool force, FileRegister& files);
      void open_pipe_or_device(const Destination& destination, Content content);
      void open_stream(int descriptor, Content content, FileRegister& files);

      std::string m_name;
      std::string m_destination;

      /// When appending: the old file, or while there is none, its directory. It outlives the scratch file.
      std::optional<Descriptor> m_locked;
      off_t m_existing_size = 0;
      off_t m_existing_read = 0;

      std::optional<ScratchFile> m_scratch;
      Descriptor m_descriptor;
      bool m_may_replace = false;
};

}  // namespace pkeet::cli
