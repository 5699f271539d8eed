// What link says of a table whose columns are spoilt.
#include "tests/tables/link_fixture.h"

namespace pkeet::tables {

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

class ColumnDoubts : public LinkedTables {
   protected:
      static constexpr size_t size = 400;

      void SetUp() override { make_plan(first(2 * size)); }

      /// The first people, with typos and moves, and then spoilt.
      std::string spoilt(const std::function<void(Person&)>& spoil, size_t count = size) {
         std::string table = person_header;
         for(size_t place = 0; place < count; ++place) {
            Person person = town.rewritten(town.people[place]);
            spoil(person);
            table += row_of(std::to_string(place), person);
         }
         return encrypt(table);
      }

      Lines warnings(const std::vector<std::string>& tables) {
         link(tables);
         Lines lines = lines_of(notes.take());
         std::erase_if(lines, [](const std::string& line) { return !line.starts_with("warning"); });
         return lines;
      }

      static void nothing(Person& /*person*/) {}

      static void swap_names(Person& person) { std::swap(person[0], person[1]); }

      static void swap_address(Person& person) { std::swap(person[3], person[4]); }
};

TEST_F(ColumnDoubts, AreSilentOnSoundTablesWithOrWithoutPeopleInCommon) {
   EXPECT_THAT(warnings({encrypt(first(size)), spoilt(nothing), spoilt(nothing)}), IsEmpty());
   // Households are torn apart, twins among them.
   const auto half = [&](size_t side) {
      return encrypt(list([=](size_t n) { return n < 2 * size && n % 2 == side; }, false));
   };
   EXPECT_THAT(warnings({half(0), half(1)}), IsEmpty());
}

TEST_F(ColumnDoubts, CountIdenticalRowsAsAgreeing) {
   const auto only_moves = [&, place = size_t{0}](Person& person) mutable {
      person = town.people[place];
      person[3] = ++place % 5 == 0 ? town.newcomer()[3] : person[3];
   };
   EXPECT_THAT(warnings({encrypt(first(size)), spoilt(only_moves)}), IsEmpty());
}

TEST_F(ColumnDoubts, NameAColumnThatIsNearlyEmpty) {
   const auto lose_dates = [place = size_t{0}](Person& person) mutable {
      person[2] = ++place % 20 == 0 ? person[2] : "";
   };
   EXPECT_THAT(warnings({encrypt(first(size)), spoilt(lose_dates)}),
               ElementsAre(StartsWith("warning: b: the column 'born' has a value in 20 of 400 rows")));
}

TEST_F(ColumnDoubts, NameSwappedColumns) {
   EXPECT_THAT(warnings({encrypt(first(size)), spoilt(swap_address)}),
               ElementsAre(StartsWith("warning: a and b: the column 'street' agrees in only"),
                           StartsWith("warning: a and b: the column 'postcode' agrees in only")));
}

TEST_F(ColumnDoubts, NameNamesInAnotherScript) {
   const auto to_cyrillic = [](Person& person) {
      for(std::string& name : std::span(person).first(2)) {
         for(const char letter : std::exchange(name, "")) {
            name += {'\xD0', static_cast<char>(0xA0 + letter - 'a')};
         }
      }
   };
   EXPECT_THAT(warnings({encrypt(first(size)), spoilt(to_cyrillic)}),
               ElementsAre(HasSubstr("'given' agrees in only"), HasSubstr("'surname' agrees in only")));
}

TEST_F(ColumnDoubts, SpeakEvenIfOnlyTheDateAndACoarsePostcodeAreLeft) {
   for(Person& person : town.people) {
      person[4] = std::to_string(1000 + std::stoul(person[4]) % 11 * 111);
   }
   make_plan(first(2 * size));
   plan.keys.front() = {0, 0, all_parts, 0, all_parts};
   const auto garble = [](Person& person) {
      for(const size_t column : {0U, 1U, 3U}) {
         person.at(column) = "x" + std::string(person.at(column).rbegin(), person.at(column).rend()) + "x";
      }
   };
   EXPECT_THAT(warnings({encrypt(first(2 * size)), spoilt(garble, 2 * size)}),
               ElementsAre(HasSubstr("'given' agrees in only"), HasSubstr("'surname' agrees in only"),
                           HasSubstr("'street' agrees in only")));
}

TEST_F(ColumnDoubts, CompareAColumnWithItselfBetweenOtherTables) {
   const auto lose_most = [place = size_t{0}](Person& person) mutable {
      person[4] = ++place % 3 == 0 ? person[4] : "x" + person[4] + "x";
   };
   const auto only_of_c = AllOf(HasSubstr(" and c: the column 'postcode'"), HasSubstr("between other tables"));
   EXPECT_THAT(warnings({encrypt(first(size)), spoilt(nothing), spoilt(lose_most)}), ElementsAre(only_of_c, only_of_c));
}

TEST_F(ColumnDoubts, NameCrossedNamesOnlyIfMostAre) {
   EXPECT_THAT(warnings({encrypt(first(size)), spoilt(swap_names)}),
               ElementsAre(StartsWith("warning: a and b: the names are crossed in")));
   const auto swap_some = [place = size_t{0}](Person& person) mutable {
      ++place % 4 == 0 ? swap_names(person) : nothing(person);
   };
   EXPECT_THAT(warnings({encrypt(first(size)), spoilt(swap_some)}), IsEmpty());
}

TEST_F(ColumnDoubts, AmongManyTablesNameOnlyTheSpoiltOne) {
   std::vector<std::string> tables = {spoilt(swap_address, 40)};
   while(tables.size() <= most_tables_in_pairs) {
      tables.push_back(spoilt(nothing, 40));
   }
   are_distinct = true;
   EXPECT_THAT(warnings(tables), ElementsAre(StartsWith("warning: a and the other tables: the column 'street'"),
                                             StartsWith("warning: a and the other tables: the column 'postcode'")));
}

}  // namespace

}  // namespace pkeet::tables
