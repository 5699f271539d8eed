#include "examples/tables/checks/doubts.h"
#include "examples/tables/checks/frequent_values.h"
#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/csv/plain_table.h"
#include "examples/tables/formats/base64.h"
#include "examples/tables/kinds/match_key_groups.h"
#include "tests/support/on_every_target.h"
#include "tests/tables/support.h"

#include <botan/base64.h>
#include <gmock/gmock.h>

#include <random>

namespace pkeet::tables {

namespace {

using namespace std::string_literals;
using botan_pkeet::testing::target_names;
using ::testing::HasSubstr;
using ::testing::StartsWith;

using Base64 = botan_pkeet::testing::OnEveryTarget;
RUN_ON_EVERY_TARGET(Base64);

TEST_P(Base64, AgreesWithBotanAtEveryLength) {
   std::mt19937 random(1);
   std::vector<uint8_t> decoded;
   for(std::vector<uint8_t> bytes; bytes.size() < 600; bytes.push_back(static_cast<uint8_t>(random()))) {
      std::string text = "id,";
      append_base64(bytes, text);
      ASSERT_EQ(text, "id," + Botan::base64_encode(bytes));
      ASSERT_TRUE(decode_base64(text.substr(3), decoded));
      ASSERT_EQ(decoded, bytes);
   }
}

TEST_P(Base64, TakesOnlyItsOwnOutput) {
   const std::string alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
   std::vector<uint8_t> bytes;
   for(int byte = 0; byte < 256; ++byte) {
      for(const size_t position : {0U, 65U, 130U, 255U, 258U, 264U}) {
         std::string text = std::string(266, 'A') + "==";
         text[position] = static_cast<char>(byte);
         ASSERT_EQ(decode_base64(text, bytes), alphabet.find(text[position]) != std::string::npos) << byte;
      }
   }
   for(const char* text : {"A", "AAA", "A===", "====", "AB==", "AAB=", "AA=A", "AA==AAAA"}) {
      EXPECT_FALSE(decode_base64(text, bytes)) << text;
   }
}

using Forms = std::initializer_list<std::pair<const char*, const char*>>;

/// Each row as "id|name", or as its line and fault.
std::string rows_of(Input input, const ReadOptions& options = {}, const std::string& name = "name") {
   Notes notes;
   PlainTable table(std::move(input), options, {"id", name}, notes);
   std::string rows;
   for(Row row; table.read(row);) {
      rows += row.fault.empty() ? std::string(id_in(row.cells[table.position_of("id")])) + "|" +
                                     row.cells[table.position_of(name)].text + "\n"
                                : std::to_string(row.line) + ": " + row.fault + "\n";
   }
   return rows;
}

std::string rows_of(const std::string& text, const ReadOptions& options = {}, const std::string& name = "name") {
   return rows_of(input_of(text), options, name);
}

std::string refusal_of(const std::string& text, const ReadOptions& options = {}) {
   return error_of([&] { rows_of(text, options); });
}

ReadOptions encoded_as(const std::string& encoding) {
   return {encoding, {}, {}};
}

std::string utf16(std::u16string_view text, bool is_big_endian) {
   std::string bytes;
   for(const char16_t unit : text) {
      bytes += static_cast<char>(is_big_endian ? unit >> 8 : unit);
      bytes += static_cast<char>(is_big_endian ? unit : unit >> 8);
   }
   return bytes;
}

TEST(Reading, EveryFormGivesTheCleanResult) {
   const std::u16string wide = u"id\tname\r\n1\tZoë €\r\n2\ta,b;c\r\n";
   for(const std::string& text : {
          "id,name\n1,Zoë €\n2,\"a,b;c\"\n"s,
          "\uFEFFid,name\r\n1,Zoë €\r\n2,\"a,b;c\""s,
          "id,name\r1,Zoë €\r2,\"a,b;c\"\r"s,
          "id;name\r\n1;Zo\xEB \x80\n2;\"a,b;c\"\r"s,
          "\"id\";\"name\"\n\"1\";\"Zoë €\"\n\"2\";\"a,b;c\"\n"s,
          "id|name\n1|Zoë €\n2|a,b;c\n"s,
          "sep=|\r\nid|name\r\n1|Zoë €\r\n2|a,b;c\r\n"s,
          "id, name\n1, Zoë €\n2, \"a,b;c\"\n"s,
          " NAME ,x, Id \nZoë €,, 1 \n\"a,b;c\",,2\n"s,
          "A \"title, id\n\"and more\n,,\nsep=,\nid,name\n\n1,Zoë €\n  \n,\n2,\"a,b;c\"\n\n"s,
          "id,name,\n1,Zoë €,\n2,\"a,b;c\"\n"s,
          "id,name\n1,Zoë €,\n2,\"a,b;c\",\n"s,
          "id,name,\"two\nlines\"\n1,Zoë €,\n2,\"a,b;c\",\n"s,
          "id,name\n1,Zoë €\n\uFEFFID,Name\n2,\"a,b;c\"\n"s,
          utf16(u"\uFEFF" + wide, false),
          utf16(u"\uFEFF" + wide, true),
          utf16(wide, false),
          utf16(wide, true),
       }) {
      EXPECT_EQ(rows_of(text), "1|Zoë €\n2|a,b;c\n") << text;
   }
}

TEST(Reading, DoesNotDependOnWhereTheInputIsCut) {
   std::string narrow = "id,name\r\n";
   std::u16string wide = u"\uFEFFid,name\r\n";
   std::string expected;
   for(int row = 0; row < 40; ++row) {
      narrow += "1,\"𠮷\r\n\"\"\"\r\n";
      wide += u"1,\"𠮷\r\n\"\"\"\r\n";
      expected += "1|𠮷\r\n\"\n";
   }
   expected += "82: 1 cell where the header has 2\n";
   for(size_t step = 1; step <= 7; ++step) {
      EXPECT_EQ(rows_of(input_of(narrow + "2", "t.csv", step)), expected);
      EXPECT_EQ(rows_of(input_of(utf16(wide + u"2", false), "t.csv", step)), expected);
   }
}

TEST(Reading, KeepsSpacesThatAreNotPartOfTheDelimiter) {
   EXPECT_EQ(rows_of("id,name\n1, a \n\" 2\",5'10\"\n"), "1| a \n 2|5'10\"\n");
   EXPECT_EQ(rows_of("id, name\n1,  a\n2,b\n"), "1| a\n2|b\n");
}

TEST(Reading, AFlagSettlesWhatIsAmbiguous) {
   const std::string mixed = "id,name\n1,Zoë\n2,Zo\xEB\n";
   EXPECT_THAT(refusal_of(mixed), AllOf(StartsWith("t.csv: line 3: mixed encodings"), HasSubstr("--encoding")));
   EXPECT_THAT(refusal_of("id,name\n1,Zoë M\xFCller\n"), StartsWith("t.csv: line 2: mixed encodings"));
   EXPECT_THAT(rows_of(mixed, encoded_as("utf8")), StartsWith("1|Zoë\n3: some bytes are not text"));

   const std::string cyrillic = "id,name\n1,\xC8\xE2\xE0\xED\n";
   EXPECT_THAT(refusal_of(cyrillic), AllOf(StartsWith("t.csv: line 2: "), HasSubstr("--encoding")));
   EXPECT_EQ(rows_of(cyrillic, encoded_as("windows-1251")), "1|Иван\n");
   EXPECT_THAT(refusal_of(cyrillic, encoded_as("klingon")), HasSubstr("unknown encoding 'klingon'"));

   const std::string two_ways = "id,name,;id;name\n1,a,;2;b\n";
   EXPECT_THAT(refusal_of(two_ways), AllOf(StartsWith("t.csv: line 1: "), HasSubstr("--delimiter")));
   EXPECT_EQ(rows_of(two_ways, {"", ';', {}}), "2|b\n");

   const std::string far_down = std::string(200, '\n') + "id,name\n1,a\n";
   EXPECT_THAT(refusal_of(far_down), HasSubstr("--header-line"));
   EXPECT_EQ(rows_of(far_down, {"", {}, 201}), "1|a\n");

   const std::string twice = "id,name,Name\n1,a,b\n";
   EXPECT_THAT(refusal_of(twice), AllOf(StartsWith("t.csv: line 1: "), HasSubstr("'name#2'")));
   EXPECT_EQ(rows_of(twice, {}, "name#2"), "1|b\n");
}

TEST(Reading, NamesWhatIsWrongWithAFile) {
   EXPECT_THAT(refusal_of(""), StartsWith("t.csv: line 1: no header"));
   EXPECT_THAT(refusal_of("Title\nid;surname\n"), StartsWith("t.csv: line 2: no column 'name' among 'id', 'surname'"));
   EXPECT_EQ(refusal_of("id,Na_me\n"), "t.csv: line 1: no column 'name'; did you mean 'Na_me'?");
   EXPECT_THAT(refusal_of("PAR1\x15\x04"), HasSubstr("a Parquet file"));
   EXPECT_EQ(rows_of("PAR1,id,name\n,1,a\n"), "1|a\n");
   EXPECT_THAT(refusal_of("PK\x03\x04"), HasSubstr("save the table as CSV"));
   EXPECT_THAT(refusal_of("id,name\n1,a\nname,id\nb,2\n"), StartsWith("t.csv: line 3: a second header"));
   EXPECT_THAT(refusal_of("\x1F\x8B\x08"), HasSubstr("packed by gzip; unpack it, as in 'gzip -dc"));
   EXPECT_THAT(refusal_of("id,\"name\n1,a\n"), StartsWith("t.csv: line 1: unclosed quote"));
   EXPECT_THAT(refusal_of("id,name\n1,\"a\n2,b\n"),
               AllOf(StartsWith("t.csv: line 2: unclosed quote"), HasSubstr("--no-quotes")));
   EXPECT_THAT(refusal_of("id,name\n1,\"a\n2,\"b\"\n"), StartsWith("t.csv: line 2: unclosed quote"));
}

TEST(Reading, StrayQuotesNeverSwallowARow) {
   // Two quotes, in every pair of cells on different lines that CSV takes for one cell.
   for(const std::string delimiter : {",", ", ", ";", "\t", "|"}) {
      for(size_t opening = 0; opening < 9; ++opening) {
         for(size_t closing = opening / 3 * 3 + 3; closing < 12; ++closing) {
            std::string text = ("id" + delimiter).append("name").append(delimiter).append("x\n");
            for(size_t cell = 0; cell < 15; ++cell) {
               text.append(cell == opening ? "\"v" : "v").append(cell == closing ? "\"" : "");
               text.append(cell % 3 == 2 ? "\n" : delimiter);
            }
            if(opening % 3 == 2 && closing == opening + 1) {
               // The quotes hold no delimiter, and leave a row that is too wide.
               EXPECT_THAT(rows_of(text), HasSubstr("5 cells where the header has 3")) << text;
               continue;
            }
            const std::string lines = std::to_string(opening / 3 + 2) + " to line " + std::to_string(closing / 3 + 2);
            EXPECT_THAT(refusal_of(text),
                        AllOf(HasSubstr(lines), HasSubstr("--no-quotes"), HasSubstr("--allow-multiline")))
               << text;
            EXPECT_EQ(std::ranges::count(rows_of(text, {.no_quotes = true}), '|'), 5) << text;
         }
      }
   }
   EXPECT_THAT(refusal_of("id,name,\"x\n1,a,b\"\n2,c,d\n"), StartsWith("t.csv: line 1 to line 2: a quoted cell"));
   EXPECT_THAT(refusal_of("id,name\n1, \"a\n2, b\"\n3, c\n4,\"d\n5,e\"\n"), HasSubstr("line 2 to line 3"));
   EXPECT_EQ(rows_of("id,name\n1,\"a\n2,b\"\n", {.allow_multiline = true}), "1|a\n2,b\n");
}

TEST(Reading, AnEscapedTableStopsBeforeAnyFalseRow) {
   const Forms escaped = {{"a\\\nb\\,c\\,d", "a\nb,c,d"},
                          {"a\\\r\nb", "a\r\nb"},
                          {"a\r\\\nb\\,c\\,d", "a\r\nb,c,d"},
                          {"Oxley\\, Ben", "Oxley, Ben"},
                          {"\"a \\\"b\\\", c\"", "a \"b\", c"},
                          {"\"a\\\"\"", "a\""},
                          {"\\\"a", "\"a"},
                          {"C:\\\\temp\\\\\\\nb\\,c\\,d", "C:\\temp\\\nb,c,d"},
                          {"B:\\\nb\\,c\\,d", "B:\nb,c,d"},
                          {"\"a\\\n1,b,c\"", "a\n1,b,c"}};
   for(const auto& [written, meant] : escaped) {
      for(const auto& [before, after] :
          Forms{{"id,x,name\n1,,", ""}, {"id,name,x\n1,", ",y"}, {"name,x,id\n", ",,1"}}) {
         const std::string table = std::string(before) + written + after + "\n";
         EXPECT_THAT(refusal_of(table), AllOf(StartsWith("t.csv: line 2: "), HasSubstr("give --backslashes"))) << table;
         EXPECT_EQ(rows_of(input_of(table, "t.csv", 1), {.backslashes = true}), std::string("1|") + meant + "\n");
      }
   }
   EXPECT_EQ(rows_of("id\tname\n1\t\\N\n2\ta\\tb\\\\N\\0\n", {.backslashes = true}), "1|\n2|a\tb\\N\0\n"s);
   EXPECT_THAT(refusal_of("id,name\n1,a\\", {.backslashes = true}), HasSubstr("line 2: a backslash leaves"));
   EXPECT_EQ(rows_of("id,name\n1,a\\\nb\n", {.backslashes = false}), "1|a\\\n3: 1 cell where the header has 2\n");
}

TEST(Reading, AnEscapeInTheFirstLineDoesNotSetTheWidth) {
   const auto first_two = [](const std::string& text) {
      Notes notes;
      return error_of([&] { PlainTable(input_of(text), {.no_header = true}, {"1", "2"}, notes); });
   };
   EXPECT_THAT(first_two("1,Lee\\, Ann,A\n2,Oxley\\, Ben,B\n"), HasSubstr("line 1: a backslash seems"));
   EXPECT_THAT(first_two("1\tAnn\tfirst\\\nsecond\tSmith\tA\n"), HasSubstr("line 1: a backslash seems"));
   EXPECT_THAT(refusal_of("id,x\\,y,name\n1,Lee\\, Ann,A\n"), HasSubstr("line 1: a backslash seems"));
}

TEST(Reading, AWindowsPathOrAStrayBackslashIsNoEscape) {
   for(const std::string cell :
       {"C:\\Users\\ada\\", "C:\\temp\\", "C:\\", "\\\\host\\share\\", "scans\\2024\\", "Tarn\\"}) {
      for(const std::string& written : {cell, "\"" + cell + "\""}) {
         const std::string expected = ("1|" + cell).append("\n2|").append(cell).append("\n");
         EXPECT_EQ(rows_of(("id,name\n1," + written).append("\n2,").append(written).append("\n")), expected);
         EXPECT_EQ(rows_of(("id,name,x\n1," + written).append(",\n2,").append(written).append(",y\n")), expected);
      }
   }
   EXPECT_EQ(rows_of("id,name\n1,\"CN=Lee\\, Ann,OU=Staff\"\n2,dom\\\n\n"), "1|CN=Lee\\, Ann,OU=Staff\n2|dom\\\n");
   EXPECT_EQ(rows_of("id,name\n1,C:\\temp\\\n\n"), "1|C:\\temp\\\n");
}

TEST(Reading, AnAddressOfSeveralLinesIsOneCell) {
   for(const std::string address : {"12 Main St\nSpringfield", "Flat 2, 12 Main St\r\nSpringfield, IL, 62701\r\nUSA"}) {
      EXPECT_EQ(rows_of("id,name\n1,\"" + address + "\"\n"), "1|" + address + "\n");
      EXPECT_EQ(rows_of("name,id,x\n\"" + address + "\",1,\n"), "1|" + address + "\n");
      EXPECT_EQ(rows_of("id;name;x\n1;\"" + address + "\";y\n"), "1|" + address + "\n");
   }
}

TEST(Reading, ALineOfDataIsNeverShownAsAHeader) {
   for(const char* text :
       {"A1,Varga,1984-05-17\n", "Varga,Ines\n", "id,Varga,501227781\n", "name,Varga@example.org\n"}) {
      EXPECT_THAT(refusal_of(text), AllOf(HasSubstr("--no-header"), ::testing::Not(HasSubstr("Varga"))));
   }
}

TEST(Reading, ADamagedRowDoesNotStopTheRest) {
   EXPECT_THAT(rows_of("id,name,x\n1,a,\n2,Smith, Jr,\n3\n4,\"b\"c,\n5,d,\n"),
               ::testing::MatchesRegex("1\\|a\n3: 4 cells .*\n4: 1 cell .*\n5: text follows .*\n5\\|d\n"));
   const std::u16string lone_surrogate = {u'1', u',', 0xD800, u'x', u'\n'};
   EXPECT_THAT(rows_of(utf16(u"\uFEFFid,name\n" + lone_surrogate + u"2,b\n", false)),
               ::testing::MatchesRegex("2: some bytes .*\n2\\|b\n"));
}

TEST(Reading, AShiftedFirstRowDoesNotVouchForItself) {
   EXPECT_THAT(refusal_of("id,name,x\n1,Smith, Jr,\n2,b,c\n"),
               StartsWith("t.csv: line 2: the row has more cells than the header and line 3"));
   EXPECT_EQ(rows_of("id,name\n1,a,\nid,name\n2,b,\n"), "1|a\n2|b\n");
}

TEST(Reading, RowsAboveTheHeaderAreWarnedOfButTitlesAreNot) {
   const auto notes_on = [](const std::string& above, const ReadOptions& options = {}) {
      Notes notes;
      const PlainTable table(input_of(above + "id,name,x\n3,c,\n"), options, {"id", "name"}, notes);
      return notes.take();
   };
   EXPECT_THAT(notes_on("Title\n1,a,\n2,b,y\n"), StartsWith("warning: t.csv: line 2 to line 3: what stands above"));
   EXPECT_EQ(notes_on("1,a,\n", {.header_line = 2}), "");
   EXPECT_EQ(notes_on("sep=,\nWard B,,\n\"Title\",\"\",\"\"\nMonday, 3 May\n,,\n\n"), "");
}

TEST(Reading, RowsAreNumberedAsInASpreadsheet) {
   Notes notes;
   PlainTable table(input_of("id,name\n,\n\n1,a\nid,name\n2,b\n"), {}, {"name"}, notes);
   std::vector<size_t> numbers;
   for(Row row; table.read(row);) {
      numbers.push_back(table.row_number());
   }
   EXPECT_THAT(numbers, ::testing::ElementsAre(2, 4));
}

TEST(Reading, StopsAtItsLimits) {
   const std::string longest(plain_limits.cell, 'a');
   EXPECT_EQ(rows_of("id,name\n1," + longest).size(), longest.size() + 3);
   EXPECT_EQ(refusal_of("id,name\n1,a" + longest), "t.csv: line 2: a cell is past the limit of 1 MiB");
   EXPECT_THAT(refusal_of("id,name\n1" + std::string(max_columns, ',')), HasSubstr("limit of 16384 cells"));

   for(const char filler : {'a', '\n'}) {
      size_t total = 0;
      const auto endless = [&, start = input_of("id,name\n1,\"")](std::span<char> buffer) {
         std::ranges::fill(buffer, filler);
         start.read(buffer);
         total += buffer.size();
         return buffer.size();
      };
      EXPECT_THAT(error_of([&] {
                     rows_of(Input{"t.csv", endless});
                  }),
                  AllOf(StartsWith("t.csv: line 2: "), HasSubstr("limit")));
      EXPECT_LT(total, 2 * plain_limits.row);
   }
}

TEST(Writing, GuardsFormulas) {
   for(const std::string text : {"=1+1", "+1", "-1", "@A", "\t=1", "\r=1", " =1", "＝1", "'=1"}) {
      std::string line;
      append_cell(text, line);
      EXPECT_EQ(line, "\"'" + text + "\"");
   }
   EXPECT_EQ(rows_of("id,name\n1,'=a\n2,\"'t Hart\"\n"), "1|'=a\n2|'t Hart\n");
}

TEST(Writing, AnyCellIsReadBack) {
   const std::string characters = "a'=\", ;\t\r\n\0"s;
   std::mt19937 random(2);
   for(int round = 0; round < 2000; ++round) {
      std::string text(random() % 6, ' ');
      std::ranges::generate(text, [&] { return characters[random() % characters.size()]; });
      std::string line = "id,name,last\n";
      for(const std::string& cell : {text, text}) {
         append_cell(cell, line);
         line += ',';
      }
      ASSERT_EQ(rows_of(line + "z", {.allow_multiline = true}), (text + "|").append(text).append("\n"));
   }
}

/// The normal form, or what became of the value.
std::string outcome_of(const Value& value) {
   const std::array<std::string, 4> outcomes = {value.text, "missing", "unreadable", "ambiguous"};
   return outcomes.at(static_cast<size_t>(value.status));
}

std::string normal(Kind kind,
                   const std::string& text,
                   DateOrder order = DateOrder::Unknown,
                   const std::vector<std::string>& markers = {}) {
   return outcome_of(read_cell(Normalizer({kind}, {{order}}, markers), text));
}

Value value_as(const std::string& kind, const std::string& text, const Conventions& conventions = {}) {
   return read_cell(Normalizer(parse_keys("x:" + kind).at(0).at(0).form, conventions, {}), text);
}

void expect_forms(const std::string& kind, Forms forms, const Conventions& conventions = {}) {
   for(const auto& [text, form] : forms) {
      EXPECT_EQ(outcome_of(value_as(kind, text, conventions)), form) << text << " as " << kind;
   }
}

TEST(Normalizing, Text) {
   EXPECT_EQ(normal(Kind::Text, "\u00A0 Zoe\u0308 \t\r\nSTRAßE\u200B\0"s), "zoë strasse");
   EXPECT_EQ(normal(Kind::Text, "Ｏ’Neil–ﬁsh ΟΔΟΣ"), "o'neil-fish οδοσ");
   EXPECT_EQ(normal(Kind::Text, "M\uFFFDller"), "unreadable");
   EXPECT_EQ(normal(Kind::Text, "a\U000B0000"), "unreadable");
}

TEST(Normalizing, DigitsAndExact) {
   EXPECT_EQ(normal(Kind::Digits, " 007-12.3 ４٥x"), "00712345");
   EXPECT_EQ(normal(Kind::Digits, "555.010.0"), "5550100");
   EXPECT_EQ(normal(Kind::Digits, "1.23457E+11"), "unreadable");
   EXPECT_EQ(normal(Kind::Digits, "123456789.0"), "unreadable");
   EXPECT_EQ(normal(Kind::Exact, " Zoe\u0308  ’\r"), " Zoe\u0308  ’\r");
}

TEST(Normalizing, ADamagedNumberMatchesNoOther) {
   for(const std::string kind : {"digits", "number", "code", "phone"}) {
      for(const char* text : {"501\uFFFD27781", "501\U000B000027781", "501227781.00", "502338892,0", "503,449,903.00",
                              "1.234.567,00", "503 449 903,0", "5.01E8", "XXX-XX-4417", "***-**-4417", "••••4417",
                              "#####4417", "SSN xxx-xx-4417", "50122??81", "#DIV/0!", "Err:502"}) {
         EXPECT_EQ(outcome_of(value_as(kind, text)), "unreadable") << text << " as " << kind;
      }
   }
   expect_forms("digits", {{"501②27781", "unreadable"},
                           {"五01227781", "unreadable"},
                           {"06.12.34.56.00", "0612345600"},
                           {"756.1234.5678.00", "7561234567800"},
                           {"501,000", "501000"},
                           {"123.456.789-00", "12345678900"},
                           {"#12 #34", "1234"},
                           {"12345678X", "12345678"},
                           {"555-0142 x17", "555014217"}});
   expect_forms("exact", {{"#DIV/0!", "#DIV/0!"}});
   expect_forms("text", {{"#DIV/0!", "unreadable"}, {"#N/A", "unreadable"}, {"#1", "#1"}});
}

TEST(Normalizing, NumbersCodesAndParts) {
   expect_forms("number", {{"02139", "2139"}, {"000", "0"}, {"1 000", "1000"}, {"none", "missing"}});
   expect_forms("code", {{"QQ 12-34 c", "qq1234c"}, {"=\"00A123\"", "00a123"}, {"Ж٥", "ж5"}, {"--", "missing"}});
   expect_forms("digits:first5", {{"10027-6902", "10027"}, {"2139", "2139"}, {"XXXXX6902", "unreadable"}});
   expect_forms("digits:last4", {{"501-22-7781", "7781"}, {"XXX-XX-7781", "7781"}, {"***-**-*781", "unreadable"}});
   expect_forms("text:first2", {{"Żółw", "żó"}});
   expect_forms("text:last3", {{"Żółw", "ółw"}});
   expect_forms("date:first7", {{"3 Feb 1980", "1980-02"}});
}

TEST(Normalizing, Names) {
   expect_forms("name", {{"O’Neil-Núñez Jr.", "oneilnunezjr"},
                         {"Łukasz Sørensen", "lukaszsorensen"},
                         {"Æsa Đinh", "aesadinh"},
                         {"Yıldız İpek", "yildizipek"},
                         {"Kaʻai", "kaai"},
                         {"Παπαδόπουλος", "παπαδοπουλοσ"},
                         {"Фёдоров Андре́й", "федоровандрей"},
                         {"مُحَمَّد", "محمد"},
                         {"ｶﾞﾄｰ", "ガトー"},
                         {"カトー", "カトー"},
                         {"कुमार", "कुमार"},
                         {"김 민수", "김민수"},
                         {"N??ez", "unreadable"},
                         {"M\uFFFDller", "unreadable"},
                         {" - ", "missing"}});
   EXPECT_EQ(normal(Kind::Name, "Na", DateOrder::Unknown, {"N/A"}), "na");
   expect_forms("soundex", {{"Robert", "R163"},
                            {"Rupert", "R163"},
                            {"Ashcraft", "A261"},
                            {"Tymczak", "T522"},
                            {"Pfister", "P236"},
                            {"Honeyman", "H555"},
                            {"Lee", "L000"},
                            {"d'Évreux", "D162"},
                            {"Иван", "unreadable"},
                            {"42", "missing"}});
}

TEST(Normalizing, SoundexSpellsRareLatinLetters) {
   expect_forms("soundex", {{"Məmmədli", "M534"},
                            {"Mammadli", "M534"},
                            {"Əliyev", "A410"},
                            {"Ɔsɛe", "O200"},
                            {"Aɣbo", "A210"},
                            {"Ǯiga", "Z200"},
                            {"Saʔid", "S300"},
                            {"ǃXoma", "X500"}});
   expect_forms("name", {{"Məmmədli", "məmmədli"}});
}

TEST(Normalizing, Phones) {
   expect_forms("phone",
                {{"(202) 555-0141 ext. 7", "+12025550141"},
                 {"011 44 20 7946 0958", "+442079460958"},
                 {"0044 20 7946 0958", "+442079460958"},
                 {"555-0141", "unreadable"},
                 {"555-0141 fax", "unreadable"},
                 {"555-0141 fax ext. 7", "unreadable"},
                 {"Tel: +49 30 123456 home", "unreadable"},
                 {"Phone: +49 30 123456 extension 56", "+4930123456"},
                 {"none", "missing"}},
                {.region = "us"});
   expect_forms("phone", {{"020 7946 0958", "+442079460958"}}, {.region = "GB"});
   expect_forms("phone", {{"+44 (0)20 7946 0958", "+442079460958"}});
   EXPECT_THAT(value_as("phone", "202 555 0141").text, HasSubstr("--region"));
   EXPECT_THAT(error_of([] { value_as("phone", "", {.region = "UK"}); }), HasSubstr("unknown region 'UK'"));
}

TEST(Normalizing, APhoneNumberThatLostItsPlusIsNoOtherNumber) {
   expect_forms("phone",
                {{"4915112345678", "unreadable"},
                 {"49 151 12345678", "unreadable"},
                 {"447911123456", "unreadable"},
                 {"33199001234", "unreadable"},
                 {"12025550141", "unreadable"},
                 {"4930123456", "+4930123456"},
                 {"0151 12345678", "+4915112345678"},
                 {"0331 99001234", "+4933199001234"},
                 {"15123456789", "+4915123456789"}},
                {.region = "DE"});
   expect_forms("phone", {{"62812345678", "unreadable"}}, {.region = "ID"});
   expect_forms("phone", {{"468123456", "unreadable"}}, {.region = "SE"});
   EXPECT_THAT(value_as("phone", "4915112345678", {.region = "DE"}).text, HasSubstr("lost its +"));

   // With a plus these would be numbers abroad too, but they have the usual length at home.
   expect_forms("phone", {{"6463456789", "+16463456789"}}, {.region = "US"});
   expect_forms("phone", {{"2034567890", "+442034567890"}}, {.region = "GB"});
   expect_forms("phone", {{"6581234567", "+916581234567"}}, {.region = "IN"});
}

TEST(Normalizing, TwoPhoneNumbersInACellAreNotOne) {
   for(const char* text :
       {"030 123456 / 654321", "030 123456 654321", "030 12345/54321", "030 12345 or 54321", "030 123456, 654321",
        "0049 30 123456; 654321", "+1 202 555 0141;2025550142", "+1 202 555 0141 /x 202 555 0142"}) {
      expect_forms("phone", {{text, "unreadable"}}, {.region = "DE"});
   }
   expect_forms("phone",
                {{"030/123456", "+4930123456"},
                 {"089/123/45678", "+498912345678"},
                 {"0049 33203 / 12345", "+493320312345"},
                 {"030 123456/78", "+493012345678"},
                 {"030 123456, 12", "+4930123456"},
                 {"030 123456 x12345", "+4930123456"},
                 {"030 123456, ext. 12345", "+4930123456"}},
                {.region = "DE"});
}

TEST(Normalizing, TwoZerosMeanAbroadInEveryRegion) {
   for(const char* region : {"", "AU", "JP", "KR", "US", "DE", "BR", "RU", "SG", "TW", "ID", "HK", "NG", "KE"}) {
      SCOPED_TRACE(region);
      expect_forms("phone",
                   {{"0033 1 99 00 12 34", "+33199001234"},
                    {"Tel. (0033) 1 99 00 12 34", "+33199001234"},
                    {"0044 20 7946 0958", "+442079460958"},
                    {"001 202 555 0141", "+12025550141"},
                    {"0086 138 0013 8000", "+8613800138000"},
                    {"0033 1 99 00", "unreadable"}},
                   {.region = region});
   }
   expect_forms("phone", {{"0011 44 20 7946 0958", "+442079460958"}}, {.region = "AU"});
   expect_forms("phone", {{"010 44 20 7946 0958", "+442079460958"}}, {.region = "JP"});
   expect_forms("phone", {{"002 1 202 555 0141", "+12025550141"}}, {.region = "KR"});
}

TEST(Normalizing, EmailAddresses) {
   for(const char* text : {" Ben@Example.ORG\u00A0", "ben @ example.org", "MAILTO:ben@example.org?subject=Hi",
                           "Ben Oxley <ben@example.org>", "\"Oxley, Ben\" <mailto:ben@example.org>;",
                           "ben@example.org <ben@example.org>", "ben@example.org."}) {
      expect_forms("email", {{text, "ben@example.org"}});
   }
   for(const char* text : {"declined", "ben@", "@example.org", "ben@example", "Ben ben@example.org", "ben@exa mple.org",
                           "a@example.org; b@example.org", "a@example.org, Ben <b@example.org>", "ben@example..org",
                           "A <a@example.org>, B <b@example.org>", "Ben <ben@example.org"}) {
      expect_forms("email", {{text, "unreadable"}});
   }
   expect_forms("email", {{"Eve@BÜCHER.example", "eve@xn--bcher-kva.example"},
                          {"eve@xn--bcher-kva.example", "eve@xn--bcher-kva.example"},
                          {"eve@straße.example", "eve@xn--strae-oqa.example"},
                          {"B.Oxley+x@gmail.com", "b.oxley+x@gmail.com"},
                          {"none@none.example", "missing"}});
}

TEST(Normalizing, DoubtsOnlyWhatIsDoubtful) {
   const auto expect = [](Doubt doubt, const std::string& kind, std::initializer_list<const char*> texts) {
      for(const char* text : texts) {
         const Value value = value_as(kind, text);
         EXPECT_TRUE(value.is_usable() && value.doubt == doubt) << text << " as " << kind;
      }
   };
   expect(Doubt::Filler, "text", {"NULL", "\\N", "NaN", "None", "--", "XXX", "John Doe", "000-00-0000", "9999-12-31"});
   expect(Doubt::Filler, "digits:last4", {"0", "111-11-1111"});
   expect(Doubt::Filler, "date", {"1 Jan 1900", "1899-12-30"});
   expect(Doubt::PossibleFiller, "date", {"1970-01-01"});
   expect(Doubt::Spreadsheet, "exact", {"4417021.0", "4.41702E+11", "=\"007\""});
   expect(Doubt::Garbled, "text", {"MÃ¼ller", "Oâ€™Neil", "Ð˜Ð²Ð°Ð½", "Jos?"});
   expect(Doubt::DroppedLetters, "number", {"QQ123456C"});
   expect(Doubt::DroppedMask, "digits:last4", {"501-22-778*", "501-22-77•1"});
   expect(Doubt::Utc, "date", {"1984-05-16T22:00:00Z", "1984-05-16 10:00 pm +00:00"});
   expect(Doubt::None, "text",
          {"Na", "Null", "Nan", "JOÃO", "Åsa", "Ångström", "2222", "11", "4.5", "Baby", "female", "Doe", "Twining", "B",
           "R&D", "Tarn & Oxley; Ltd", "501-22-7781", "19800203"});
   expect(Doubt::Filler, "name", {"Baby Boy", "BABYGIRL", "Twin A", "Trauma 12", "Unidentified Male", "Baby of Ada"});
   expect(Doubt::Filler, "email", {"noemail@example.org"});
   expect(Doubt::Garbled, "name", {"O&#39;Quill", "Tarn&nbsp;", "M&uuml;ller"});
   expect(Doubt::Escaped, "text", {"O\\'Quill"});
   expect(Doubt::DateAsText, "text", {"1961-04-19", "03.04.1961", "19 April 1961"});
   expect(Doubt::None, "date", {"1984-05-17T00:00:00Z", "1984-05-17T22:00:00+02:00", "1984-05-17 22:00"});
}

TEST(Normalizing, DatesInATimeZone) {
   expect_forms("date",
                {{"1984-05-16T22:00:00Z", "1984-05-17"},
                 {"1984-05-16T21:59:59.9Z", "1984-05-16"},
                 {"1990-11-22T22:30Z", "1990-11-22"},
                 {"19840516183000-0500", "1984-05-17"},
                 {"5/16/1984 11:00 PM GMT", "1984-05-17"},
                 {"1984-05-17T01:00+09:00", "1984-05-16"},
                 {"Wed May 16 22:00:00 UTC 1984", "1984-05-17"},
                 {"1984-05-16 23:00:00 +0000 UTC", "1984-05-17"},
                 {"1984-05-16 23:00", "1984-05-16"},
                 {"1984-05-16-11:00", "1984-05-16"}},
                {{.time_zone = "Europe/Berlin"}});
   EXPECT_THAT(error_of([] { value_as("date", "", {{.time_zone = "Berlin"}}); }), HasSubstr("unknown zone"));
}

TEST(Normalizing, ZonesAreTheSystems) {
   const auto expect = [](const char* zone, const char* time, const char* date) {
      expect_forms("date", {{time, date}}, {{.time_zone = zone}});
   };
   expect("Europe/Amsterdam", "1935-07-16T22:45:00Z", "1935-07-17");
   expect("Africa/Cairo", "2024-07-16T21:30:00Z", "2024-07-17");
   for(const char* zone : {"PST", "US/Pacific", "GMT-7"}) {
      expect(zone, "2024-07-17T06:59:00Z", "2024-07-16");
      expect(zone, "2024-07-17T07:00:00Z", "2024-07-17");
   }
   expect("Asia/Calcutta", "2024-07-16T18:30:00Z", "2024-07-17");
   for(const char* zone : {"BST", "IST", "AST"}) {
      EXPECT_THAT(error_of([&] { value_as("date", "", {{.time_zone = zone}}); }), HasSubstr("several zones"));
   }
   for(const char* zone : {"localtime", "/etc/localtime", "Europe/../UTC", "Europe"}) {
      EXPECT_THAT(error_of([&] { value_as("date", "", {{.time_zone = zone}}); }), HasSubstr("unknown zone"));
   }
   expect_forms("date",
                {{"2024-07-17 02:30 Africa/Cairo", "2024-07-16"},
                 {"2024-07-17 02:30 BST", "unreadable"},
                 {"2024-07-16 20:30 EDT", "2024-07-17"},
                 {"2024-07-16 20:30 GMT-03:00", "2024-07-16"}},
                {{.formats = {"yyyy-MM-dd HH:mm VV", "yyyy-MM-dd HH:mm z"}, .time_zone = "UTC"}});
}

TEST(Normalizing, AZoneWithoutSummerTimeIsNoPlace) {
   const auto error_in = [](const char* zone) {
      return error_of([&] { value_as("date", "", {{.time_zone = zone}}); });
   };
   EXPECT_THAT(error_in("EST"), HasSubstr("no summer time; give a place, such as America/New_York"));
   EXPECT_THAT(error_in("MST"), HasSubstr("America/Denver"));
   for(const char* zone : {"America/New_York", "EST5EDT"}) {
      expect_forms("date", {{"2001-07-16T04:00:00Z", "2001-07-16"}}, {{.time_zone = zone}});
   }
   // After a time, it says just what it should.
   expect_forms("date", {{"2024-07-16 19:30 EST", "2024-07-17"}},
                {{.formats = {"yyyy-MM-dd HH:mm z"}, .time_zone = "UTC"}});
}

TEST(Normalizing, AFormatTakesOneDigitOnEveryRelease) {
   expect_forms("date", {{"7-May-84", "1984-05-07"}, {"5/11/1984", "1984-11-05"}, {"05/1/1984", "1984-01-05"}},
                {{.formats = {"dd-MMM-yy", "dd/MM/yyyy", "MM/dd/yyyy"}, .century_start = 1925}});
   expect_forms("date", {{"5111984", "1984-11-05"}, {"511984", "unreadable"}}, {{.formats = {"ddMMyyyy"}}});
   expect_forms("date", {{"19841101 9h5", "1984-11-01"}, {"1984111 9h5", "unreadable"}},
                {{.formats = {"yyyyMMdd HH'h'mm"}}});
   EXPECT_THAT(value_as("date", "29254").text, HasSubstr("a spreadsheet's day number"));
}

TEST(Normalizing, DatesInAFormat) {
   expect_forms("date",
                {{"17-MAY-84", "1984-05-17"},
                 {"01-jan-25", "1925-01-01"},
                 {"31-Dec-24", "2024-12-31"},
                 {"11/23/90", "1990-11-23"},
                 {"31-Feb-84", "unreadable"},
                 {"17-May-84 x", "unreadable"},
                 {"1984-05-17", "1984-05-17"},
                 {"23/11/1990", "unreadable"}},
                {{.formats = {"dd-MMM-yy", "MM/dd/yy"}, .century_start = 1925}});
   expect_forms("date",
                {{"17. Mai 1984", "1984-05-17"}, {"3. März 1500", "1500-03-03"}, {"3. listopada 1984", "ambiguous"}},
                {{.formats = {"d. MMMM yyyy"}}});
   expect_forms("date", {{"3. listopada 1984", "1984-11-03"}}, {{.formats = {"d. MMMM yyyy"}, .locale = "pl"}});
   expect_forms("date", {{"16|05|1984 18h -0500", "1984-05-17"}},
                {{.formats = {"dd|MM|yyyy HH'h' Z"}, .time_zone = "Europe/Berlin"}});
   for(const char* pattern : {"dd/mm/yyyy", "DD/MM/YYYY", "MM/yyyy"}) {
      EXPECT_THAT(error_of([&] { value_as("date", "", {{.formats = {pattern}}}); }), HasSubstr("M for the month"));
   }
   EXPECT_THAT(error_of([] { value_as("date", "", {{.formats = {"d M y"}, .locale = "klingon"}}); }),
               HasSubstr("unknown language"));
}

TEST(Normalizing, OnlyAFormatThatCanBeMixedUpIsAClueToTheOrder) {
   const Conventions conventions = {{.formats = {"dd/MM/yy", "yyyy-MM-dd", "d MMM yyyy"}}};
   EXPECT_EQ(value_as("date", "23/11/90", conventions).clue, OrderClue::Fits);
   EXPECT_EQ(value_as("date", "11/23/90", conventions).clue, OrderClue::Contradicts);
   for(const char* text : {"05/07/84", "31/31/84", "1990-11-23", "23 Nov 1990"}) {
      EXPECT_EQ(value_as("date", text, conventions).clue, OrderClue::None) << text;
   }
}

TEST(FrequentValues, FindsAFillerAmongManyValuesButNoCommonName) {
   FrequentValues with_filler(1024);
   FrequentValues names(1024);
   std::mt19937_64 random(3);
   for(size_t line = 1; line <= 100'000; ++line) {
      with_filler.add(line % 40 == 0 ? 7 : random(), line);
      // Zipf's law: the commonest name is twice as common as the next.
      names.add(100'000 / (1 + random() % 100'000) * 0x9E3779B97F4A7C15, line);
   }
   ASSERT_EQ(with_filler.outliers().size(), 1);
   EXPECT_EQ(with_filler.outliers()[0].lines[0] % 40, 0);
   EXPECT_THAT(with_filler.outliers()[0].count, ::testing::AllOf(::testing::Gt(2300), ::testing::Le(2500)));
   EXPECT_THAT(names.outliers(), ::testing::IsEmpty());
}

TEST(Normalizing, MissingValues) {
   const std::vector<std::string> markers = {"N/A", "000-00-0000", "1900-01-01"};
   for(const Kind kind : {Kind::Text, Kind::Digits, Kind::Exact, Kind::Date}) {
      for(const char* text : {"", " \u00A0", " n/a "}) {
         EXPECT_EQ(normal(kind, text, DateOrder::Unknown, markers), "missing") << name_of({kind}) << text;
      }
   }
   EXPECT_EQ(normal(Kind::Digits, "none"), "missing");
   EXPECT_EQ(normal(Kind::Digits, "000000000", DateOrder::Unknown, markers), "missing");
   EXPECT_EQ(normal(Kind::Date, "1 Jan 1900", DateOrder::Unknown, markers), "missing");
   EXPECT_EQ(normal(Kind::Text, "N/A"), "n/a");
}

TEST(Normalizing, SpellingsOfADate) {
   for(const char* text :
       {"1980-02-03", "1980/2/3", "1980.02.03.", "19800203", "3 Feb 1980", "03FEB1980", "3. February 1980",
        "Feb. 3rd, 1980", "Sunday, 3rd of February 1980", "1980-Feb-03", "1980年2月3日", "１９８０-02-03",
        "1980-02-03T23:30:00.5-05:00", "1980-02-03 12:00 AM", "19800203T000000Z", "198002031230", "03FEB1980:0:00"}) {
      for(const DateOrder order : {DateOrder::Unknown, DateOrder::DayFirst, DateOrder::MonthFirst}) {
         EXPECT_EQ(normal(Kind::Date, text, order), "1980-02-03") << text;
      }
   }
   EXPECT_EQ(normal(Kind::Date, "2000-02-29"), "2000-02-29");
}

TEST(Normalizing, NeverGuessesTheOrderOfADate) {
   for(const char* text : {"03/02/1980", "3.2.1980", "03-02-1980 10:00", "03021980"}) {
      EXPECT_EQ(normal(Kind::Date, text), "ambiguous");
      EXPECT_EQ(normal(Kind::Date, text, DateOrder::DayFirst), "1980-02-03");
      EXPECT_EQ(normal(Kind::Date, text, DateOrder::MonthFirst), "1980-03-02");
   }
   EXPECT_EQ(normal(Kind::Date, "25/12/1975"), "1975-12-25");
   EXPECT_EQ(normal(Kind::Date, "12251975"), "1975-12-25");
   EXPECT_EQ(normal(Kind::Date, "04/04/1975"), "1975-04-04");
   EXPECT_EQ(normal(Kind::Date, "12/25/1975", DateOrder::DayFirst), "unreadable");
   EXPECT_EQ(normal(Kind::Date, "20121112", DateOrder::DayFirst), "2012-11-12");
}

TEST(Normalizing, WhatIsNoDate) {
   for(const char* text :
       {"1900-02-29", "1980-13-01", "1980-00-00", "00000000", "9999-12-31", "3/2/80", "800203", "29254", "Feb 1980",
        "february", "3 ma 1980", "1980-02-03 or 04", "1980-02-03-04", "1980-02-03 - 1980-02-05", "1980-258-03",
        "c. 1980-02-03", "99999999999999999999-1-1", "-"}) {
      EXPECT_EQ(normal(Kind::Date, text, DateOrder::DayFirst), "unreadable") << text;
   }
}

TEST(Keys, AreParsed) {
   const MatchKey key = parse_keys("Name\\, full, born : date,a:b:exact,ssn:Digits:LAST4").at(0);
   EXPECT_EQ(kinds_of(key), "text,date,exact,digits:last4");
   EXPECT_EQ(key.at(0).column, "Name, full");
   EXPECT_EQ(key.at(2).column, "a:b");
   EXPECT_EQ(parse_keys("date of birth").at(0).at(0).column, "date of birth");
   for(const auto& [text, error] : Forms{{"born:dat", "unknown kind 'dat'"},
                                         {"a:text:last0", "unknown kind"},
                                         {"a:last4", "unknown kind"},
                                         {"a,,b", "empty"},
                                         {"any 0 of a,b", "no match key"},
                                         {"any 3 of a,b", "no match key"},
                                         {"any 2 of a,b,A", "twice"},
                                         {"any 4 of a,b,c,d,e,f,g,h,i,j", "limit of 128"}}) {
      EXPECT_THAT(error_of([text = text] { parse_keys(text); }), HasSubstr(error));
   }
}

TEST(Keys, AnyKOfIsEveryKInOrderAndIsFoundAgain) {
   std::vector<std::string> names;
   for(const MatchKey& key : parse_keys("any 2 of a,b:date,c")) {
      names.push_back(columns_of(key));
   }
   EXPECT_THAT(names, ::testing::ElementsAre("a,b:date", "a,c", "b:date,c"));

   const std::vector<std::string> given = {"x", "y", "a,b,z", "any 3 of a,b,c,d,e,f,g,h", "any 2 of a,b,c", "a,b"};
   std::vector<MatchKey> keys;
   for(const std::string& text : given) {
      std::ranges::copy(parse_keys(text), std::back_inserter(keys));
   }
   EXPECT_EQ(keys.size(), 3 + 56 + 3 + 1);
   names.clear();
   for(const MatchKeyGroup& group : group_keys(keys)) {
      names.push_back(name_of(group));
   }
   EXPECT_EQ(names, given);
}

}  // namespace

}  // namespace pkeet::tables
