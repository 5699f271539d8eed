// What an owner does before it encrypts, against a tester who has written the plan.
#include "examples/tables/csv/two_readings.h"
#include "examples/tables/link/survey.h"
#include "tests/tables/chains.h"
#include "tests/tables/link_fixture.h"

#include <filesystem>
#include <fstream>

namespace pkeet::tables {

namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Owner : public LinkedTables, public testing::WithParamInterface<PlanVersion> {
   protected:
      Owner() { version = GetParam(); }

      /// As the tester has them.
      std::unique_ptr<SketchedRows> sketches_in(const std::string& table) {
         const Job job = {{}, threads, nullptr, notes};
         const Authority authority = {trapdoors(1)};
         return TableLoader(job, named({table}), authority).load();
      }

      size_t bytes_under_last_key(const std::string& table) {
         const auto rows = sketches_in(table);
         size_t bytes = 0;
         for(size_t bucket = 1; bucket <= EntryStore::buckets_of_a_key; ++bucket) {
            bytes += rows->entries()->size_of(rows->entries()->buckets() - bucket);
         }
         return bytes;
      }

      /// How many others the tester can show to have a row's value, on average, apart from the three largest groups.
      double chained_in(const std::string& table, size_t column) {
         const std::vector<Ordinal> chains = chains_in(*sketches_in(table), column);
         std::vector<double> sizes(chains.size());
         for(const Ordinal chain : chains) {
            ++sizes[chain];
         }
         std::ranges::sort(sizes, std::greater());
         const auto add_pairs = [](double sum, double size) { return sum + size * (size - 1); };
         return std::accumulate(sizes.begin() + 3, sizes.end(), 0.0, add_pairs) / static_cast<double>(sizes.size());
      }
};

INSTANTIATE_TEST_SUITE_P(Versions,
                         Owner,
                         testing::Values(PlanVersion::First, PlanVersion::Second),
                         [](const auto& each) { return std::to_string(static_cast<int>(each.param)); });

TEST_P(Owner, LeavesOutAKeyThatStrangersShare) {
   make_plan(first(3000));
   encrypt(first(3000));
   EXPECT_THAT(notes.take(), Not(HasSubstr("warning")));
   plan.keys.push_back({all_parts});
   const std::string table = encrypt(first(3000));
   EXPECT_THAT(notes.take(), HasSubstr("warning: t.csv: these rows leave out the key 'given', since strangers"));
   EXPECT_EQ(bytes_under_last_key(table), 0);
   EXPECT_EQ(link({table}).size(), 3000);
}

// Each column is varied, so only a check that does not multiply their chances can see it.
TEST_P(Owner, LeavesOutAKeyOfTwoColumnsThatGoTogether) {
   for(Person& person : town.people) {
      const size_t place = town.below(100);
      person[3] = town.people[place][0] + "ton";
      person[4] = std::to_string(10'000 + place * 877);
   }
   make_plan(first(3000));
   std::erase_if(plan.keys, [](const PlanKey& key) { return key[3] != 0 && key[4] != 0; });
   plan.keys.push_back({0, 0, 0, all_parts, all_parts});
   const std::string table = encrypt(first(3000));
   EXPECT_THAT(notes.take(), HasSubstr("leave out the key 'street + postcode', since it would let the tester chain"));
   EXPECT_EQ(bytes_under_last_key(table), 0);
}

TEST_P(Owner, BoundsTheChainsOfKeysThatAreHarmlessAlone) {
   // Each surname has 40 people. Neighbours among them share a street and a postcode by turns.
   for(size_t person = 0; person < 3000; ++person) {
      if(person % 40 == 0) {
         town.people[person] = town.newcomer();
         town.people[person][1] += std::to_string(person);
      } else {
         const Person& earlier = town.people[person - 1];
         town.people[person] = town.newcomer();
         town.people[person][1] = earlier[1];
         town.people[person].at(3 + person % 2) = earlier.at(3 + person % 2);
      }
   }
   make_plan(first(3000));
   const PlanKey with_street = {0, all_parts, 0, all_parts};
   const PlanKey with_postcode = {0, all_parts, 0, 0, all_parts};
   for(const PlanKey& alone : {with_street, with_postcode}) {
      plan.keys = {alone};
      EXPECT_LE(chained_in(encrypt(first(3000)), 1), 10);
   }
   plan.keys = {{all_parts, all_parts, all_parts}, with_street, with_postcode};
   EXPECT_LE(chained_in(encrypt(first(3000)), 1), 10);
   EXPECT_THAT(notes.take(), HasSubstr("chain together"));
   is_loose = true;
   EXPECT_GT(chained_in(encrypt(first(3000)), 1), 20);
}

TEST_P(Owner, RefusesAPlanOfCommonKeysBeforeItWritesAnything) {
   make_plan(first(3000));
   plan.rarity = 1e9;
   plan.keys = {{all_parts}, {0, 1}, {all_parts, all_parts, all_parts}};
   EXPECT_THAT(error_of([&] { encrypt(first(3000)); }), AllOf(HasSubstr("2 of its 3 keys"), HasSubstr("--loose")));
   EXPECT_EQ(output, "");
   is_loose = true;
   plan.keys[0] = {1};
   EXPECT_THAT(error_of([&] { encrypt(first(3000)); }), AllOf(HasSubstr("does not fit"), Not(HasSubstr("--loose"))));
}

// If nobody looked like a stranger, no key would seem to show any.
TEST_P(Owner, RefusesColumnsThatMakeEverybodyAlike) {
   make_plan(first(3000));
   plan.columns[0].form = plan.columns[1].form = {Kind::Name, Cut::First, 1};
   for(Person& person : town.people) {
      person[3].clear();
      person[4].clear();
      person[2].clear();
   }
   plan.keys = {{all_parts, all_parts}};
   EXPECT_THAT(error_of([&] { encrypt(first(3000)); }), HasSubstr("over ten rows of each person"));
}

TEST_P(Owner, TakesAFrequentPatientForOnePerson) {
   std::string table = first(1140);
   for(size_t visit = 0; visit < 60; ++visit) {
      table += row_of("7-" + std::to_string(visit), town.people[7]);
   }
   make_plan(first(1140));
   encrypt(table);
   EXPECT_THAT(notes.take(), Not(HasSubstr("leave out")));
}

TEST_P(Owner, TakesASmallBatchOfOneFamily) {
   make_plan(first(3000));
   std::string table = person_header;
   for(size_t member = 0; member < 8; ++member) {
      Person person = town.people[0];
      person[0] = town.people[100 * member][0];
      person[2] = town.people[100 * member][2];
      table += row_of(std::to_string(member), person);
   }
   encrypt(table);
   EXPECT_THAT(notes.take(), Not(HasSubstr("leave out")));
}

TEST_P(Owner, AcceptsALowRarityWithAWarningAndInVersion2OnlyIfLoose) {
   make_plan(first(3000), 1);
   const std::string error = error_of([&] { encrypt(first(3000)); });
   EXPECT_THAT(error, HasSubstr(version == PlanVersion::First ? "no error" : "--loose accepts that"));
   is_loose = true;
   encrypt(first(3000));
   EXPECT_THAT(notes.take(), HasSubstr("rarity is 1, below the usual 16"));
}

TEST_P(Owner, NoticesAFileThatChangesBetweenTheReadings) {
   make_plan(first(50));
   std::string reordered = first(50);
   reordered.replace(3, 13, "surname,given");
   for(const std::string& later : {first(51), first(49) + row_of("49", town.people[70]), reordered}) {
      Input input = input_of(first(50));
      input.read_again = input_of(later).read;
      const auto work = [&](const Job& job) {
         return encrypt_table(job, input, {"id", {}}, key(0), agreement, plan, false);
      };
      EXPECT_THAT(error_of([&] { run(work); }), HasSubstr("the file changed while it was read"));
   }
}

// In a random sample of so large a table, the groups of 20 would look a third of their size. A sample of values would
// have at most three of the huge groups, which are spared.
TEST(Surveys, FindChainsInMoreRowsThanASampleHas) {
   Plan plan = {std::vector<PlanColumn>(5), usual_rarity, std::vector<PlanKey>(6, {0, 0, 0, 0, all_parts})};
   plan.keys[0] = {all_parts, all_parts};
   plan.keys[1] = {0, 0, all_parts, all_parts};
   Survey survey(plan, false);
   std::mt19937 random(1);
   const auto new_value = [&] {
      const auto hash = static_cast<uint32_t>(random());
      return HashedValue{{hash, hash, hash}, hash};
   };
   RowParts row;
   for(size_t number = 0; number < 3 * max_sampled_rows; ++number) {
      for(size_t column = 0; column < plan.columns.size(); ++column) {
         if(number % (column < 2 ? 20 : column < 4 ? 30'000 : 1) == 0) {
            row.hashes.at(column) = new_value();
         }
      }
      survey.add(row);
   }
   Notes notes;
   EXPECT_EQ(survey.finish(0, "t", notes).left_out, 0b11);
}

std::string read_all(const Input& input) {
   std::string text;
   std::string buffer(50'001, 0);
   while(const size_t count = input.read(buffer)) {
      text.append(buffer, 0, count);
   }
   return text;
}

// Whoever has the disk reads what lies there.
TEST(Pipes, AreKeptEncryptedInAFileWithoutAName) {
   std::string text;
   while(text.size() < 3'000'000) {
      text += "Tomas,Holtby,1971-03-04\n";
   }
   std::array<std::string, 2> on_disk;
   for(std::string& kept : on_disk) {
      TwoReadings readings(input_of(text));
      EXPECT_TRUE(read_all(readings.first()) == text);
      EXPECT_TRUE(read_all(readings.second()) == text);
      for(const auto& entry : std::filesystem::directory_iterator("/proc/self/fd")) {
         const std::string target = std::filesystem::read_symlink(entry);
         if(target.find("/pkeet-") != std::string::npos && target.ends_with("(deleted)")) {
            kept = read_all({"", [file = std::make_shared<std::ifstream>(entry.path())](std::span<char> buffer) {
                                return static_cast<size_t>(file->read(buffer.data(), std::ssize(buffer)).gcount());
                             }});
         }
      }
      EXPECT_GT(kept.size(), 2'000'000);
      EXPECT_EQ(kept.find("Holtby"), std::string::npos);
   }
   EXPECT_NE(on_disk[0].substr(0, 16), on_disk[1].substr(0, 16));
}

}  // namespace

}  // namespace pkeet::tables
