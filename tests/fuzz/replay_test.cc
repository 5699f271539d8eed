#include "tests/fuzz/targets.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

namespace botan_pkeet::testing {
namespace {

TEST(FuzzTargets, AcceptTheirSeeds) {
   for(const FuzzTarget& target : fuzz_targets()) {
      for(const std::vector<uint8_t>& seed : target.seeds()) {
         EXPECT_TRUE(target.run(seed)) << target.name;
      }
   }
}

TEST(FuzzTargets, SurviveTheirCorpus) {
   for(const FuzzTarget& target : fuzz_targets()) {
      size_t refused = 0;
      for(const auto& entry : std::filesystem::directory_iterator("tests/fuzz/corpus/" + std::string(target.name))) {
         std::ifstream file(entry.path(), std::ios::binary);
         const std::vector<uint8_t> input(std::istreambuf_iterator<char>(file), {});
         EXPECT_NO_THROW(refused += target.run(input) ? 0U : 1U) << entry.path();
      }
      EXPECT_GT(refused, 0U) << target.name;
   }
}

}  // namespace
}  // namespace botan_pkeet::testing
