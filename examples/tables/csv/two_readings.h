#pragma once

#include "examples/tables/csv/io.h"
#include "examples/tables/csv/temporary_file.h"

#include <botan/stream_cipher.h>

#include <memory>
#include <optional>
#include <vector>

namespace pkeet::tables {

/// Lets any input be read twice. One that cannot start again is kept meanwhile, most of it in a temporary file, and
/// encrypted under a key that only this object has. Errors are TableError.
class TwoReadings final {
   public:
      explicit TwoReadings(Input input);

      TwoReadings(const TwoReadings&) = delete;
      TwoReadings& operator=(const TwoReadings&) = delete;

      /// Call each once, and the second when the first has been read to its end. This object must outlive them.
      Input first();
      Input second();

   private:
      void keep(std::span<const char> bytes);
      size_t replay(std::span<char> buffer);

      Input m_input;
      std::unique_ptr<Botan::StreamCipher> m_cipher;

      // The input is what the file has, and then this.
      std::optional<TemporaryFile> m_file;
      size_t m_file_size = 0;
      std::vector<uint8_t> m_newest;

      size_t m_replayed = 0;
};

}  // namespace pkeet::tables
