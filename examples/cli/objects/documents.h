// Documents as files. They may be too large for memory.
#pragma once

#include "botan_pkeet/internal/base/wiped_string.h"
#include "examples/cli/objects/objects.h"

namespace pkeet::cli {

/// Peeks at the start of the file, which nothing has read yet.
bool is_document(InputFile& file);

/// Lets the library read a file, and shows the progress of a long one. It can only read on.
class FileSource final : public Botan::DataSource {
   public:
      FileSource(InputFile& file, Console& console) : m_file(file), m_console(console) {}

      ~FileSource() override { m_console.end_progress(); }

      size_t read(uint8_t out[], size_t length) override;

      size_t get_bytes_read() const override { return m_read; }

      size_t peek(uint8_t out[], size_t length, size_t offset) const override;
      bool check_available(size_t length) override;
      bool end_of_data() const override;

   private:
      InputFile& m_file;
      Console& m_console;
      size_t m_read = 0;
};

/// Leaves the file at the start of the body. Warns of an insecure set.
botan_pkeet::PKEET_DocumentHead read_head(Invocation& run, InputFile& file);

/// One to a line. None if the path is empty.
botan_pkeet::WipedStrings read_keywords(Invocation& run, const std::string& path);

}  // namespace pkeet::cli
