#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "botan_pkeet/compat_calls.h"
#include "examples/tables/link/batch_summary.h"
#include "examples/tables/link/plan_file.h"
#include "examples/tables/link/sketch.h"
#include "examples/tables/link/thinning.h"
#include "tests/support/vector_file.h"
#include "tests/tables/support.h"

#include <botan/hex.h>
#include <botan/system_rng.h>
#include <gmock/gmock.h>

#include <map>
#include <set>

namespace pkeet::tables {

namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

const std::string canonical =
   R"({"pkeet_plan":1,"rarity":16,"columns":[{"name":"given","kind":"name","role":"personal"},)"
   R"({"name":"Zoë's \"day\"","kind":"date","role":"family"}],"keys":[{"given":["start","end"],"Zoë's \"day\"":["year"]}]})";

const std::string second_canonical =
   R"({"pkeet_plan":2,"rarity":16,"columns":[{"name":"given","kind":"latin","role":"personal"},)"
   R"({"name":"surname","kind":"latin","role":"family"},{"name":"born","kind":"year","role":"personal"},)"
   R"({"name":"nhs","kind":"digits","role":"identifier"}],"names":["given","surname"],)"
   R"("keys":[{"nhs":["start","middle","end"]},{"surname":["middle"],"born":["pair","shifted-pair","eight"]}],)"
   R"("counts":[[6,3,6,3,3,1,3,1],[1,0,0,0,0,0,0,0],[0,0,0,0,0,0,0,0],[9,0,0,0,0,0,0,0]]})";

/// Gives the same block again and again.
class RepeatingRng final : public botan_pkeet::compat::Generator {
   public:
      explicit RepeatingRng(std::vector<uint8_t> block) : m_block(std::move(block)) {}

   private:
      void fill(std::span<uint8_t> bytes) override {
         for(size_t place = 0; place < bytes.size(); ++place) {
            bytes[place] = m_block.at(place % m_block.size());
         }
      }

      std::vector<uint8_t> m_block;
};

/// Calls `use` with the parts of a row of those normal forms.
template <typename Use>
void with_parts(const Plan& plan, const std::vector<std::string>& texts, Use use) {
   std::vector<Value> values(texts.size());
   std::ranges::transform(texts, values.begin(), Value::of);
   RowParts parts;
   parts.assign(plan, values);
   use(parts);
}

std::vector<uint8_t> sketch_of(const Sketcher& sketcher,
                               const Plan& plan,
                               const std::vector<std::string>& texts,
                               ColumnSet common = 0) {
   std::vector<uint8_t> sketch;
   with_parts(plan, texts, [&](const RowParts& parts) { sketcher.sketch(parts, common, sketch); });
   return sketch;
}

HashedRows hashed(const Plan& plan, const std::vector<std::vector<std::string>>& rows) {
   HashedRows all(plan.columns.size());
   for(const std::vector<std::string>& row : rows) {
      with_parts(plan, row, [&](const RowParts& parts) { all.add(std::span(parts.hashes).first(row.size())); });
   }
   return all;
}

/// Of a list like "1,2", which may be absent or empty.
KeySet numbers_in(const botan_pkeet::testing::Block& block, const std::string& name) {
   KeySet numbers;
   for(const char character : block.contains(name) ? block.at(name) : "") {
      if(character != ',') {
         numbers.set(static_cast<size_t>(character - '0'));
      }
   }
   return numbers;
}

void expect_vectors(const std::vector<botan_pkeet::testing::Block>& blocks,
                    Plan plan,
                    Botan::RandomNumberGenerator& rng) {
   for(const auto key : absl::StrSplit(blocks[0].at("Keys"), ' ')) {
      plan.keys.emplace_back();
      for(const auto part : absl::StrSplit(key, '+')) {
         plan.keys.back().at(static_cast<size_t>(part[0] - '0')) |= static_cast<PartSet>(1 << (part[2] - '0'));
      }
   }
   const std::vector<uint8_t> label = Botan::hex_decode(blocks[0].at("Label"));
   const auto make = [&](KeySet left_out) {
      return std::make_shared<Sketcher>(plan, left_out, std::string(label.begin(), label.end()),
                                        Botan::hex_decode(blocks[0].at("Secret")), rng);
   };
   const auto usual = make({});
   // The second round finds the parts known.
   for(int round = 0; round < 2; ++round) {
      for(const auto& block : std::span(blocks).subspan(1)) {
         const KeySet left_out = numbers_in(block, "LeftOut");
         EXPECT_EQ(sketch_of(*(left_out.any() ? make(left_out) : usual), plan, absl::StrSplit(block.at("Values"), ','),
                             static_cast<ColumnSet>(numbers_in(block, "Common").to_ulong())),
                   Botan::hex_decode(block.at("Sketch")))
            << block.at("Case");
      }
   }
}

TEST(Sketches, AreThoseOfTheVectors) {
   const auto blocks = botan_pkeet::testing::read_blocks("tests/vectors/sketch.vec");
   ASSERT_EQ(blocks.size(), 7);
   Plan plan = {std::vector<PlanColumn>(4)};
   plan.columns.at(std::stoul(blocks[0].at("Dates"))).form = {Kind::Date};
   expect_vectors(blocks, plan, Botan::system_rng());
}

TEST(Sketches, OfTheSecondVersionAreThoseOfTheVectors) {
   const auto blocks = botan_pkeet::testing::read_blocks("tests/vectors/sketch-2.vec");
   ASSERT_EQ(blocks.size(), 9);
   ASSERT_EQ(blocks[0].at("Names"), "1,2");
   Plan plan = {{}, usual_rarity, {}, PlanVersion::Second, Names{1, 2}};
   for(const std::string& kind : split_list(blocks[0].at("Kinds"))) {
      plan.columns.push_back({"", parse_columns("x:" + kind, "Kinds").at(0).form});
   }
   RepeatingRng rng(Botan::hex_decode(blocks[0].at("Random")));
   expect_vectors(blocks, plan, rng);
}

// The tester sees whether the fourth bytes are equal, in two rows or in two columns. For common values they must not
// be.
TEST(Sketches, NeverUseARandomDigestTwice) {
   const Plan plan = {std::vector<PlanColumn>(3), usual_rarity, std::vector<PlanKey>(8, {all_parts}),
                      PlanVersion::Second};
   const SketchShape shape = SketchShape::of(plan);
   const Sketcher sketcher(plan, {}, "", std::vector<uint8_t>(16, 1), Botan::system_rng());
   std::set<std::vector<uint8_t>> seen;
   constexpr size_t rows = 1000;
   for(size_t row = 0; row < rows; ++row) {
      const std::vector<uint8_t> sketch = sketch_of(sketcher, plan, {"rare", "smith", "smith"}, 0b110);
      for(size_t column = 0; column < shape.columns; ++column) {
         std::vector<uint8_t> fourths(shape.keys);
         for(size_t key = 0; key < shape.keys; ++key) {
            fourths[key] = sketch[shape.start_of(key) + shape.value_size() + (column + 1) * shape.column_size() - 1];
         }
         seen.insert(fourths);
      }
   }
   EXPECT_EQ(seen.size(), 1 + 2 * rows);
}

// The tester has the sketches, and tries to see that rows with different keys' values have one surname.
TEST(Sketches, ShowEqualPartsOnlyUnderASharedValue) {
   for(const PlanVersion version : {PlanVersion::First, PlanVersion::Second}) {
      const Plan plan = {std::vector<PlanColumn>(2), usual_rarity, {{all_parts}}, version};
      const SketchShape shape = SketchShape::of(plan);
      const Sketcher sketcher(plan, {}, "", std::vector<uint8_t>(16, 1), Botan::system_rng());
      const size_t surname = shape.size() - shape.column_size();
      const std::vector<uint8_t> first = sketch_of(sketcher, plan, {"first", "holtby"});
      size_t equal = 0;
      for(size_t row = 0; row < 76'800 / shape.column_size(); ++row) {
         const std::vector<uint8_t> other = sketch_of(sketcher, plan, {std::to_string(row), "holtby"});
         for(size_t part = surname; part < shape.size(); ++part) {
            equal += other[part] == first[part] ? 1U : 0U;
         }
      }
      // By chance it is 300, give or take 17.
      EXPECT_THAT(equal, ::testing::AllOf(::testing::Gt(230), ::testing::Lt(370)));

      const std::vector<uint8_t> typo = sketch_of(sketcher, plan, {"first", "holtbi"});
      EXPECT_TRUE(std::ranges::equal(std::span(first).first(surname + 2), std::span(typo).first(surname + 2)));
      EXPECT_NE(first[surname + 2], typo[surname + 2]);
      const Sketcher stranger(plan, {}, "", std::vector<uint8_t>(16, 2), Botan::system_rng());
      EXPECT_NE(sketch_of(stranger, plan, {"first", "holtby"}), first);
   }
}

TEST(Counts, AreThoseOfAllPairs) {
   const Plan plan = {std::vector<PlanColumn>(2)};
   const auto counts =
      count_by_parts(hashed(plan, {{"tomas", ""}, {"tomas", ""}, {"tomaz", ""}, {"lomas", ""}, {"", ""}}));
   EXPECT_THAT(counts, ::testing::ElementsAre(ColumnCounts{6, 3, 6, 3, 3, 1, 3, 1}, ColumnCounts()));
   EXPECT_DOUBLE_EQ(chance_of(counts[0], 0b011), (3 + 10) / 1006.0);
}

TEST(Counts, TellRareValuesFromCommonOnes) {
   const Plan plan = {{{"a", {}}, {"b", {}}, {"c", {Kind::Date}}}, usual_rarity, {}, PlanVersion::Second};
   // In the first column 11 rows are many, and in the second they are fewer than the average row's.
   std::vector<std::vector<std::string>> rows;
   CommonValues::Census census(plan);
   for(size_t row = 0; row < 100; ++row) {
      rows.push_back({row < 11   ? "eleven"
                      : row < 21 ? "ten"
                                 : std::to_string(row),
                      row < 11   ? "eleven"
                      : row < 89 ? "most"
                                 : "",
                      row < 2   ? "1980-01-01"
                      : row < 3 ? "1980-02-??"
                                : "1980-02-03"});
      with_parts(plan, rows.back(), [&](const RowParts& parts) { census.add(parts); });
   }
   const CommonValues common = census.finish();
   with_parts(plan, rows[0], [&](const RowParts& parts) { EXPECT_EQ(common.in(parts), 0b101); });
   with_parts(plan, rows[20], [&](const RowParts& parts) { EXPECT_EQ(common.in(parts), 0); });
   const std::vector<RarityCounts> counts = count_by_rarity(hashed(plan, rows), common);
   EXPECT_EQ(counts[0], (RarityCounts{{45, 89 * 99 / 2}, {55, 11 * 99 / 2}}));
   EXPECT_EQ(counts[2].common, (Agreeing{1, 3 * 99 / 2}));
}

TEST(Counts, AreTakenOnOneRowOfEachPerson) {
   const Plan plan = {std::vector<PlanColumn>(5)};
   const HashedRows rows = hashed(plan, {{"tomas", "holtby", "quay road", "26152", "baker"},
                                         {"tomaz", "holtby", "quay road", "", "baker"},
                                         {"tomas", "holtby", "quay road", "26152", "clerk"},
                                         {"greta", "holtby", "quay road", "26152", "pupil"}});
   EXPECT_THAT(find_recurrences(rows, std::vector<size_t>{0, 1, 2, 3}),
               ::testing::ElementsAre(Recurrence::No, Recurrence::Sure, Recurrence::Likely, Recurrence::No));
}

TEST(Samples, OfValuesHaveAllTheRowsOfEachValue) {
   ValueSample sample(HashedRows(1), 0);
   constexpr uint32_t values = 50'000;
   for(uint32_t row = 0; row < 5 * values; ++row) {
      sample.add(std::array{HashedValue{{}, 1 + row % values * (~0U / values)}});
   }
   const HashedRows rows = sample.take();
   std::map<uint32_t, size_t> counts;
   for(Ordinal row = 0; row < rows.size(); ++row) {
      ++counts[rows[row][0].whole];
   }
   EXPECT_THAT(rows.size(), ::testing::AllOf(::testing::Gt(max_sampled_rows / 2), ::testing::Le(max_sampled_rows)));
   EXPECT_EQ(rows.size(), 5 * counts.size());
}

TEST(Plans, OfTheSecondVersionBindTheirNamesAndCounts) {
   const Plan plan = parse_plan(second_canonical, "p");
   EXPECT_EQ(to_canonical_json(parse_plan(to_json(plan), "p")), second_canonical);
   for(const auto& [from, to] : {std::pair{R"(["given","surname"])", "[]"}, {"[9,", "[8,"}}) {
      EXPECT_NE(id_of(parse_plan(absl::StrReplaceAll(second_canonical, {{from, to}}), "p")), id_of(plan));
   }
   for(const auto& [from, to, error] : std::initializer_list<std::array<const char*, 3>>{
          {R"("pkeet_plan":2)", R"("pkeet_plan":1)", "just these members"},
          {R"(["given","surname"])", R"(["given"])", "list of two columns"},
          {R"(["given","surname"])", R"(["given",7])", "that the plan lacks"},
          {R"(["given","surname"])", R"(["given","given"])", "two columns of one kind"},
          {R"(["given","surname"])", R"(["given","nhs"])", "two columns of one kind"},
          {R"(["given","surname"])", R"(["surname","given"])", "must be a personal column"},
          {"[9,", "[-9,", "eight whole numbers"},
          {"[9,", "[9.5,", "eight whole numbers"},
          {"[9,", "[9,9,", "eight whole numbers"},
          {"[9,0", "[9,10", "counts cannot be"},
          {"[9,", "[9000000000000000,", "counts cannot be"},
          {",[9,0,0,0,0,0,0,0]", "", "counts cannot be"}}) {
      const std::string damaged = absl::StrReplaceAll(second_canonical, {{from, to}});
      EXPECT_THAT(error_of([&] { parse_plan(damaged, "p"); }), HasSubstr(error)) << to;
   }
}

TEST(Plans, HaveOneCanonicalFormHoweverTheyAreSaved) {
   const Plan plan = parse_plan(canonical, "p");
   EXPECT_EQ(to_canonical_json(plan), canonical);
   EXPECT_EQ(name_of(plan.keys.at(0), plan), "given (start, end) + Zoë's \"day\" (year)");
   const std::string resaved = absl::StrReplaceAll(
      to_json(plan),
      {{"\n", "\r\n"}, {"  ", "\t"}, {"16", "1.6e1"}, {"ë", "\\u00eb"}, {R"("start","end")", R"("end", "start")"}});
   EXPECT_EQ(id_of(read_plan(input_of("\uFEFF" + resaved))), id_of(plan));
   EXPECT_NE(id_of(parse_plan(absl::StrReplaceAll(canonical, {{"16", "16.5"}}), "p")), id_of(plan));
}

TEST(Plans, ThatAreDamagedOrHostileGetAClearError) {
   struct Case {
         const char* from;
         std::string to;
         const char* error;
   };

   for(const Case& each :
       std::initializer_list<Case>{{"]}]}", "]}", "not JSON"},
                                   {"]}]}", std::string("]}]}\0x", 6), "not JSON"},
                                   {"ë", "\xEB", "not JSON"},
                                   {"pkeet_plan", "plan", "lacks the member"},
                                   {":1,", ":3,", "later pkeet"},
                                   {":1,", ":2,", "just these members"},
                                   {"family", "identifier", "need a plan of version 2"},
                                   {R"("kind":"name")", R"("kind":"year")", "need a plan of version 2"},
                                   {":16", ":0.5", "rarity must be from 1"},
                                   {":16", ":1e999", "out of range"},
                                   {":16", R"(:"16")", "must be a number"},
                                   {":16", R"(:16,"rarity":1)", "same member twice"},
                                   {":16", R"(:16,"note":1)", "just these members"},
                                   {":16", ":" + std::string(100'000, '['), "nested too deeply"},
                                   {R"("kind":"name")", R"("kind":"nom")", "unknown kind"},
                                   {R"("kind":"name")", R"("kind":7)", "must be strings"},
                                   {"family", "cousin", "role must be"},
                                   {"personal", "address", "no column is personal"},
                                   {R"("name":"given")", R"("name":"a\nb")", "no control character"},
                                   {R"("name":"given")", R"("name":"ZOË's \"day\"")", "in the plan twice"},
                                   {R"({"name":"given","kind":"name","role":"personal"},)", "", "2 to 12 columns"},
                                   {R"("given":[)", R"("other":[)", "that the plan lacks"},
                                   {"year", "start", "unknown part"},
                                   {R"("end")", R"("start")", "twice"},
                                   {R"(["year"])", "[]", "must list parts"},
                                   {R"("keys":[)", R"("keys":[{},)", "no part"},
                                   {R"("keys":[)", R"("keys":[7,)", "must be an object"}}) {
      EXPECT_THAT(error_of([&] {
                     parse_plan(absl::StrReplaceAll(canonical, {{each.from, each.to}}), "p");
                  }),
                  ::testing::AllOf(StartsWith("p: not a sound plan: "), HasSubstr(each.error)))
         << each.from;
   }
   Plan plan = parse_plan(canonical, "p");
   for(const size_t keys : {0U, 65U}) {
      plan.keys.assign(keys, {all_parts});
      EXPECT_THAT(error_of([&] { parse_plan(to_json(plan), "p"); }), HasSubstr("1 to 64 keys"));
   }
   EXPECT_THAT(error_of([] { read_plan(input_of(std::string(size_t{2} << 20, ' '))); }),
               HasSubstr("longer than 1 MiB"));
}

// The parser would take time by the square of their number.
TEST(Plans, AreRefusedOnceTheyHaveMoreValuesThanTheLargest) {
   Plan largest;
   while(largest.columns.size() < max_plan_columns) {
      largest.columns.push_back({"c" + std::to_string(largest.columns.size()), {}});
   }
   largest.keys.resize(max_plan_keys);
   for(PlanKey& key : largest.keys) {
      key.fill(all_parts);
   }
   EXPECT_EQ(id_of(parse_plan(to_json(largest), "p")), id_of(largest));

   std::string objects = "[";
   std::string members = "{";
   for(int i = 0; i < 10'000; ++i) {
      objects += "{},";
      members += "\"" + std::to_string(i) + "\":0,";
   }
   for(const std::string& unfinished : {objects, members}) {
      EXPECT_THAT(error_of([&] { parse_plan(unfinished, "p"); }), HasSubstr("more values than any plan"));
   }
}

TEST(Plans, ABatchCannotClaimImpossibleCounts) {
   BatchSummary summary = {parse_plan(canonical, "p"), {{{6, 3, 6, 3, 3, 1, 3, 1}, {}}}};
   const auto decoded = [&] { return BatchSummary::decode(summary.encode(), summary.plan.version, "t").counts; };
   EXPECT_EQ(decoded().by_parts, summary.counts.by_parts);
   for(const ColumnCounts& counts : {ColumnCounts{1, 2}, ColumnCounts{~uint64_t{0}}}) {
      summary.counts.by_parts[1] = counts;
      EXPECT_THAT(error_of(decoded), HasSubstr("cannot be true"));
   }
   summary.counts.by_parts.resize(1);
   EXPECT_THAT(error_of(decoded), HasSubstr("cannot be true"));

   summary = {parse_plan(second_canonical, "p"), {std::vector<ColumnCounts>(4), {4, {{1, 2}, {3, 4}}}}};
   EXPECT_EQ(decoded().by_rarity, summary.counts.by_rarity);
   for(const Agreeing& counts : {Agreeing{2, 1}, Agreeing{0, ~uint64_t{0}}}) {
      summary.counts.by_rarity[3].common = counts;
      EXPECT_THAT(error_of(decoded), HasSubstr("cannot be true"));
   }
}

}  // namespace

}  // namespace pkeet::tables
