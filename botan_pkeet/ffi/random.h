#pragma once

#include "botan_pkeet/compat_calls.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace botan_pkeet::ffi {

/// The kernel's generator. Botan::system_rng() is made on first use, and so an exit would destroy it under our threads.
class KernelRandom final : public compat::Generator {
   public:
      void fill(std::span<uint8_t> out) override {
         constexpr size_t most_at_once = 256;
         for(size_t done = 0; done < out.size(); done += most_at_once) {
            if(getentropy(&out[done], std::min(most_at_once, out.size() - done)) != 0) {
               throw Botan::System_Error("getentropy failed", errno);
            }
         }
      }
};

/// It has no state, and is never destroyed.
inline Botan::RandomNumberGenerator& kernel_random() {
   static auto* const generator = new KernelRandom();
   return *generator;
}

}  // namespace botan_pkeet::ffi
