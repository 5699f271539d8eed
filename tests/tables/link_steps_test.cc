// Each step of the tester alone: patterns, candidates, the model, and people.
#include "examples/tables/link/people.h"
#include "tests/tables/support.h"

#include <gmock/gmock.h>

#include <numeric>
#include <random>
#include <set>

namespace pkeet::tables {

namespace {

using testing::ElementsAre;
using L = Likeness;

/// Given name, surname, date of birth, street, postcode and an identifier.
Plan plan_of_people() {
   return {{{"given", {Kind::Name}},
            {"surname", {Kind::Name}, Role::Family},
            {"born", {Kind::Date}},
            {"street", {Kind::Name}, Role::Address},
            {"postcode", {Kind::Code}, Role::Address},
            {"number", {Kind::Digits}, Role::Identifier}},
           usual_rarity,
           {},
           PlanVersion::Second,
           Names{0, 1}};
}

/// Each column is four characters that stand for its bytes, or a missing one's four spaces.
Pattern compare(const std::string& first, const std::string& second) {
   const auto masked = [](const std::string& text) {
      MaskedRow row = {0, reinterpret_cast<const uint8_t*>(text.data())};
      for(size_t column = 0; 4 * column < text.size(); ++column) {
         row.present |= static_cast<ColumnSet>(text[4 * column] != ' ' ? 1U << column : 0U);
      }
      return row;
   };
   return Comparer(plan_of_people())(masked(first), masked(second));
}

std::vector<Likeness> likenesses_in(Pattern pattern) {
   return {pattern[0], pattern[1], pattern[2], pattern[3], pattern[4], pattern[5]};
}

Pattern pattern_of(const std::vector<Likeness>& all) {
   Pattern pattern;
   for(size_t column = 0; column < all.size(); ++column) {
      pattern.set(column, all[column]);
   }
   return pattern;
}

TEST(Patterns, CountPartsAndMarkWholeAgreements) {
   const Pattern pattern = compare("abcdefghYMD+ijklmnopqrst", "abcdefg!YM!+i!!!    qr!!");
   EXPECT_THAT(likenesses_in(pattern), ElementsAre(L::Rare, L::Common, L::TwoParts, L::OnePart, L::Missing, L::None));
   EXPECT_FALSE(pattern.lacks_birthday() || pattern.crosses_names() || pattern.has_unrelated_identifiers());
   EXPECT_TRUE(compare("abcdefghYMD+ijklmnopqrst", "abcdefghYMD+ijklmnopq!!!").has_unrelated_identifiers());
}

TEST(Patterns, CompareDatesWithoutTwoBirthdaysByTheirYears) {
   const auto dates = [](const std::string& a, const std::string& b) {
      const Pattern pattern = compare("abcdefgh" + a + "ijklmnopqrst", "abcdefgh" + b + "ijklmnopqrst");
      return std::pair(pattern[2], pattern.lacks_birthday());
   };
   EXPECT_EQ(dates("YMD+", "YMD+"), std::pair(L::Whole, false));
   EXPECT_EQ(dates("YMD+", "YM?1"), std::pair(L::Year, false));
   EXPECT_EQ(dates("Y111", "Y112"), std::pair(L::Year, true));
   EXPECT_EQ(dates("Y111", "Z112"), std::pair(L::None, true));
   EXPECT_EQ(dates("YMD+", "    "), std::pair(L::Missing, true));
}

TEST(Patterns, CrossNamesOnlyIfThatGainsTwoParts) {
   const std::string rest = "YMD+ijklmnopqrst";
   const Pattern swapped = compare("abc1efg2" + rest, "efg3ab!4" + rest);
   EXPECT_TRUE(swapped.crosses_names());
   EXPECT_EQ(std::pair(swapped[0], swapped[1]), std::pair(L::TwoParts, L::Whole));
   EXPECT_FALSE(compare("abc1efg2" + rest, "e!!3!!!4" + rest).crosses_names());
   const Pattern moved = compare("abc1    " + rest, "    abc4" + rest);
   EXPECT_EQ(std::pair(moved[0], moved[1]), std::pair(L::Missing, L::Whole));
}

/// Rows of two columns that all share the value of the one key. Those with one number are identical.
class Candidates : public testing::Test {
   protected:
      void add(uint16_t number) {
         std::vector<uint8_t> sketch(SketchShape::of(plan).size(), 3);
         std::memcpy(&sketch[sketch.size() - sizeof(number)], &number, sizeof(number));
         ASSERT_TRUE(rows.add("id", sketch));
      }

      CandidatePairs find() {
         rows.finish();
         Notes notes;
         return find_candidates(rows, plan, 4, notes);
      }

      const Plan plan = {std::vector<PlanColumn>(2), usual_rarity, {{all_parts}}};
      SketchedRows rows{2, PlanVersion::First};
};

TEST_F(Candidates, DoNotGrowWithTheSquareOfDistinctTables) {
   constexpr size_t tables = 300;
   for(size_t table = 0; table < tables; ++table) {
      rows.start_table({"t", true});
      add(1);
      add(1);
      add(2);
   }
   const CandidatePairs found = find();
   EXPECT_EQ(found.pairs.size(), 6);
   // The model still counts every pair of rows of different tables.
   constexpr size_t pairs_of_tables = tables * (tables - 1) / 2;
   ASSERT_EQ(found.patterns.size(), 2);
   EXPECT_EQ(found.patterns[0].pairs, 5 * pairs_of_tables);
   EXPECT_EQ(found.patterns[1].pairs, 4 * pairs_of_tables);
}

TEST_F(Candidates, OfAFrequentValueGrowWithItsRowsAndDoNotOutweighOthers) {
   rows.start_table({});
   for(uint16_t row = 0; row < 5000; ++row) {
      add(row);
      add(0);
   }
   const CandidatePairs found = find();
   EXPECT_EQ(found.pairs.size(), 5000 * window - window * (window + 1) / 2 + 1);
   EXPECT_EQ(found.crowds[0], 5000);
   double pairs = 0;
   for(const PatternCount& each : found.patterns) {
      pairs += each.pairs;
   }
   EXPECT_LT(pairs, 100 * 100 / 2);
}

TEST_F(Candidates, AreNoTwoRowsOfADistinctTable) {
   for(const bool is_distinct : {true, false}) {
      rows.start_table({"t", is_distinct});
      add(1);
      add(2);
   }
   std::vector<std::string> pairs;
   for(const CandidatePairs::Pair& pair : find().pairs) {
      pairs.push_back(std::to_string(pair.first) + std::to_string(pair.second));
   }
   EXPECT_THAT(pairs, testing::UnorderedElementsAre("02", "03", "12", "13", "23"));
}

/// Among 10,000 rows, where strangers share a part once in 10 times. Common values agree 100 times as often as rare.
class Odds : public testing::Test {
   protected:
      Model learn(const std::vector<PatternCount>& patterns) const {
         constexpr uint64_t all = 50'000'000;
         const ColumnCounts by_parts = {all, all / 10, all / 10, all / 100, all / 10, all / 100, all / 100, all / 1000};
         const RarityCounts by_rarity = {{all / 11'000, all / 11 * 10}, {all / 1100, all / 11}};
         return learn_model(plan_of_people(), {{6, by_parts}, {6, by_rarity}}, patterns, {10'000, all});
      }

      const Pattern same = pattern_of({L::Rare, L::Rare, L::Whole, L::Rare, L::Rare, L::Rare});
      const Pattern moved = pattern_of({L::Rare, L::Rare, L::Whole, L::None, L::None, L::Rare});
      const Pattern kin = pattern_of({L::None, L::Rare, L::None, L::Rare, L::Rare, L::None});
      const Model model = learn({{same, 3000}, {moved, 300}, {kin, 6000}});
};

TEST_F(Odds, LearnHowManyStayedMovedAndLiveTogether) {
   EXPECT_NEAR(model.sizes.stayed, 3000, 30);
   EXPECT_NEAR(model.sizes.moved, 300, 30);
   EXPECT_NEAR(model.sizes.kin, 6000, 30);
   EXPECT_GT(model.odds(moved), 1000);
   EXPECT_LT(model.odds(kin), 0.001);
}

TEST_F(Odds, DoNotTakeHouseholdsForPeopleWhereThereAreNoOthers) {
   EXPECT_LT(learn({{kin, 6000}}).odds(kin), 0.01);
}

TEST_F(Odds, LearnTheTyposOfEachColumn) {
   const Pattern typo = pattern_of({L::TwoParts, L::Rare, L::Whole, L::Rare, L::Rare, L::Rare});
   EXPECT_GT(learn({{same, 2000}, {typo, 1000}, {moved, 300}, {kin, 6000}}).odds(typo), 10 * model.odds(typo));
}

TEST_F(Odds, WeighARareValueAboveACommonOne) {
   const auto with_name = [&](Likeness given) {
      return model.odds(pattern_of({given, L::Rare, L::Whole, L::None, L::None, L::Missing}));
   };
   EXPECT_GT(with_name(L::Rare), 10 * with_name(L::Common));
   EXPECT_GT(with_name(L::Common), with_name(L::Missing));
}

TEST_F(Odds, CountACommonAddressAsOneColumn) {
   const auto with_address = [&](Likeness street, Likeness postcode) {
      return model.odds(pattern_of({L::Common, L::Missing, L::Year, street, postcode, L::Missing}));
   };
   EXPECT_LE(with_address(L::Common, L::Common), with_address(L::Common, L::Missing) * 1.1);
}

TEST_F(Odds, PartTwinsByTheirIdentifiers) {
   EXPECT_LT(model.odds(pattern_of({L::None, L::Rare, L::Whole, L::Rare, L::Rare, L::None})), 0.1);
   EXPECT_GT(model.odds(pattern_of({L::None, L::Rare, L::Whole, L::Rare, L::Rare, L::Rare})), 1);
}

TEST_F(Odds, LinkUnrelatedIdentifiersOnlyAtOneAddress) {
   const auto at = [&](Likeness address) {
      Pattern pattern = pattern_of({L::Rare, L::Rare, L::Whole, address, address, L::None});
      pattern.set_has_unrelated_identifiers();
      return learn({{same, 2000}, {pattern_of({L::Rare, L::Rare, L::Whole, L::Rare, L::Rare, L::None}), 100}})
         .odds(pattern);
   };
   EXPECT_LT(at(L::None), 1);
   EXPECT_LT(at(L::Missing), 1);
   EXPECT_GT(at(L::Rare), 10);
}

TEST_F(Odds, DoubtAMoveWithoutABirthday) {
   Pattern pattern = pattern_of({L::Rare, L::Rare, L::Year, L::None, L::None, L::Missing});
   const double with_one = model.odds(pattern);
   pattern.set_lacks_birthday();
   EXPECT_LT(model.odds(pattern), with_one / 100);
}

class Merging : public testing::Test {
   protected:
      struct Likely {
            Ordinal first;
            Ordinal second;
            double probability;
      };

      /// Unless the test says otherwise, there is one table, and no row is a copy.
      People people_of(Ordinal rows, const std::vector<Likely>& pairs) {
         if(first_alike.empty()) {
            first_alike.resize(rows);
            std::iota(first_alike.begin(), first_alike.end(), 0);
         }
         std::vector<LinkedTable> all = tables;
         if(all.empty()) {
            all.emplace_back().end = rows;
         }
         ScoredPairs scored = {{Copies(first_alike, all)}, {}};
         scored.candidates.crowds.assign(rows, crowd);
         for(const auto& [first, second, probability] : pairs) {
            scored.candidates.pairs.push_back({first, second, static_cast<Ordinal>(scored.odds.size())});
            scored.odds.push_back(probability / (1 - probability));
         }
         return find_people(scored, facts, min_probability);
      }

      std::vector<Ordinal> first_alike;
      std::vector<LinkedTable> tables;
      Facts facts;
      Ordinal crowd = 0;
      double min_probability = 0.5;
};

TEST_F(Merging, NumbersPeopleByTheirFirstRowsAndGivesEachRowItsBestLink) {
   const std::vector<Likely> pairs = {{1, 4, 0.75}, {0, 2, 0.4}, {3, 4, 0.96875}};
   const People people = people_of(5, pairs);
   EXPECT_THAT(people.person, ElementsAre(0, 1, 2, 1, 1));
   EXPECT_THAT(people.probability, ElementsAre(0, 0.75, 0, 0.96875, 0.96875));
   EXPECT_EQ(people.count, 3);
   EXPECT_EQ(people.doubtful_links, 1);
   min_probability = 0.3;
   EXPECT_THAT(people_of(5, pairs).person, ElementsAre(0, 1, 0, 1, 1));
}

TEST_F(Merging, OneLinkDoesNotOutweighCandidatesThatSpeakAgainstIt) {
   EXPECT_THAT(people_of(4, {{0, 1, 0.999}, {2, 3, 0.999}, {1, 2, 0.9}, {0, 3, 0.01}}).person, ElementsAre(0, 0, 1, 1));
   EXPECT_THAT(people_of(4, {{0, 1, 0.999}, {2, 3, 0.999}, {1, 2, 0.9}}).person, ElementsAre(0, 0, 0, 0));
}

TEST_F(Merging, PairsThatNeverMetCountALittleUnlessACrowdKeptThemApart) {
   first_alike = std::vector<Ordinal>(20, 0);
   std::fill_n(first_alike.begin() + 10, 9, 10);
   first_alike[19] = 19;
   const std::vector<Likely> pairs = {{0, 0, 0.999}, {10, 10, 0.999}, {10, 19, 0.999}, {0, 19, 0.7}};
   EXPECT_EQ(people_of(20, pairs).count, 2);
   crowd = 5000;
   EXPECT_EQ(people_of(20, pairs).count, 1);
}

TEST_F(Merging, CopiesThatAreNoLinkStayApart) {
   first_alike = {0, 0, 2};
   EXPECT_THAT(people_of(3, {{0, 0, 0.4}, {0, 2, 0.6}}).person, ElementsAre(0, 1, 2));
}

TEST_F(Merging, APersonHasOneRowOfADistinctTableAndAnyNumberOfAnother) {
   tables = {{{"a", true}, 0, 2}, {{"b", false}, 2, 4}};
   EXPECT_THAT(people_of(4, {{0, 2, 0.9}, {1, 2, 0.99}, {0, 3, 0.9}, {1, 3, 0.99}}).person, ElementsAre(0, 1, 1, 1));
}

TEST_F(Merging, BondedRowsAreOnePersonWhateverTheyShow) {
   tables = {{{"a", true, true}, 0, 31}, {{"b", false}, 31, 32}};
   for(Ordinal row = 1; row < 30; ++row) {
      facts.bonds_of_ids.push_back({0, row});
   }
   const People people = people_of(32, {{7, 31, 0.9}, {30, 31, 0.8}});
   EXPECT_EQ(people.count, 2);
   EXPECT_EQ(people.person[31], people.person[0]);
   EXPECT_EQ(people.probability[29], 1);
}

TEST_F(Merging, AVerdictPartsTwoRowsThroughAnyChain) {
   const std::vector<Likely> pairs = {{0, 1, 0.999}, {1, 2, 0.99}, {0, 2, 0.99}, {2, 3, 0.9999}};
   EXPECT_EQ(people_of(4, pairs).count, 1);
   facts.circles = {{0, 0}, {3, 3}};
   facts.different_circles = {{0, 3}};
   EXPECT_THAT(people_of(4, pairs).person, ElementsAre(0, 0, 1, 1));
   // An island of one pair is settled by a shorter way.
   EXPECT_EQ(people_of(4, {{0, 3, 0.999}}).count, 4);
}

TEST_F(Merging, AVerdictJoinsTwoPeopleWithAllTheirRows) {
   facts.circles = {{1, 1}, {2, 1}};
   const People people = people_of(5, {{0, 1, 0.8}, {2, 3, 0.8}, {0, 2, 0.01}, {1, 3, 0.01}, {1, 2, 0.6}});
   EXPECT_THAT(people.person, ElementsAre(0, 0, 0, 0, 1));
   EXPECT_THAT(people.probability, ElementsAre(0.8F, 1, 1, 0.8F, 0));
   EXPECT_EQ(people.doubtful_links, 2);
}

TEST_F(Merging, TheRowsOfAVerdictShareTheirBarriers) {
   tables = {{{"a", true}, 0, 2}, {{"b", false}, 2, 4}};
   facts.circles = {{2, 2}, {3, 2}};
   EXPECT_THAT(people_of(4, {{0, 2, 0.8}, {1, 3, 0.9}}).person, ElementsAre(0, 1, 1, 1));
   facts.circles[1] = 1;
   facts.different_circles = {{1, 2}};
   EXPECT_THAT(people_of(4, {{0, 2, 0.8}, {1, 3, 0.9}}).person, ElementsAre(0, 1, 0, 0));
}

TEST_F(Merging, NoLinksBreakAVerdictOrADistinctTable) {
   constexpr Ordinal rows = 24;
   tables = {{{"a", true}, 0, 6}, {{"b", true}, 6, 12}, {{"c", false}, 12, rows}};
   std::mt19937 random(1);
   const auto any_row = [&] { return static_cast<Ordinal>(random() % rows); };
   for(size_t round = 0; round < 300; ++round) {
      std::vector<Likely> pairs;
      for(Ordinal first = 0; first < rows; ++first) {
         for(Ordinal second = std::max(first + 1, first < 12 ? first / 6 * 6 + 6 : 0); second < rows; ++second) {
            if(random() % 8 == 0) {
               pairs.push_back({first, second, 0.4 + 0.01 * static_cast<double>(random() % 60)});
            }
         }
      }
      // In truth, a row is the person of its number modulo 6.
      facts = {};
      std::array<std::optional<Ordinal>, 6> circles = {};
      for(Ordinal row = 0; row < rows; ++row) {
         if(random() % 3 == 0) {
            facts.circles[row] = *(circles.at(row % 6) = circles.at(row % 6).value_or(row));
         }
      }
      for(size_t tries = 0; tries < 30; ++tries) {
         if(const auto first = facts.circle_of(any_row()), second = facts.circle_of(any_row());
            first && first < second) {
            facts.different_circles.emplace(*first, *second);
         }
      }

      const People people = people_of(rows, pairs);
      for(const auto& [row, circle] : facts.circles) {
         ASSERT_EQ(people.person[row], people.person[circle]);
      }
      for(const auto& [first, second] : facts.different_circles) {
         ASSERT_NE(people.person[first], people.person[second]);
      }
      for(const ptrdiff_t start : {0, 6}) {
         ASSERT_EQ(std::set(people.person.begin() + start, people.person.begin() + start + 6).size(), 6);
      }
   }
}

}  // namespace

}  // namespace pkeet::tables
