#include "examples/cli/io/output_folder.h"

#include <gtest/gtest.h>

#include <csignal>

namespace pkeet::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void die_while_writing(const fs::path& path, int signal) {
   std::signal(SIGTERM, SIG_DFL);
   prepare_process();
   OutputFolder folder(path);
   for(const char* name : {"people.csv", "owners/north.csv", "state"}) {
      folder.create(name);
      folder.write("private");
   }
   std::raise(signal);
   std::abort();
}

fs::path empty_directory(const char* name) {
   fs::path path = fs::path(testing::TempDir()) / name;
   fs::remove_all(path);
   fs::create_directory(path);
   return path;
}

// A script cannot time a signal to fall between two of the folder's files.
TEST(OutputFolderDeathTest, SignalRemovesEveryFileAndDirectory) {
   const fs::path parent = empty_directory("terminated");
   EXPECT_EXIT(die_while_writing(parent / "results", SIGTERM), testing::KilledBySignal(SIGTERM), "");
   EXPECT_TRUE(fs::is_empty(parent));
}

TEST(OutputFolderDeathTest, KillLeavesNothingUnderTheName) {
   const fs::path parent = empty_directory("killed");
   EXPECT_EXIT(die_while_writing(parent / "results", SIGKILL), testing::KilledBySignal(SIGKILL), "");
   ASSERT_FALSE(fs::is_empty(parent));
   EXPECT_FALSE(fs::exists(parent / "results"));
   EXPECT_EQ(fs::directory_iterator(parent)->status().permissions(), fs::perms::owner_all);
}

}  // namespace
}  // namespace pkeet::cli
