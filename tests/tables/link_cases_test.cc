// The people that version 1 links badly, each kind among ordinary households.
#include "tests/tables/link_fixture.h"

namespace pkeet::tables {

namespace {

class HardCases : public LinkedTables {
   protected:
      /// The people in question are numbered from here.
      static constexpr size_t first_in_question = 10'000;

      /// A third of the town is only in the first table, and a third only in the second.
      void settle_town() {
         for(size_t person = 0; person < town.people.size(); ++person) {
            if(std::ranges::count(town.twins, person) == 0) {
               const Person& resident = town.people[person];
               write(person, resident, town.rewritten(resident), person % 3, 4'000'000'000 + town.below(4'000'000'000));
            }
         }
      }

      /// `sides` is 0 or 1 for that table alone, and otherwise both.
      void add(const Person& before, const Person& after, size_t sides = 2, uint64_t number = 0) {
         write(m_next++, before, after, sides, number != 0 ? number : 4'000'000'000 + town.below(4'000'000'000));
      }

      void write(size_t person, const Person& before, const Person& after, size_t sides, uint64_t number) {
         for(const size_t side : {0U, 1U}) {
            if(sides == side || sides > 1) {
               const std::string row = row_of(std::to_string(person), side == 0 ? before : after);
               // A fifth of the rows lack their number.
               rows.at(side).push_back(row.substr(0, row.size() - 1) + "," +
                                       (town.below(5) == 0 ? "" : std::to_string(number)) + "\n");
            }
         }
      }

      void fill_institutions(size_t count, size_t size, size_t first_year, size_t years) {
         for(size_t institution = 0; institution < count; ++institution) {
            const Person home = town.newcomer();
            for(size_t inmate = 0; inmate < size; ++inmate) {
               Person person = town.newcomer(first_year, years);
               std::copy_n(&home[3], 2, &person[3]);
               add(person, town.rewritten(person), inmate % 3);
            }
         }
      }

      void use_identifier() { more_columns = {{"number", {Kind::Digits}, Role::Identifier}}; }

      static std::string table_of(const Lines& some) {
         return "id,given,surname,born,street,postcode,number\n" + text_of(some);
      }

      /// The F1 among the people in question. The others must not suffer.
      double f1_in_question() {
         settle_town();
         make_plan(table_of(rows[0]));
         std::vector<Linked> others = link({encrypt(table_of(rows[0])), encrypt(table_of(rows[1]))});
         const auto first = std::partition(others.begin(), others.end(),
                                           [](const Linked& row) { return std::stoul(row.id) < first_in_question; });
         const Score in_question = score({first, others.end()});
         others.erase(first, others.end());
         EXPECT_GE(score(others).f1(), 0.97);
         return in_question.f1();
      }

      std::array<Lines, 2> rows;

   private:
      size_t m_next = first_in_question;
};

TEST_F(HardCases, MenInOnePrison) {
   fill_institutions(1, 600, 1980, 20);
   EXPECT_GE(f1_in_question(), 0.955);
}

TEST_F(HardCases, PeopleInCareHomes) {
   fill_institutions(3, 120, 1928, 14);
   EXPECT_GE(f1_in_question(), 0.98);
}

TEST_F(HardCases, PeopleWithFewNamesWhoWereAllGivenTheFirstOfJanuary) {
   for(size_t count = 0; count < 300; ++count) {
      Person person = town.newcomer();
      person[0] = town.people[town.below(15)][0];
      person[1] = town.people[town.below(15)][0];
      person[2] = std::to_string(1970 + town.below(36)) + "-01-01";
      add(person, town.rewritten(person), count % 3);
   }
   EXPECT_GE(f1_in_question(), 0.83);
}

TEST_F(HardCases, TwinsWithAdjacentNumbers) {
   use_identifier();
   for(size_t count = 0; count < 100; ++count) {
      Person twin = town.newcomer();
      const uint64_t number = 4'000'000'000 + town.below(4'000'000'000);
      add(twin, twin, town.below(3), number);
      twin[0] = town.newcomer()[0];
      add(twin, twin, town.below(3), number + 9);
   }
   EXPECT_GE(f1_in_question(), 0.92);
}

TEST_F(HardCases, PeopleWhoMarriedAndMoved) {
   use_identifier();
   for(size_t count = 0; count < 150; ++count) {
      const Person before = town.newcomer();
      Person after = town.newcomer();
      after[0] = before[0];
      after[2] = before[2];
      add(before, town.rewritten(after));
   }
   EXPECT_GE(f1_in_question(), 0.91);
}

TEST_F(HardCases, SwappedNames) {
   for(size_t count = 0; count < 150; ++count) {
      const Person before = town.newcomer();
      Person after = town.rewritten(before);
      std::swap(after[0], after[1]);
      add(before, after);
   }
   EXPECT_GE(f1_in_question(), 0.97);
}

TEST_F(HardCases, PartialDates) {
   for(size_t count = 0; count < 150; ++count) {
      const Person before = town.newcomer();
      Person after = town.rewritten(before);
      after[2].resize(count % 2 == 0 ? 4 : after[2].rfind('-'));
      add(before, after);
   }
   EXPECT_GE(f1_in_question(), 0.97);
}

TEST_F(HardCases, AFrequentPatient) {
   use_identifier();
   const Person patient = town.newcomer();
   for(size_t visit = 0; visit <= 400; ++visit) {
      write(first_in_question, patient, town.rewritten(patient), visit == 0 ? 0 : 1, 4'817'702'954);
   }
   EXPECT_GE(f1_in_question(), 0.99);
}

TEST_F(HardCases, ATableThatGrowsARowAtATime) {
   settle_town();
   make_plan(table_of(rows[0]));
   std::vector<std::string> tables(2);
   for(const size_t side : {0U, 1U}) {
      for(const std::string& row : std::span(rows.at(side)).first(60)) {
         tables[side] += encrypt(table_of({row}));
      }
   }
   EXPECT_GE(score(link(tables)).f1(), 0.97);
}

}  // namespace

}  // namespace pkeet::tables
