// From a file's bytes to UTF-8.
#pragma once

#include "examples/tables/csv/io.h"

#include <memory>
#include <string>
#include <string_view>

struct UConverter;

namespace pkeet::tables {

bool is_utf8(std::string_view text);

std::string from_windows_1252(std::string_view text);

/// Reads a file in the encoding that it shows or that the user names, and gives UTF-8. Bytes that are illegal in that
/// encoding stay illegal. If the encoding is unknown, the bytes pass unchanged, for an EncodingGuess.
class TextSource final {
   public:
      /// A byte-order mark overrules `encoding`, which may be empty.
      TextSource(Input input, const std::string& encoding);

      /// False at the end.
      bool append_to(std::string& text);

      bool knows_encoding() const { return m_knows_encoding; }

      bool converts() const { return m_converter != nullptr; }

      const std::string& name() const { return m_input.name; }

   private:
      bool append_bytes_to(std::string& bytes) const;
      void convert(bool is_last, std::string& text);

      Input m_input;
      std::string m_bytes;  // Read, but not handed on.
      std::unique_ptr<UConverter, void (*)(UConverter*)> m_converter;
      bool m_knows_encoding = false;
      bool m_has_ended = false;
};

/// Tells UTF-8 from Windows-1252 by a file's first character outside ASCII, and holds the rest of the file to that.
class EncodingGuess final {
   public:
      EncodingGuess(std::string file, Reporter& reporter) : m_file(std::move(file)), m_reporter(reporter) {}

      /// Throws TableError if the file turns out to be both or neither.
      void decode(size_t line, std::string& text);

   private:
      std::string m_file;
      Reporter& m_reporter;
      size_t m_utf8_line = 0;  // The first line that showed each, or 0.
      size_t m_windows_line = 0;
};

}  // namespace pkeet::tables
