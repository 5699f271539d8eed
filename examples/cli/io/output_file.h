#pragma once

#include "examples/cli/io/earlier_file.h"
#include "examples/cli/io/files.h"
#include "examples/cli/io/name_lock.h"
#include "examples/cli/io/process.h"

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
      enum class Mode {
         Replace,

         /// What is written follows a copy of the old file, which must be regular or missing. Another append to that
         /// file waits until this object is destroyed.
         Append,
      };

      OutputFile(const std::string& path, Content content, bool force, FileRegister& files, Mode mode = Mode::Replace);

      /// The file that is appended to, until commit(). Otherwise null.
      EarlierFile* earlier() { return m_earlier ? &*m_earlier : nullptr; }

      void write(std::string_view bytes);

      /// Waits for the disk, which may report only now that it is full.
      void flush();

      void commit();

      bool is_terminal() const;

   private:
      struct Destination;

      void open_for_append(const std::string& path, Content content, bool force, FileRegister& files);
      void open_scratch(const Destination& destination, Content content, bool force, FileRegister& files);
      void open_pipe_or_device(const Destination& destination, Content content);
      void open_stream(int descriptor, Content content, FileRegister& files);

      std::string m_name;
      std::string m_destination;

      /// Only when appending. The lock outlives the scratch file.
      std::optional<NameLock> m_lock;
      std::optional<EarlierFile> m_earlier;

      std::optional<ScratchFile> m_scratch;
      Descriptor m_descriptor;
      bool m_may_replace = false;
};

}  // namespace pkeet::cli
