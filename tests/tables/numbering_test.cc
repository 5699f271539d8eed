// Numbers from run to run, and the state that carries them.
#include "examples/tables/results/numbering.h"
#include "examples/tables/results/row_register.h"
#include "tests/tables/support.h"

#include "absl/strings/str_split.h"

#include <gmock/gmock.h>

#include <map>
#include <random>

namespace pkeet::tables {

namespace {

using testing::HasSubstr;

std::string bytes_of(const State& state) {
   std::string bytes;
   state.write([&](std::string_view more) { bytes += more; });
   return bytes;
}

class Months : public testing::Test {
   protected:
      /// Each word is a person, and each of its letters a row. Returns their numbers.
      std::string run(const std::string& words) {
         SketchedRows rows(2, PlanVersion::First);
         rows.start_table({"t"});
         People people;
         for(const absl::string_view word : absl::StrSplit(words, ' ', absl::SkipEmpty())) {
            for(const char id : word) {
               EXPECT_TRUE(rows.add({&id, 1}, std::vector<uint8_t>(SketchShape{2, 1}.size())));
               people.person.push_back(static_cast<Ordinal>(people.count));
            }
            ++people.count;
         }
         Notes notes;
         RowRegister known(State::read(input_of(stored)), rows, true, notes);
         numbering = number_people(people, known.state());
         stored = bytes_of(known.state());
         std::string numbers;
         for(const Identity person : numbering.identities) {
            numbers += (numbers.empty() ? "" : " ") + std::to_string(person.number);
         }
         return numbers;
      }

      std::string changes() const {
         std::string text;
         for(const auto [kind, number, earlier] : numbering.changes) {
            text += change_names.at(kind) + (" " + std::to_string(number) + " " + std::to_string(earlier) + ";");
         }
         return text;
      }

      std::string stored = bytes_of(State::fresh());
      Numbering numbering;
};

TEST_F(Months, NumbersOutlastNewRowsWithdrawalsAndAnotherOrder) {
   EXPECT_EQ(run("ab c de"), "1 2 3");
   EXPECT_EQ(run("x e yc ba"), "4 3 2 1");
   EXPECT_EQ(changes(), "new 4 0;");
}

TEST_F(Months, TheOlderNumberStaysInAMerge) {
   run("a bcd e");
   EXPECT_EQ(run("ebcda"), "1");
   EXPECT_EQ(changes(), "merged 1 2;merged 1 3;");
}

TEST_F(Months, TheLargerPartKeepsTheNumberInASplit) {
   run("abc");
   EXPECT_EQ(run("axyz bc"), "2 1");
   EXPECT_EQ(changes(), "split 2 1;");
}

TEST_F(Months, OfEqualPartsTheOneWithTheFirstRowKeepsItInAnyOrder) {
   run("ab cd ef gh ij kl");
   EXPECT_EQ(run("b a d c f e h g j i l k"), "7 1 8 2 9 3 10 4 11 5 12 6");
}

TEST_F(Months, ARowCanLeaveOnePersonForAnother) {
   run("a bc def");
   EXPECT_EQ(run("ab cd ef"), "1 2 3");
   EXPECT_EQ(changes(), "split 1 2;split 2 3;");
}

TEST_F(Months, ANumberThatHasEndedIsNotGivenAgain) {
   run("a b c");
   EXPECT_EQ(run("ab"), "1");
   EXPECT_EQ(changes(), "merged 1 2;gone 0 3;");
   EXPECT_EQ(run("a b x"), "1 4 5");
   EXPECT_EQ(changes(), "new 5 0;split 4 1;");
}

TEST_F(Months, ARowThatReturnsHasItsNumberAgain) {
   run("a b");
   run("a");
   EXPECT_EQ(run("a"), "1");
   EXPECT_EQ(changes(), "");
   EXPECT_EQ(run("b a"), "2 1");
   EXPECT_EQ(changes(), "new 2 0;");
}

TEST_F(Months, ARowThatReturnsTakesNoNumberFromThoseThatStayedNorOneThatHasEnded) {
   run("a bxy");
   run("ab");
   EXPECT_EQ(run("xy ab"), "3 1");
}

TEST_F(Months, ARowThatReturnsDoesNotGetTheNumberOfOneThatAVerdictCallsDifferent) {
   run("ab");
   State state = State::read(input_of(stored));
   state.verdicts = {{state.rows[0].digest, state.rows[1].digest, false}};
   stored = bytes_of(state);
   EXPECT_EQ(run("b"), "1");
   EXPECT_EQ(run("a"), "2");
   EXPECT_EQ(changes(), "new 2 0;gone 0 1;");
   EXPECT_EQ(run("a b"), "2 1");
}

TEST_F(Months, TwoRunsFromOneStateGiveDifferentPeopleDifferentPseudonyms) {
   run("a");
   const std::string first_month = stored;
   Digests digests(State::read(input_of(stored)).key);
   const auto pseudonym_of_second = [&](const std::string& words) {
      stored = first_month;
      EXPECT_EQ(run(words), "1 2");
      return digests.of_person(numbering.identities[1], "");
   };
   EXPECT_EQ(pseudonym_of_second("a b"), pseudonym_of_second("a b"));
   EXPECT_NE(pseudonym_of_second("a b"), pseudonym_of_second("a c"));
}

TEST_F(Months, AtRandomEachNumberGoesOnlyToSomebodyWhoHadItAndTheChangesAccountForAll) {
   std::mt19937 random(1);
   std::map<uint32_t, std::string> holders;  // Every row that a number has had, or inherited in a merge.
   std::set<uint32_t> alive;
   for(size_t month = 0; month < 200; ++month) {
      std::vector<std::string> people(12);
      for(char id = 'a'; id <= 'z'; ++id) {
         if(random() % 4 != 0) {
            people[random() % 6 == 0 ? random() % 12 : static_cast<size_t>(id % 12)] += id;
         }
      }
      std::erase(people, "");
      std::ranges::shuffle(people, random);
      std::string words;
      for(const std::string& person : people) {
         words += person + " ";
      }
      run(words);

      std::set<uint32_t> numbers;
      for(size_t person = 0; person < people.size(); ++person) {
         const uint32_t number = numbering.identities[person].number;
         ASSERT_TRUE(numbers.insert(number).second);
         std::string& rows = holders[number];
         ASSERT_TRUE(rows.empty() || rows.find_first_of(people[person]) != std::string::npos) << month;
         rows += people[person];
      }
      for(const auto [kind, number, earlier] : numbering.changes) {
         if(kind == Change::Merged || kind == Change::Gone) {
            ASSERT_EQ(alive.erase(earlier), 1);
            holders[number] += holders[earlier];
         }
         if(kind != Change::Gone) {
            alive.insert(number);
         }
      }
      ASSERT_EQ(alive, numbers) << month;
   }
}

TEST_F(Months, AStateWithAnyByteChangedLostOrAddedIsRefused) {
   run("ab c");
   const auto error_in = [](const std::string& bytes) {
      return error_of([&] { State::read(input_of(bytes, "s", 7)); });
   };
   EXPECT_EQ(error_in(stored), "no error");
   for(size_t place = 0; place < stored.size(); ++place) {
      std::string changed = stored;
      changed[place] ^= 1;
      EXPECT_NE(error_in(changed), "no error") << place;
      EXPECT_NE(error_in(stored.substr(0, place)), "no error") << place;
   }
   EXPECT_EQ(error_in(stored + '\n'), "s: the file is damaged or cut short");
   EXPECT_THAT(error_in("pkeet-results 2\n" + stored), HasSubstr("needs a later pkeet"));
   EXPECT_THAT(error_in("table,id,person,probability\n"), HasSubstr("not the state"));
}

TEST_F(Months, TheLastNumberIsAnErrorAndDoesNotWrap) {
   State state = State::fresh();
   state.last_number = std::numeric_limits<uint32_t>::max() - 1;
   stored = bytes_of(state);
   EXPECT_EQ(run("a"), "4294967295");
   EXPECT_THAT(error_of([&] { run("a b"); }), HasSubstr("past the limit"));
}

}  // namespace

}  // namespace pkeet::tables
