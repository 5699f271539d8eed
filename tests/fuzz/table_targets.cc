// The targets that read what strangers send to the table commands. Each may only accept its input or throw TableError.
#include "examples/tables/checks/doubts.h"
#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/csv/plain_table.h"
#include "examples/tables/describe.h"
#include "examples/tables/formats/encrypted_table.h"
#include "examples/tables/link/batch_summary.h"
#include "examples/tables/link/odds.h"
#include "examples/tables/link/plan_file.h"
#include "examples/tables/results/verdicts.h"
#include "tests/fuzz/targets.h"
#include "tests/tables/support.h"

#include <botan/hash.h>

#include <cmath>
#include <cstdlib>
#include <deque>

namespace botan_pkeet::testing {

namespace {

using namespace pkeet::tables;
using Seeds = std::vector<std::vector<uint8_t>>;

void insist(bool holds) {
   if(!holds) {
      std::abort();
   }
}

Seeds seeds_of(std::initializer_list<std::string> texts) {
   Seeds seeds;
   for(const std::string& text : texts) {
      seeds.emplace_back(text.begin(), text.end());
   }
   return seeds;
}

template <bool (*Run)(const std::string&)>
bool catching_errors(std::span<const uint8_t> input) {
   try {
      return Run({input.begin(), input.end()});
   } catch(const TableError&) {
      return false;
   }
}

/// The ids and names of the sound rows, as CSV.
std::string sound_rows(const std::string& text, const ReadOptions& options, size_t step) {
   Notes notes;
   const std::vector<std::string> wanted =
      options.no_header ? std::vector<std::string>{"1", "2"} : std::vector<std::string>{"id", "name"};
   PlainTable table(input_of(text, "t", step), options, wanted, notes);
   std::string rows;
   for(Row row; table.read(row);) {
      if(row.fault.empty()) {
         const std::vector<std::string> cells = {"row", row.cells.at(table.position_of(wanted[0])).text,
                                                 row.cells.at(table.position_of(wanted[1])).text};
         insist(std::ranges::all_of(cells, is_utf8));
         rows += line_of(cells) + "\n";
      }
   }
   return rows;
}

/// The first byte has the flags.
bool csv(const std::string& input) {
   const unsigned flags = input.empty() ? 0 : static_cast<uint8_t>(input[0]);
   ReadOptions options = {.encoding = (flags & 1) != 0 ? "shift_jis" : "",
                          .no_header = (flags & 2) != 0,
                          .no_quotes = (flags & 4) != 0,
                          .allow_multiline = (flags & 8) != 0};
   if((flags & 16) != 0) {
      options.backslashes = true;
   }
   const std::string text = input.substr(input.empty() ? 0 : 1);
   const std::string rows = sound_rows(text, options, text.size() + 1);

   // What is written is read back, wherever the input is cut.
   const ReadOptions written = {.encoding = "UTF-8", .delimiter = ',', .allow_multiline = true, .backslashes = false};
   insist(sound_rows("number,id,name\n" + rows, written, 97) == rows);
   return true;
}

Seeds csv_seeds() {
   return seeds_of({"@id,name\n1,Zoë\n2,\"a\"\"b\"\n", "@Title\r\nid;name\r\n1;Zo\xEB\r\n",
                    "Pid\tname\n1\ta\\\nb\\t\n2\t\\N\n", "B1|a\n2|b\n", "@id,name\n1,C:\\temp\\\n"});
}

/// The first byte chooses the conventions. A normal form must be its own.
bool date(const std::string& input) {
   static const std::deque<Normalizer> readers = [] {
      std::deque<Normalizer> made;
      for(const DateOptions& options : std::initializer_list<DateOptions>{
             {},
             {.order = DateOrder::DayFirst, .time_zone = "Europe/Berlin"},
             {.formats = {"dd-MMM-yy", "MM/dd/yyyy", "ddMMyyyy"}, .century_start = 1925},
             {.formats = {"d. MMMM yyyy HH:mm z", "yyyyMMdd'T'HHmm VV"}, .locale = "de", .time_zone = "Asia/Tokyo"}}) {
         made.emplace_back(Form{Kind::Date}, Conventions{options}, std::vector<std::string>());
      }
      return made;
   }();
   if(input.empty() || !is_utf8(input.substr(1))) {
      return false;
   }
   const Value value = read_cell(readers[static_cast<uint8_t>(input[0]) % readers.size()], input.substr(1));
   insist(!value.is_usable() || (value.text.size() == 10 && read_cell(readers.front(), value.text).text == value.text));

   // So must that of a partial date, and of a year.
   static const Normalizer partial(Form{Kind::Date}, {{.order = DateOrder::DayFirst, .keeps_partial = true}}, {});
   static const Normalizer years(Form{Kind::Year}, {}, {});
   const Value kept = read_cell(partial, input.substr(1));
   insist(!kept.is_usable() || (kept.text.size() == 10 && read_cell(partial, kept.text).text == kept.text));
   const Value year = read_cell(years, input.substr(1));
   insist(!year.is_usable() || (year.text.size() == 4 && read_cell(years, year.text).text == year.text));
   return value.is_usable() || kept.is_usable();
}

Seeds date_seeds() {
   return seeds_of({"0Sunday, 3rd of February 1980", "019840516183000-0500", "1Wed May 16 22:00:00 UTC 1984",
                    "103.02.1980 11:00 pm +01:00", "27-May-84", "25111984", "317. Mai 1984 23:30 GMT+2",
                    "319840517T2330 Europe/Paris", "01977-08-00 00:00:00", "031.04.1980", "0Aug 1977", "019779999"});
}

/// A header that is understood can be written again.
bool table_header(const std::string& text) {
   Notes notes;
   describe_table(input_of(text), notes);
   const Layout layout = EncryptedTable(input_of(text), {}, notes).layout();
   Row header = {.cells = {{"id"}}, .fault = {}};
   for(size_t column = 0; column < layout.contents.size(); ++column) {
      header.cells.push_back({layout.name_of(column)});
   }
   const Layout again = layout_of(header, "t");
   insist(again.format == layout.format && again.contents == layout.contents && again.plan_id == layout.plan_id);
   return true;
}

Seeds table_header_seeds() {
   const std::string record = "UEtFUgE" + std::string(300, 'A') + "=";
   return seeds_of({"id,ward,pkeet-v1/a%2Fb:text/born:date,pkeet-v1/ssn:digits:last4\n1,A,UEtFVAEB,\n",
                    "1," + record + "\nid,pkeet-v2/a:name/b:text\n," + record + "\n2,UEid,pkeet-v2/a:name/b:text\n",
                    "id;pkeet-v3/" + std::string(64, 'a') + "/given:name/born:date\n",
                    "id,pkeet-v4/" + std::string(64, 'b') + "/given:latin/born:year\n"});
}

/// A plan as a batch carries it. Its canonical form must be stable, and no counts may break the model.
template <PlanVersion Version>
bool plan(const std::string& text) {
   const BatchSummary summary = BatchSummary::decode(as_bytes(text), Version, "t");
   insist(id_of(parse_plan(to_json(summary.plan), "p")) == id_of(summary.plan));
   std::vector<PatternCount> patterns(likenesses, {{}, 1000});
   for(size_t likeness = 0; likeness < patterns.size(); ++likeness) {
      for(size_t column = 0; column < summary.plan.columns.size(); ++column) {
         patterns[likeness].pattern.set(column, static_cast<Likeness>(likeness));
      }
   }
   const Model model = learn_model(summary.plan, summary.counts, patterns, {1000, 500'000});
   for(const PatternCount& each : patterns) {
      const double odds = model.odds(each.pattern);
      insist(std::isfinite(odds) && odds >= 0);
   }
   return true;
}

bool plan_of_either_version(const std::string& text) {
   return catching_errors<plan<PlanVersion::First>>(as_bytes(text)) || plan<PlanVersion::Second>(text);
}

Seeds plan_seeds() {
   const Plan first = {
      {{"given", {Kind::Name, Cut::First, 3}}, {"born", {Kind::Date}, Role::Address}}, 2.5, {{5, 1}, {0, 7}}};
   const std::vector<ColumnCounts> counts = {{6, 3, 6, 3, 3, 1, 3, 1}, {}, {}};
   const Plan second = {
      {{"given", {Kind::Latin}}, {"surname", {Kind::Latin}, Role::Family}, {"born", {Kind::Year}, Role::Identifier}},
      16,
      {{0, 0, 7}, {1, 2}},
      PlanVersion::Second,
      Names{0, 1},
      counts};
   return {BatchSummary{first, {{counts[0], {}}}}.encode(),
           BatchSummary{second, {counts, {3, {{1, 4}, {0, 2}}}}}.encode()};
}

/// The checksum is added, or nearly every input would fail there.
bool results_state(const std::string& text) {
   const auto checksum = Botan::HashFunction::create_or_throw("SHA-256")->process(text);
   const State state = State::read(input_of(text + std::string(checksum.begin(), checksum.end())));
   std::string again;
   state.write([&](std::string_view bytes) { again += bytes; });
   const State reread = State::read(input_of(again));
   insist(reread.key == state.key && reread.tables == state.tables && reread.rows.size() == state.rows.size() &&
          reread.verdicts == state.verdicts);
   return true;
}

Seeds results_state_seeds() {
   const State state = {Botan::secure_vector<uint8_t>(32, 7),
                        2,
                        "study",
                        0.5,
                        {"a", "b"},
                        {"a"},
                        {},
                        {"b"},
                        {{{1, 2}, {1, 1}}, {{3, 4}, {2, 3}}},
                        {{{1, 2}, {3, 4}, false}}};
   std::string bytes;
   state.write([&](std::string_view more) { bytes += more; });
   return seeds_of({bytes.substr(0, bytes.size() - 32)});
}

/// Whatever is accepted must keep a distinct table's rows apart, and be accepted again as it is written back.
bool verdicts(const std::string& text) {
   SketchedRows rows(2, PlanVersion::First);
   for(const bool is_distinct : {true, false}) {
      rows.start_table({is_distinct ? "a" : "b", is_distinct});
      for(const char* id : {"1", "02", "2", "=x", " y"}) {
         insist(rows.add(id, std::vector<uint8_t>(SketchShape{2, 1}.size())));
      }
   }
   Notes notes;
   RowRegister known({Botan::secure_vector<uint8_t>(32, 7)}, rows, true, notes);
   Facts facts;
   apply_verdicts(read_verdicts(input_of(text), {}, known, notes), known, facts, notes);
   for(Ordinal row = 0; row < rows.tables().front().end; ++row) {
      insist(facts.circle_of(row).value_or(row) == row);
   }
   std::string again;
   write_verdicts([&](std::string_view bytes) { again += bytes; }, known);
   insist(error_of([&] {
             insist(read_verdicts(input_of(again), {}, known, notes).size() == known.state().verdicts.size());
          }) == "no error");
   return true;
}

Seeds verdict_seeds() {
   return seeds_of({"table_a,id_a,table_b,id_b,verdict\na,1,b,02,same\nb,2,a,\"'=x\",different\na,\" y\",b,1,\n",
                    "Verdict;table_a;id_a;table_b;id_b\r\nSame;a;1;b;1\r\nundo;b;'=x;b; y\r\n"});
}

constexpr std::array table_targets = {
   FuzzTarget{"csv", catching_errors<csv>, csv_seeds},
   FuzzTarget{"dates", catching_errors<date>, date_seeds},
   FuzzTarget{"table_headers", catching_errors<table_header>, table_header_seeds},
   FuzzTarget{"plans", catching_errors<plan_of_either_version>, plan_seeds},
   FuzzTarget{"results_states", catching_errors<results_state>, results_state_seeds},
   FuzzTarget{"verdicts", catching_errors<verdicts>, verdict_seeds},
};

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
   static const std::vector<FuzzTarget> all = [] {
      std::vector<FuzzTarget> joined(library_fuzz_targets().begin(), library_fuzz_targets().end());
      joined.insert(joined.end(), table_targets.begin(), table_targets.end());
      return joined;
   }();
   return all;
}

}  // namespace botan_pkeet::testing
