// Repeatable randomness for tests.
#pragma once

#include "botan_pkeet/internal/base/stream.h"

#include <botan/rng.h>
#include <botan/version.h>

#include <string>

namespace botan_pkeet::testing {

inline Stream seeded_stream(std::string_view name) {
   return Stream(hash("test", {bytes_of(name)}));
}

/// A generator for tests to derive from, which hides how each Botan asks for bytes.
class TestRng : public Botan::RandomNumberGenerator {
   public:
      virtual void fill(MutableBytes out) = 0;

      std::string name() const override { return "TestRng"; }

      bool is_seeded() const override { return true; }

      bool accepts_input() const override { return false; }

      void clear() override {}

#if BOTAN_VERSION_MAJOR >= 3
   private:
      void fill_bytes_with_input(MutableBytes out, Bytes /*input*/) override {
         fill(out);
      }
#else
      void randomize(uint8_t out[], size_t length) override {
         fill({out, length});
      }

      void add_entropy(const uint8_t /*input*/[], size_t /*length*/) override {}
#endif
};

class SeededRng : public TestRng {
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
