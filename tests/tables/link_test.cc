#include "examples/tables/formats/base64.h"
#include "tests/tables/link_fixture.h"

#include <set>

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;
using testing::HasSubstr;
using testing::StartsWith;

class Linking : public LinkedTables, public testing::WithParamInterface<PlanVersion> {
   protected:
      Linking() { version = GetParam(); }
};

INSTANTIATE_TEST_SUITE_P(Versions,
                         Linking,
                         testing::Values(PlanVersion::First, PlanVersion::Second),
                         [](const auto& each) { return std::to_string(static_cast<int>(each.param)); });

TEST_P(Linking, FindsPeopleThroughTyposAndMovesInAnyNumberOfTables) {
   const std::string north = list([](size_t person) { return person % 4 != 0; }, false);
   make_plan(north);
   const std::vector tables = {encrypt(north), encrypt(list([](size_t person) { return person % 4 != 1; }, true), 1),
                               encrypt(list([](size_t person) { return person % 5 == 0; }, true))};
   for(const bool distinct : {true, false}) {
      are_distinct = distinct;
      std::vector<Linked> rows = link(tables);
      const Score pairs = score(rows);
      EXPECT_GT(pairs.truth, 2000);
      EXPECT_GE(100 * pairs.right, 97 * pairs.truth) << distinct;

      // Without --distinct, twins at one address pass for one person. In version 1, so do some namesakes.
      std::erase_if(
         rows, [&](const Linked& row) { return !distinct && std::ranges::count(town.twins, std::stoul(row.id)) > 0; });
      EXPECT_GE(100 * score(rows).right, (distinct || version == PlanVersion::Second ? 99 : 98) * score(rows).found)
         << distinct;
   }
   const std::string on_many_threads = output;
   link(tables, 1);
   EXPECT_EQ(output, on_many_threads);
}

TEST_P(Linking, HouseholdsThatAreSplitBetweenTablesAreNotPeople) {
   std::set<size_t> twins(town.twins.begin(), town.twins.end());
   const std::string north = list([&](size_t person) { return person % 2 == 0 && !twins.contains(person); }, false);
   make_plan(north);
   const std::string south = list([&](size_t person) { return person % 2 == 1 && !twins.contains(person); }, true);
   EXPECT_LE(score(link({encrypt(north), encrypt(south)})).found, 10);
}

TEST_P(Linking, DistinctTablesKeepTwinsApart) {
   const std::string north = first(3000);
   make_plan(north);
   are_distinct = true;
   const std::vector<Linked> rows = link({encrypt(north), encrypt(north, 1)});
   ASSERT_GT(town.twins.size(), 10);
   for(const size_t twin : town.twins) {
      if(twin < 3000 && town.people[twin] != town.people[twin - 1]) {
         EXPECT_NE(rows[twin].person, rows[twin - 1].person);
         EXPECT_EQ(rows[twin].person, rows[3000 + twin].person);
      }
   }
}

TEST_P(Linking, ManyVisitsAreOnePersonAndSoAreManyVariants) {
   std::string visits = first(500);
   make_plan(visits);
   std::string variants = visits;
   Person person = town.people[2000];
   for(int visit = 0; visit < 101; ++visit) {
      visits += row_of("2000-" + std::to_string(visit), town.people[2000]);
      person[3] = person[4] = std::to_string(100 + visit) + "x" + std::to_string(100 + visit);
      variants += row_of("2000-" + std::to_string(visit), person);
   }
   person = town.people[2000];
   person[3] = town.people[2000][3] + "x";
   const std::vector<Linked> rows = link({encrypt(visits + row_of("2000-typo", person))});
   for(size_t row = 500; row < rows.size(); ++row) {
      EXPECT_EQ(rows[row].person, rows[500].person);
      EXPECT_GT(std::stod(rows[row].probability), 0.99);
   }

   // Under this key alone, each row meets only a third of the others.
   plan.keys = {{all_parts, all_parts, all_parts}};
   const std::vector<Linked> crowd = link({encrypt(variants)});
   for(size_t row = 500; row < crowd.size(); ++row) {
      EXPECT_EQ(crowd[row].person, crowd[500].person);
   }
}

TEST_P(Linking, BatchesOfOneRowNeedTheCountsOfThePlan) {
   make_plan(first(500));
   std::string table;
   for(size_t person = 0; person < 10; ++person) {
      table += encrypt(person_header + row_of(std::to_string(person), town.people[person]));
   }
   link({table});
   EXPECT_EQ(notes.take().find("too few pairs") != std::string::npos, version == PlanVersion::First);
   link({table + encrypt(first(500))});
   EXPECT_THAT(notes.take(), testing::Not(HasSubstr("warning")));
}

TEST_P(Linking, EveryRowGetsAPersonInTheOrderOfTheTables) {
   make_plan(first(50));
   const std::string a = person_header + row_of("7", town.people[7]) + "empty,,,,,\n" + row_of("20", town.people[20]);
   const std::string b = person_header + row_of("7", town.people[20]) + "empty,,,,,\n";
   link({encrypt(a), encrypt(b), encrypt(person_header)});
   EXPECT_EQ(output, "table,id,person,probability\na,7,1,\na,empty,2,\na,20,3,0.9999\nb,7,3,0.9999\nb,empty,4,\n");
   EXPECT_THAT(notes.take(), AllOf(HasSubstr("a: 3 people\nb: 2 people\na and b: 1 person in common\nc: 0 people\n"),
                                   HasSubstr("4 people in all; 0 links below 0.9\n2 rows had no key")));
}

TEST_P(Linking, ATableThatIsGivenTwiceGetsAWarning) {
   make_plan(first(50));
   const std::string table = encrypt(first(3));
   const std::string other = encrypt(first(3));
   link({table, other});
   EXPECT_THAT(notes.take(), testing::Not(HasSubstr("warning")));
   link({table, other, table});
   EXPECT_THAT(notes.take(), HasSubstr("warning: a and c: they share a batch"));
   link({other + table, table});
   EXPECT_THAT(notes.take(), HasSubstr("warning: a and b: they share a batch"));
   link({table + table});
   EXPECT_THAT(notes.take(), HasSubstr("warning: a: it repeats 3 encrypted rows"));
}

TEST_P(Linking, ManyDistinctTablesGiveEachPersonOneRowOfEach) {
   make_plan(first(50));
   are_distinct = true;
   Person typo = town.people[20];
   typo[3] += "x";
   std::vector<std::string> tables;
   for(size_t table = 0; table < 12; ++table) {
      // Two people cannot be told apart, and one is spelt in two ways.
      tables.push_back(encrypt(person_header + row_of("1", town.people[7]) + row_of("2", town.people[7]) +
                               row_of("3", table % 2 == 0 ? town.people[20] : typo) +
                               (table == 11 ? row_of("4", town.people[40]) : "")));
   }
   for(const Linked& row : link(tables)) {
      EXPECT_EQ(row.person, row.id) << row.table;
   }
   EXPECT_THAT(notes.take(), AllOf(HasSubstr("l: 4 people, 3 of them in another table too\n4 people in all"),
                                   testing::Not(HasSubstr("in common"))));
   tables.resize(10);
   link(tables);
   EXPECT_THAT(notes.take(), HasSubstr("i and j: 3 people in common"));
}

TEST_P(Linking, InFewDistinctTablesIdenticalRowsMayBeTwoTwins) {
   make_plan(first(50));
   are_distinct = true;
   const Person one = town.people[7];
   Person other = one;
   other[0] = "wyx";
   Person either = one;
   either[0].clear();
   const auto table = [&](const Person& first_twin, const Person& second_twin) {
      return encrypt(person_header + row_of("1", first_twin) + row_of("2", second_twin));
   };
   for(const Linked& row : link({table(one, other), table(either, other), table(one, either)})) {
      EXPECT_EQ(row.person, row.id) << row.table;
   }
}

TEST_P(Linking, AChangedCellAndALostRowAreReported) {
   make_plan(first(50));
   kept = {"postcode"};
   const Lines lines = lines_of(encrypt(first(3)));
   const auto expect_fault = [&](const Lines& changed, const std::string& message) {
      EXPECT_EQ(link({text_of(changed)}).size(), 2);
      EXPECT_EQ(refused, 1);
      EXPECT_THAT(notes.take(), HasSubstr(message));
      EXPECT_EQ(lines_of(decrypt(text_of(changed))).size(), 3);
      EXPECT_THAT(notes.take(), HasSubstr(message));
   };
   // The id, the kept cell, and the border between them.
   for(const std::string start : {"9,", "1,9", "19,"}) {
      Lines changed = lines;
      changed[3].replace(0, 2, start);
      expect_fault(changed, "line 4: damaged row: its id, a kept cell or its record was changed");
   }
   Lines moved = lines;
   std::swap(moved[3][1], moved[3][2]);
   expect_fault(moved, "line 4: damaged row");
   Lines lost = lines;
   lost[3].clear();
   expect_fault(lost, "lacks 1 of its 3 records");

   Lines sorted = lines;
   std::ranges::reverse(sorted);
   EXPECT_EQ(link({text_of(sorted)}).size(), 3);
   EXPECT_EQ(refused, 0);

   const std::string cut = text_of({lines.begin(), lines.end() - 1});
   EXPECT_THAT(error_of([&] { link({cut}); }), HasSubstr("no batch has its end row"));
   EXPECT_EQ(link({cut, text_of(lines)}).size(), 6);
   EXPECT_EQ(refused, 1);
}

TEST_P(Linking, TablesMustShareThePlanAndTheContext) {
   make_plan(first(50));
   const std::string table = encrypt(first(3));
   const std::string id = id_of(plan);
   agreement.label = "other";
   EXPECT_THAT(error_of([&] { link({table, encrypt(first(3))}); }), StartsWith("b: line 3: wrong context"));
   agreement = {"study", Botan::secure_vector<uint8_t>(16, 8)};
   EXPECT_THAT(error_of([&] { link({table + encrypt(first(3))}); }), StartsWith("a: line 9: wrong context"));

   plan.columns[3].role = Role::Family;
   std::string other = encrypt(first(3));
   EXPECT_THAT(error_of([&] { link({table, other}); }), HasSubstr("made with different plans"));
   other.replace(other.find(id_of(plan)), id.size(), id);
   EXPECT_THAT(error_of([&] { link({other}); }), HasSubstr("another plan than the header names"));

   agreement.secret.clear();
   EXPECT_THAT(error_of([&] { encrypt(first(3)); }), HasSubstr("--plan needs --secret-file"));
}

TEST_P(Linking, NobodyWithoutAKeyCanAlterThePlanOrTheCounts) {
   make_plan(first(50));
   Lines lines = lines_of(encrypt(first(3)));
   std::vector<uint8_t> end;
   ASSERT_TRUE(decode_base64(lines.back().substr(1, lines.back().size() - 2), end));
   const size_t first_count = end.size() - record_index_length(end).value_or(0) + 1;
   for(const size_t place : {first_count, end.size() - 1}) {
      std::vector<uint8_t> changed = end;
      changed[place] ^= 1;
      lines.back() = ",";
      append_base64(changed, lines.back());
      EXPECT_THAT(error_of([&] { link({text_of(lines)}); }), HasSubstr("no batch has its end row"));
   }
}

TEST_P(Linking, AColumnThatATableLacksDoesNotSpoilTheFit) {
   make_plan(first(3000));
   for(Person& person : town.people) {
      person[3].clear();
   }
   EXPECT_EQ(link({encrypt(first(3000))}).size(), 3000);
}

}  // namespace

}  // namespace pkeet::tables
