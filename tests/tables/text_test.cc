#include "examples/tables/base64.h"
#include "examples/tables/csv_writer.h"
#include "examples/tables/normalizer.h"
#include "examples/tables/plain_table.h"
#include "tests/support/on_every_target.h"
#include "tests/tables/support.h"

#include <botan/base64.h>

#include <random>

namespace pkeet::tables {

namespace {

using namespace std::string_literals;
using botan_pkeet::testing::target_names;
using testing::HasSubstr;
using testing::StartsWith;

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

/// Each row as "id|name", or as its line and fault.
std::string rows_of(Input input, const ReadOptions& options = {}, const std::string& name = "name") {
   Notes notes;
   PlainTable table(std::move(input), options, {"id", name}, notes);
   std::string rows;
   for(Record row; table.read(row);) {
      rows += row.fault.empty()
                 ? id_in(row.cells[table.position_of("id")]) + "|" + row.cells[table.position_of(name)].text + "\n"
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
   EXPECT_THAT(refusal_of("PK\x03\x04"), HasSubstr("save the table as CSV"));
   EXPECT_THAT(refusal_of("id,name\n1,a\nname,id\nb,2\n"), StartsWith("t.csv: line 3: a second header"));
   EXPECT_EQ(refusal_of("id,\"name\n1,a\n"), "t.csv: line 1: unclosed quote");
   EXPECT_EQ(refusal_of("id,name\n1,\"a\n2,b\n"), "t.csv: line 2: unclosed quote");
   EXPECT_THAT(refusal_of("id,name\n1,\"a\n2,\"b\"\n"), StartsWith("t.csv: line 2: unclosed quote"));
}

TEST(Reading, ADamagedRowDoesNotStopTheRest) {
   EXPECT_THAT(rows_of("id,name,x\n1,a,\n2,Smith, Jr,\n3\n4,\"b\"c,\n5,d,\n"),
               testing::MatchesRegex("1\\|a\n3: 4 cells .*\n4: 1 cell .*\n5: text follows .*\n5\\|d\n"));
   const std::u16string lone_surrogate = {u'1', u',', 0xD800, u'x', u'\n'};
   EXPECT_THAT(rows_of(utf16(u"\uFEFFid,name\n" + lone_surrogate + u"2,b\n", false)),
               testing::MatchesRegex("2: some bytes .*\n2\\|b\n"));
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
      ASSERT_EQ(rows_of(line + "z"), (text + "|").append(text).append("\n"));
   }
}

/// The normal form, or what became of the value.
std::string normal(Kind kind,
                   const std::string& text,
                   DateOrder order = DateOrder::Unknown,
                   const std::vector<std::string>& markers = {}) {
   const Value value = Normalizer(order, markers).normalize(kind, text);
   const std::array<std::string, 4> outcomes = {value.text, "missing", "unreadable", "ambiguous"};
   return outcomes.at(static_cast<size_t>(value.status));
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

TEST(Normalizing, MissingValues) {
   const std::vector<std::string> markers = {"N/A", "000-00-0000", "1900-01-01"};
   for(const Kind kind : {Kind::Text, Kind::Digits, Kind::Exact, Kind::Date}) {
      for(const char* text : {"", " \u00A0", " n/a "}) {
         EXPECT_EQ(normal(kind, text, DateOrder::Unknown, markers), "missing") << name_of(kind) << text;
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
   const Key key = parse_key("Name\\, full, born : date,a:b:exact");
   EXPECT_EQ(kinds_of(key), "text,date,exact");
   EXPECT_EQ(key.at(0).column, "Name, full");
   EXPECT_EQ(key.at(2).column, "a:b");
   EXPECT_THAT(error_of([] { parse_key("born:dat"); }), HasSubstr("unknown kind 'dat'"));
   EXPECT_THAT(error_of([] { parse_key("a,,b"); }), HasSubstr("empty"));
}

}  // namespace

}  // namespace pkeet::tables
