#include "botan_pkeet/internal/base/ct.h"

namespace botan_pkeet::ct {

// Weak, so that the constant-time test runs the very objects that are shipped.
[[gnu::weak]] void declassify(const void* /*data*/, size_t /*size*/) {}

Mask Mask::is_all_zero(Bytes bytes) {
   uint32_t any = 0;
   for(const uint8_t byte : bytes) {
      any = value_barrier(any | byte);
   }
   return is_zero(any);
}

Mask Mask::is_equal(Bytes a, Bytes b) {
   if(a.size() != b.size()) {
      return ~set();
   }
   uint32_t difference = 0;
   for(size_t i = 0; i < a.size(); ++i) {
      difference = value_barrier(difference | static_cast<uint32_t>(a[i] ^ b[i]));
   }
   return is_zero(difference);
}

void Mask::zero_unless_set(MutableBytes bytes) const {
   const uint8_t keep = as_byte();
   // Compilers vectorise a loop of a fixed length even at -O2.
   for(constexpr size_t run = 16; bytes.size() >= run; bytes = bytes.subspan(run)) {
      for(uint8_t& byte : bytes.first<run>()) {
         byte &= keep;
      }
   }
   for(uint8_t& byte : bytes) {
      byte &= keep;
   }
}

[[gnu::noinline]] StackWiper::~StackWiper() {
   // Deeper than any frame in which the application sets keep a secret.
   std::array<uint8_t, 16384> below;
   Botan::secure_scrub_memory(below.data(), below.size());
}

}  // namespace botan_pkeet::ct
