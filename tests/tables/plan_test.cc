#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "examples/tables/link/batch_summary.h"
#include "examples/tables/link/plan_file.h"
#include "examples/tables/link/sketch.h"
#include "tests/support/vector_file.h"
#include "tests/tables/support.h"

#include <botan/hex.h>
#include <gmock/gmock.h>

namespace pkeet::tables {

namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

const std::string canonical =
   R"({"pkeet_plan":1,"rarity":16,"columns":[{"name":"given","kind":"name","role":"personal"},)"
   R"({"name":"Zoë's \"day\"","kind":"date","role":"family"}],"keys":[{"given":["start","end"],"Zoë's \"day\"":["year"]}]})";

std::vector<uint8_t> sketch_of(const Sketcher& sketcher, const Plan& plan, const std::vector<std::string>& texts) {
   std::vector<Value> values(texts.size());
   std::ranges::transform(texts, values.begin(), Value::of);
   RowParts parts;
   parts.assign(plan, values);
   std::vector<uint8_t> sketch;
   sketcher.sketch(parts, sketch);
   return sketch;
}

TEST(Sketches, AreThoseOfTheVectors) {
   const auto blocks = botan_pkeet::testing::read_blocks("tests/vectors/sketch.vec");
   ASSERT_EQ(blocks.size(), 7);
   Plan plan = {std::vector<PlanColumn>(4)};
   plan.columns.at(std::stoul(blocks[0].at("Dates"))).form = {Kind::Date};
   for(const auto key : absl::StrSplit(blocks[0].at("Keys"), ' ')) {
      plan.keys.emplace_back();
      for(const auto part : absl::StrSplit(key, '+')) {
         plan.keys.back().at(static_cast<size_t>(part[0] - '0')) |= static_cast<PartSet>(1 << (part[2] - '0'));
      }
   }
   const std::vector<uint8_t> label = Botan::hex_decode(blocks[0].at("Label"));
   const Sketcher sketcher(plan, std::string(label.begin(), label.end()), Botan::hex_decode(blocks[0].at("Secret")));
   // The second round finds the parts known.
   for(int round = 0; round < 2; ++round) {
      for(const auto& block : std::span(blocks).subspan(1)) {
         EXPECT_EQ(sketch_of(sketcher, plan, absl::StrSplit(block.at("Values"), ',')),
                   Botan::hex_decode(block.at("Sketch")))
            << block.at("Case");
      }
   }
}

// The tester has the sketches, and tries to see that rows with different keys' values have one surname.
TEST(Sketches, ShowEqualPartsOnlyUnderASharedValue) {
   const Plan plan = {std::vector<PlanColumn>(2), usual_rarity, {{all_parts}}};
   const std::vector<uint8_t> secret(16, 1);
   const Sketcher sketcher(plan, "", secret);
   const size_t surname = SketchShape{2, 1}.size() - parts_of_a_value;
   const std::vector<uint8_t> first = sketch_of(sketcher, plan, {"first", "holtby"});
   size_t equal = 0;
   constexpr size_t rows = 25'600;
   for(size_t row = 0; row < rows; ++row) {
      const std::vector<uint8_t> other = sketch_of(sketcher, plan, {std::to_string(row), "holtby"});
      for(size_t part = 0; part < parts_of_a_value; ++part) {
         equal += other[surname + part] == first[surname + part] ? 1U : 0U;
      }
   }
   // By chance it is 300, give or take 17.
   EXPECT_THAT(equal, ::testing::AllOf(::testing::Gt(230), ::testing::Lt(370)));

   const std::vector<uint8_t> typo = sketch_of(sketcher, plan, {"first", "holtbi"});
   EXPECT_TRUE(std::equal(first.begin(), first.end() - 1, typo.begin()));
   EXPECT_NE(first.back(), typo.back());
   EXPECT_NE(sketch_of(Sketcher(plan, "", std::vector<uint8_t>(16, 2)), plan, {"first", "holtby"}), first);
}

TEST(Counts, AreThoseOfAllPairs) {
   const Plan plan = {std::vector<PlanColumn>(2)};
   RowSample sample(2);
   for(const char* text : {"tomas", "tomas", "tomaz", "lomas", ""}) {
      const std::vector values = {Value::of(text), Value()};
      RowParts parts;
      parts.assign(plan, values);
      sample.add(parts);
   }
   EXPECT_THAT(sample.count(), ::testing::ElementsAre(ColumnCounts{6, 3, 6, 3, 3, 1, 3, 1}, ColumnCounts()));
   EXPECT_DOUBLE_EQ(chance_of(sample.count()[0], 0b011), (3 + 10) / 1006.0);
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
                                   {":1,", ":2,", "later pkeet"},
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
   BatchSummary summary = {parse_plan(canonical, "p"), {{6, 3, 6, 3, 3, 1, 3, 1}, {}}};
   EXPECT_EQ(BatchSummary::decode(summary.encode(), "t").counts, summary.counts);
   for(const ColumnCounts& counts : {ColumnCounts{1, 2}, ColumnCounts{~uint64_t{0}}}) {
      summary.counts[1] = counts;
      EXPECT_THAT(error_of([&] { BatchSummary::decode(summary.encode(), "t"); }), HasSubstr("cannot be true"));
   }
   summary.counts.resize(1);
   EXPECT_THAT(error_of([&] { BatchSummary::decode(summary.encode(), "t"); }), HasSubstr("cannot be true"));
}

}  // namespace

}  // namespace pkeet::tables
