// Repeatable randomness for tests.
#pragma once

#include "botan_pkeet/compat_calls.h"
#include "botan_pkeet/internal/base/stream.h"

#include <string>

namespace botan_pkeet::testing {

inline Stream seeded_stream(std::string_view name) {
   return Stream(hash("test", {bytes_of(name)}));
}

class SeededRng : public compat::Generator {
   public:
      explicit SeededRng(std::string_view name) : m_stream(seeded_stream(name)) {}

      void fill(MutableBytes out) override { m_stream.read(out); }

      std::vector<uint8_t> bytes(size_t count) {
         std::vector<uint8_t> out(count);
         fill(out);
         return out;
      }

      size_t below(size_t bound) { return m_stream.next<uint64_t>() % bound; }

   private:
      Stream m_stream;
};

}  // namespace botan_pkeet::testing
