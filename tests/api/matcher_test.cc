#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <limits>
#include <numeric>
#include <set>
#include <thread>

namespace botan_pkeet::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::Pair;
using Positions = std::vector<size_t>;

std::vector<std::pair<size_t, Cause>> summary(const std::vector<PKEET_Failure>& failures) {
   std::vector<std::pair<size_t, Cause>> result;
   std::ranges::transform(failures, std::back_inserter(result), [](const PKEET_Failure& failure) {
      return std::pair(failure.position, failure.error.cause());
   });
   return result;
}

PKEET_Matcher::Source stream_of(const std::vector<ByteVector>& ciphertexts) {
   return [&ciphertexts, next = size_t{0}](ByteVector& ciphertext) mutable {
      EXPECT_LE(next, ciphertexts.size()) << "called again after the end";
      if(next++ == ciphertexts.size()) {
         return false;
      }
      ciphertext = ciphertexts[next - 1];
      return true;
   };
}

class Matcher : public ::testing::TestWithParam<size_t> {
   protected:
      /// One ciphertext for each letter, under the old and the new key in turn.
      std::vector<ByteVector> encrypt(std::string_view letters, const PKEET_Context& context = {}) {
         std::vector<ByteVector> ciphertexts;
         for(const char letter : letters) {
            const PKEET_Encryptor encryptor(ciphertexts.size() % 2 == 0 ? old_key : new_key, context);
            ciphertexts.push_back(encryptor.encrypt(ByteVector{static_cast<uint8_t>(letter)}, rng));
         }
         return ciphertexts;
      }

      SeededRng rng{"matcher"};
      const PKEET_PrivateKey old_key{rng};
      const PKEET_PrivateKey new_key{rng, "Ring-2048"};
      const std::vector<PKEET_Trapdoor> trapdoors = {old_key.trapdoor(rng), new_key.trapdoor(rng)};
      const PKEET_Matcher matcher{trapdoors, GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Threads, Matcher, ::testing::Values(0, 1, 5));

TEST_P(Matcher, JoinsAsThePlaintextsDoAcrossARotation) {
   std::array<std::string, 2> sides = {std::string(120, 0), std::string(90, 0)};
   for(std::string& side : sides) {
      std::ranges::generate(side, [&] { return static_cast<char>(rng.below(100)); });
   }
   std::vector<std::pair<size_t, size_t>> expected;
   for(size_t i = 0; i < sides[0].size(); ++i) {
      for(size_t j = sides[1].find(sides[0][i]); j != std::string::npos; j = sides[1].find(sides[0][i], j + 1)) {
         expected.emplace_back(i, j);
      }
   }
   ASSERT_GT(expected.size(), 50U);
   const auto left = encrypt(sides[0]);
   const auto right = encrypt(sides[1]);
   EXPECT_EQ(matcher.join(left, right).pairs(), expected);
   EXPECT_EQ(matcher.join(stream_of(left), stream_of(right)).pairs(), expected);
   EXPECT_THAT(matcher.join(left, PKEET_Matcher::Ciphertexts()).matches, IsEmpty());
}

TEST_P(Matcher, GroupsInOrderOfFirstAppearance) {
   const auto ciphertexts = encrypt("babcab");
   EXPECT_THAT(matcher.group(ciphertexts).groups, ElementsAre(Positions{0, 2, 5}, Positions{1, 4}, Positions{3}));
   EXPECT_EQ(matcher.group(stream_of(ciphertexts)).groups, matcher.group(ciphertexts).groups);
}

TEST_P(Matcher, ReportsEachBadCiphertextAndMatchesTheRest) {
   auto left = encrypt("aabbcc");
   left[0] = encrypt("a", PKEET_Context("stray"))[0];
   left[2][9000] ^= 1;
   left[4] = PKEET_Encryptor(PKEET_PrivateKey(rng)).encrypt(to_vector("c"), rng);
   auto right = encrypt("cxba");
   right[1].clear();

   const PKEET_Matches result = matcher.join(left, right);
   EXPECT_THAT(result.pairs(), ElementsAre(Pair(1, 3), Pair(3, 2), Pair(5, 0)));
   EXPECT_THAT(summary(result.left_failures),
               ElementsAre(Pair(0, Cause::WrongContext), Pair(2, Cause::BadSignature), Pair(4, Cause::WrongKey)));
   EXPECT_THAT(summary(result.right_failures), ElementsAre(Pair(1, Cause::Truncated)));
   EXPECT_EQ(summary(matcher.group(left).failures), summary(result.left_failures));
}

TEST_P(Matcher, AMajorityOfStraysOnOneSideDoesNotStopAJoin) {
   auto left = encrypt("aaa", PKEET_Context("stray"));
   left.push_back(encrypt("a")[0]);
   const PKEET_Matches result = matcher.join(left, encrypt("a"));
   EXPECT_THAT(result.pairs(), ElementsAre(Pair(3, 0)));
   EXPECT_EQ(result.left_failures.size(), 3U);
}

TEST_P(Matcher, SidesOfDifferentContextsAreAnError) {
   EXPECT_EQ(refusal_of([&] { matcher.join(encrypt("ab"), encrypt("ab", PKEET_Context("other"))); }),
             Cause::WrongContext);
   EXPECT_THROW(PKEET_Matcher({}), Botan::Invalid_Argument);
}

TEST_P(Matcher, JoinsStoredTagsAndPassesOverEmptyOnes) {
   const std::vector<std::optional<PKEET_Tag>> tags = {std::nullopt, matcher.tag(encrypt("a")[0]), std::nullopt};
   const PKEET_Matches result = PKEET_Matcher::join_tags(tags, tags);
   EXPECT_THAT(result.pairs(), ElementsAre(Pair(1, 1)));
   EXPECT_THAT(result.left_failures, IsEmpty());
}

TEST_P(Matcher, ProgressAndFailuresKeepTheirOrderAcrossThreads) {
   Positions reports;
   auto left = encrypt(std::string(60, 'a'));
   left[1].clear();
   left[33][9000] ^= 1;
   left[59].clear();
   const PKEET_Matcher counting(trapdoors, GetParam(), [&](size_t finished) { reports.push_back(finished); });
   EXPECT_THAT(summary(counting.join(left, encrypt("de")).left_failures),
               ElementsAre(Pair(1, Cause::Truncated), Pair(33, Cause::BadSignature), Pair(59, Cause::Truncated)));
   Positions expected(62);
   std::iota(expected.begin(), expected.end(), 1);
   EXPECT_EQ(reports, expected);
}

TEST_P(Matcher, KeepsNoBufferThatAHugeCiphertextGrew) {
   constexpr size_t huge = size_t{1} << 20;
   size_t calls = 0;
   size_t largest = 0;
   matcher.group([&](ByteVector& next) {
      largest = std::max(largest, next.capacity());
      next.resize(huge);
      return ++calls < 40;
   });
   EXPECT_LT(largest, huge);
}

TEST_P(Matcher, AnExceptionFromACallbackStopsAnEndlessStream) {
   const ByteVector ciphertext = encrypt("a")[0];
   size_t calls = 0;
   const PKEET_Matcher::Source failing = [&](ByteVector& next) {
      next = ciphertext;
      return ++calls < 20 ? true : throw PKEET_Error(Cause::Truncated, "the disk failed");
   };
   EXPECT_THROW(matcher.group(failing), PKEET_Error);
   EXPECT_EQ(calls, 20U);

   const PKEET_Matcher cancelled(trapdoors, GetParam(), [](size_t) { throw std::runtime_error("cancelled"); });
   EXPECT_THROW(cancelled.group([&](ByteVector& next) { return !(next = ciphertext).empty(); }), std::runtime_error);
}

class MatcherLimits : public ::testing::Test {
   protected:
      SeededRng rng{"limits"};
      const PKEET_PrivateKey key{rng};
      const std::vector<PKEET_Trapdoor> trapdoors = {key.trapdoor(rng)};

      static constexpr size_t large = 400'000;

      /// The most buffers in a row that a source is handed which had grown large before.
      size_t most_large_buffers_kept(const PKEET_Matcher::Source& source) const {
         size_t in_a_row = 0;
         size_t most = 0;
         PKEET_Matcher(trapdoors, 1).group([&](ByteVector& next) {
            in_a_row = next.capacity() >= large ? in_a_row + 1 : 0;
            most = std::max(most, in_a_row);
            return source(next);
         });
         return most;
      }
};

TEST_F(MatcherLimits, LargeCiphertextsAmongSmallOnesLeaveFewLargeBuffers) {
   size_t sent = 0;
   size_t run_length = 0;
   // Each large one ends a longer run of small ones, which pass through the buffers that the earlier ones grew.
   const auto source = [&](ByteVector& next) {
      const bool is_large = sent == run_length;
      next.resize(is_large ? large : 1);
      sent = is_large ? 0 : sent + 1;
      return !is_large || ++run_length < 40;
   };
   EXPECT_LE(most_large_buffers_kept(source), 2U);
}

TEST_F(MatcherLimits, ASourceThatReservesTooMuchLeavesFewLargeBuffers) {
   size_t sent = 0;
   const auto source = [&](ByteVector& next) {
      next.reserve(large);
      return ++sent < 1100;
   };
   EXPECT_LE(most_large_buffers_kept(source), 2U);
}

TEST_F(MatcherLimits, AnyCountOfThreadsStartsAtMost256) {
   using Tasks = std::filesystem::directory_iterator;
   // A sanitizer starts a thread of its own with the program's first.
   std::thread([] {}).join();
   constexpr size_t most = std::numeric_limits<size_t>::max();
   for(const size_t threads : {size_t{400}, most / 3 + 1, most}) {
      // A thread that was joined may still be listed.
      const std::set<std::filesystem::path> earlier(Tasks("/proc/self/task"), Tasks());
      const auto is_new = [&](const std::filesystem::path& task) { return !earlier.contains(task); };
      size_t calls = 0;
      std::ptrdiff_t most_running = 0;
      // Each fills a slot, so the later calls hold up the threads that have started.
      const PKEET_Groups result = PKEET_Matcher(trapdoors, threads).group([&](ByteVector& next) {
         most_running = std::max(most_running, std::count_if(Tasks("/proc/self/task"), Tasks(), is_new));
         next.resize(300'000);
         return calls++ < 300;
      });
      EXPECT_EQ(result.failures.size(), 300U);
      EXPECT_LE(most_running, 256) << threads;
   }
}

TEST(Sharing, ThreadsShareKeysAndOperationsFromTheFirstCall) {
   for(const std::string set : {"Ring-1024", "Compact-1024", "Ring-Paper", "LWE-Insecure"}) {
      SeededRng rng(set);
      const PKEET_PrivateKey key(rng, set);
      const PKEET_Encryptor encryptor(key);
      const PKEET_Decryptor decryptor(key);
      const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      std::array<std::optional<PKEET_Tag>, 3> tags;
      {
         std::vector<std::jthread> threads;
         for(size_t i = 0; i < tags.size(); ++i) {
            threads.emplace_back([&, i] {
               SeededRng own(std::to_string(i));
               const ByteVector ciphertext = encryptor.encrypt(to_vector("ada"), own);
               tags[i] = trapdoor.tag(ciphertext);
               EXPECT_EQ(to_vector(decryptor.decrypt(ciphertext)), to_vector("ada"));
            });
         }
      }
      EXPECT_THAT(PKEET_Matcher::group_tags(tags).groups, ElementsAre(Positions{0, 1, 2}));
   }
}

}  // namespace
}  // namespace botan_pkeet::testing
