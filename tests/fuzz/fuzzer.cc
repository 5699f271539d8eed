// libFuzzer's entry points. FUZZ_TARGET names the target, whose seeds are written to the directory FUZZ_SEEDS.
#include "tests/fuzz/targets.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iostream>

namespace {

using botan_pkeet::testing::fuzz_targets;
using botan_pkeet::testing::FuzzTarget;

const FuzzTarget* target = nullptr;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
   const char* name = std::getenv("FUZZ_TARGET");
   const auto found = std::ranges::find(fuzz_targets(), name != nullptr ? name : "", &FuzzTarget::name);
   if(found == fuzz_targets().end()) {
      std::cerr << "FUZZ_TARGET must name a directory in tests/fuzz/corpus\n";
      std::exit(2);
   }
   target = &*found;

   if(const char* directory = std::getenv("FUZZ_SEEDS")) {
      int count = 0;
      for(const std::vector<uint8_t>& seed : target->seeds()) {
         std::ofstream file(std::string(directory) + "/seed-" + std::to_string(++count), std::ios::binary);
         std::ranges::copy(seed, std::ostreambuf_iterator<char>(file));
      }
   }
   return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
   target->run({data, size});
   return 0;
}
