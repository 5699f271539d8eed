#pragma once

#include "examples/cli/io/files.h"

#include <botan/secmem.h>

#include <span>
#include <string>

namespace pkeet::cli {

/// A file or standard input. Errors are FileError.
class InputFile final {
   public:
      InputFile(const std::string& path, FileRegister& files);

      const std::string& name() const { return m_name; }

      /// Returns how much it read; 0 means the end.
      size_t read(std::span<char> buffer);

      /// Up to `size` bytes from the start, which read() still returns. Call it before that.
      std::string_view peek(size_t size);

      /// `limit_text` completes "too long: ".
      Botan::secure_vector<uint8_t> read_all(size_t limit, const std::string& limit_text);

   private:
      std::string m_name;
      Descriptor m_descriptor;
      size_t m_expected_size = 0;
      Botan::secure_vector<char> m_peeked;
      std::string_view m_unread;  // Of m_peeked.
      bool m_has_ended = false;
};

}  // namespace pkeet::cli
