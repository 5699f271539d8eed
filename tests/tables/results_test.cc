// The folder of results, from tables of made-up people.
#include "examples/tables/link/disjoint_sets.h"
#include "tests/tables/link_fixture.h"

#include <botan/hex.h>
#include <nlohmann/json.hpp>

namespace pkeet::tables {

namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;

using Cells = std::vector<std::string>;

class Results : public LinkedTables {
   protected:
      static constexpr size_t size = 600;

      void SetUp() override { make_plan(first(size)); }

      /// With typos, and a fifth of the cells empty, so that many pairs are doubtful.
      std::string sparse(size_t start, size_t end, const std::string& suffix = "") {
         std::string table = person_header;
         for(size_t place = start; place < end; ++place) {
            Person person = town.rewritten(town.people[place]);
            for(std::string& cell : person) {
               cell = town.below(5) == 0 ? "" : cell;
            }
            table += row_of(std::to_string(place) + suffix, person);
         }
         return table;
      }

      /// The last results are the previous ones, unless the test has cleared the files.
      void link_to_folder(std::vector<TableToLink> tables, const std::string& verdicts = "") {
         const auto create = [&](const std::string& path) -> Output {
            return [&text = files[path]](std::string_view bytes) { text += bytes; };
         };
         options.results = {create, std::nullopt, project, lists_all_links};
         if(files.contains("state")) {
            options.results->previous = input_of(files["state"]);
         }
         options.verdicts.assign(verdicts.empty() ? 0 : 1, input_of(verdicts));
         files.clear();
         notes.take();
         run([&](const Job& job) { return link_tables(job, std::move(tables), {trapdoors(1)}, options); });
      }

      std::vector<Cells> rows_in(const std::string& path) const {
         std::vector<Cells> rows;
         for(const std::string& line : lines_of(without_header(files.at(path)))) {
            rows.emplace_back(absl::StrSplit(line.substr(0, line.size() - 1), ','));
         }
         return rows;
      }

      /// By table and id, like "a17".
      std::map<std::string, std::string> people() const {
         std::map<std::string, std::string> numbers;
         for(const Cells& row : rows_in("people.csv")) {
            numbers[row[0] + row[1]] = row[2];
         }
         return numbers;
      }

      std::map<std::string, std::string> pseudonyms() const {
         std::map<std::string, std::string> all;
         for(const std::string table : {"a", "b"}) {
            for(const Cells& row : rows_in("owners/" + table + ".csv")) {
               all[table + row[0]] = row[1];
            }
         }
         return all;
      }

      nlohmann::json summary() const { return nlohmann::json::parse(files.at("summary.json")); }

      std::map<std::string, std::string> files;
      std::string project;
      bool lists_all_links = false;
};

TEST_F(Results, HaveThePlainResultAndListEachDoubtfulLinkThatTheSummaryCounts) {
   const std::vector tables = {encrypt(first(size)), encrypt(sparse(0, size) + without_header(first(50)))};
   const std::vector<Linked> plain = link(tables);
   link_to_folder(named(tables));
   const std::vector<Cells> rows = rows_in("people.csv");
   ASSERT_EQ(rows.size(), plain.size());
   for(size_t row = 0; row < rows.size(); ++row) {
      ASSERT_EQ(Cells(rows[row].begin(), rows[row].begin() + 4),
                (Cells{plain[row].table, plain[row].id, plain[row].person, plain[row].probability}));
   }

   std::map<std::string, size_t> counts;
   for(const Cells& pair : rows_in("pairs.csv")) {
      ++counts[pair[5]];
      EXPECT_TRUE(pair[5] == "yes" ? std::stod(pair[4]) < 0.9 : std::stod(pair[4]) >= 0.1);
      EXPECT_EQ(pair.back(), "");
   }
   EXPECT_GT(counts["yes"], 0);
   EXPECT_GT(counts["no"], 0);
   EXPECT_EQ(summary()["doubtful_links"], counts["yes"]);
   EXPECT_EQ(summary()["near_misses"], counts["no"]);
   EXPECT_THAT(notes.take(), HasSubstr("; " + count_of(counts["yes"], "link") + " below 0.9"));
}

TEST_F(Results, AllLinksHoldEachPersonTogetherByItsWeakestAndGiveTheEstimate) {
   lists_all_links = true;
   const std::string twice = sparse(0, 200, "-1");
   link_to_folder(named({encrypt(first(size)), encrypt(sparse(0, size)), encrypt(twice), encrypt(twice)}));
   const std::vector<Cells> rows = rows_in("people.csv");
   std::map<std::string, Ordinal> places;
   for(const Cells& row : rows) {
      places.emplace(row[0] + row[1], places.size());
   }

   // The likeliest come first.
   DisjointSets connected(static_cast<Ordinal>(rows.size()));
   std::map<std::string, std::string> weakest;
   size_t merges = 0;
   std::vector<double> probabilities;
   for(const Cells& pair : rows_in("pairs.csv")) {
      const Bond ends = {places.at(pair[0] + pair[1]), places.at(pair[2] + pair[3])};
      ASSERT_EQ(pair[5] == "yes", rows[ends.first][2] == rows[ends.second][2]);
      if(pair[5] == "yes") {
         probabilities.push_back(std::stod(pair[4]));
      }
      if(pair[5] == "yes" && connected.root_of(ends.first) != connected.root_of(ends.second)) {
         connected.unite(ends.first, ends.second);
         weakest[rows[ends.first][2]] = pair[4];
         ++merges;
      }
   }
   EXPECT_EQ(summary()["people"], rows.size() - merges);
   size_t below_best = 0;
   for(const Cells& row : rows) {
      ASSERT_EQ(row[4], weakest[row[2]]);
      below_best += row[4] < row[3] ? 1U : 0U;
   }
   EXPECT_GT(below_best, 0);
   EXPECT_EQ(summary()["links"], probabilities.size());
   const double mean =
      std::accumulate(probabilities.begin(), probabilities.end(), 0.0) / static_cast<double>(probabilities.size());
   EXPECT_NEAR(summary()["estimated_precision"].get<double>(), mean, 1e-4);
   for(const nlohmann::json& band : summary().at("thresholds").get<std::vector<nlohmann::json>>()) {
      if(const double threshold = band["threshold"]; threshold >= 0.5) {
         EXPECT_EQ(band["links"], std::ranges::count_if(probabilities, [&](double each) { return each >= threshold; }));
      }
   }
}

TEST_F(Results, FiguresAgreeWithThePeople) {
   link_to_folder(named({encrypt(first(size)), encrypt(sparse(size / 2, 2 * size))}));
   std::map<std::string, std::string> tables_of;
   for(const Cells& row : rows_in("people.csv")) {
      tables_of[row[2]] += row[0];
   }
   size_t common = 0;
   size_t linked_in_b = 0;
   size_t single = 0;
   for(const auto& [person, tables] : tables_of) {
      common += tables.front() != tables.back() ? 1U : 0U;
      linked_in_b += tables.size() > 1 ? static_cast<size_t>(std::ranges::count(tables, 'b')) : 0;
      single += tables.size() == 1 ? 1U : 0U;
   }
   const nlohmann::json figures = summary();
   EXPECT_EQ(figures["tables"][0]["people_in_common"][1], common);
   EXPECT_EQ(figures["tables"][1]["people_in_other_tables"], common);
   EXPECT_EQ(figures["tables"][1]["linked_rows"], linked_in_b);
   EXPECT_EQ(figures["sizes"][0]["people"], single);

   const auto share_linked = [](const nlohmann::json& counts) {
      return counts["linked_rows"].get<double>() / counts["rows"].get<double>();
   };
   const nlohmann::json& born = figures["columns"][2];
   EXPECT_LT(share_linked(born["missing"]), share_linked(figures["complete"]));
   EXPECT_GT(born["worth"]["agrees"], 1000);
   EXPECT_LT(born["worth"]["differs"], 0.1);
}

TEST_F(Results, NumbersAndPseudonymsOutlastNewRowsAnotherOrderPlanAndSecret) {
   const std::string north = first(size);
   const std::string south = list([](size_t n) { return n >= size / 2 && n < size + 100; }, false);
   are_distinct = true;
   link_to_folder(named({encrypt(north), encrypt(south)}));
   const auto numbers = people();
   const auto earlier_pseudonyms = pseudonyms();

   agreement.secret.assign(16, 8);
   make_plan(south, 20);
   const std::string changed = list([](size_t n) { return n > size + 200 && n < size + 251; }, false) +
                               without_header(list([](size_t n) { return n >= 10 && n < size; }, false));
   std::vector<TableToLink> tables = named({encrypt(changed), encrypt(south)});
   std::swap(tables[0], tables[1]);
   link_to_folder(tables);

   const auto later_pseudonyms = pseudonyms();
   size_t unchanged = 0;
   for(const auto& [row, number] : people()) {
      if(numbers.contains(row)) {
         ASSERT_EQ(number, numbers.at(row));
         ASSERT_EQ(later_pseudonyms.at(row), earlier_pseudonyms.at(row));
         ++unchanged;
      }
   }
   EXPECT_EQ(unchanged, numbers.size() - 10);
   EXPECT_EQ(summary()["changes"], (nlohmann::json{{"new", 50}, {"merged", 0}, {"split", 0}, {"gone", 10}}));
}

TEST_F(Results, WarnOfIdsThatHaveShifted) {
   const std::string table = encrypt(first(200));
   link_to_folder(named({table, table}));
   link_to_folder(named({table, encrypt(sparse(0, 200))}));
   EXPECT_THAT(notes.take(), Not(HasSubstr("renumbered")));
   town.people.erase(town.people.begin());
   link_to_folder(named({table, encrypt(first(200))}));
   EXPECT_THAT(files.at("report.html"), HasSubstr("renumbered"));
}

TEST_F(Results, CountTheNearMissesThatTheyListAmongManyDistinctTables) {
   Person twin = town.people[0];
   twin[0] += "a";
   are_distinct = true;
   link_to_folder(named(std::vector(12, encrypt(first(20) + row_of("twin", twin)))));
   EXPECT_GE(rows_in("pairs.csv").size(), 12 * 11);
   EXPECT_EQ(summary()["near_misses"], rows_in("pairs.csv").size());
}

/// An owner has their own file, and tries to tell from it which rows another table has too.
TEST_F(Results, APseudonymShowsAnOwnerNothingButThePerson) {
   const auto in_first = [](size_t n) { return n < size && n % 2 == 0; };
   are_distinct = true;
   const std::vector tables = {encrypt(list(in_first, false)), encrypt(first(size))};
   link_to_folder(named(tables));
   const auto numbers = people();
   const auto all = pseudonyms();
   std::map<std::string, std::string> number_of;
   for(const auto& [row, pseudonym] : all) {
      ASSERT_EQ(number_of.try_emplace(pseudonym, numbers.at(row)).first->second, numbers.at(row));
   }
   ASSERT_EQ(number_of.size(), size);

   // A bit that says nothing guesses right 300 times, give or take 12.
   const std::vector<Cells> own = rows_in("owners/b.csv");
   std::array<size_t, 128> right = {};
   for(size_t row = 0; row < size; ++row) {
      ASSERT_EQ(own.at(row), (Cells{std::to_string(row), all.at("b" + std::to_string(row))}));
      const std::vector<uint8_t> bytes = Botan::hex_decode(own[row][1].substr(1));
      for(size_t bit = 0; bit < right.size(); ++bit) {
         right[bit] += (bytes.at(bit / 8) >> bit % 8 & 1) == (in_first(row) ? 1 : 0) ? 1U : 0U;
      }
   }
   EXPECT_GT(std::ranges::min(right), 210);
   EXPECT_LT(std::ranges::max(right), 390);

   // Nor can an owner work them out, by a run of their own or from another project's.
   project = "other";
   link_to_folder(named(tables));
   EXPECT_THAT(notes.take(), HasSubstr("the previous results were for no project"));
   std::map<std::string, std::string> others = pseudonyms();
   project = "";
   link_to_folder(named(tables));
   EXPECT_EQ(pseudonyms(), all);
   files.clear();
   link_to_folder(named(tables));
   ASSERT_EQ(people(), numbers);
   for(const auto& [row, pseudonym] : pseudonyms()) {
      ASSERT_FALSE(number_of.contains(pseudonym) || number_of.contains(others.at(row)));
   }
}

TEST_F(Results, VerdictsOnEveryDoubtfulPairAllHoldAndStay) {
   const std::vector tables = {encrypt(first(size)), encrypt(sparse(0, size))};
   link_to_folder(named(tables));
   const std::vector<Cells> pairs = rows_in("pairs.csv");
   const Lines lines = lines_of(files.at("pairs.csv"));
   std::string reviewed = lines.front();
   for(size_t line = 1; line < lines.size(); ++line) {
      reviewed += lines[line].substr(0, lines[line].size() - 1) +
                  (pairs[line - 1][1] == pairs[line - 1][3] ? "same\n" : "different\n");
   }
   ASSERT_GT(pairs.size(), 10);

   for(const std::string& verdicts : {reviewed, std::string(), reviewed}) {
      link_to_folder(named(tables), verdicts);
      const auto numbers = people();
      for(const Cells& pair : pairs) {
         ASSERT_EQ(numbers.at(pair[0] + pair[1]) == numbers.at(pair[2] + pair[3]), pair[1] == pair[3]);
         ASSERT_THAT(files.at("pairs.csv"),
                     Not(HasSubstr("\n" + pair[0] + "," + pair[1] + "," + pair[2] + "," + pair[3] + ",")));
      }
      EXPECT_EQ(summary()["verdicts"], pairs.size());
   }
}

TEST_F(Results, AVerdictPartsIdenticalRowsAndLeavesTheirOtherCopies) {
   const std::string table = encrypt(first(100));
   const std::vector<std::string> tables(4, table);
   link_to_folder(named(tables), "table_a,id_a,table_b,id_b,verdict\na,7,c,7,different\n");
   const auto numbers = people();
   EXPECT_NE(numbers.at("a7"), numbers.at("c7"));
   EXPECT_EQ(numbers.at("b7"), numbers.at("d7"));
   EXPECT_THAT((Cells{numbers.at("a7"), numbers.at("c7")}), Contains(numbers.at("b7")));
}

TEST_F(Results, AFrequentPatientsLinesGrowOnlyWithTheirRows) {
   std::string visits = first(100);
   for(size_t visit = 0; visit < 500; ++visit) {
      visits += row_of("0-" + std::to_string(visit), town.people[0]);
   }
   lists_all_links = is_loose = true;
   link_to_folder(named({encrypt(visits)}));
   EXPECT_GE(rows_in("pairs.csv").size(), 500);
   EXPECT_LT(rows_in("pairs.csv").size(), 550);
   EXPECT_EQ(summary()["largest"][0]["rows"], 501);
}

}  // namespace

}  // namespace pkeet::tables
