#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/checks/ids.h"
#include "examples/tables/formats/base64.h"
#include "tests/tables/fixture.h"

#include <future>
#include <numeric>

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;
using parallel::run_pipeline;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

TEST(Pipeline, KeepsTheOrderWhenALaterRowFinishesFirst) {
   std::promise<void> later_row_done;
   int next = 0;
   std::vector<int> written;
   run_pipeline<int>(
      threads, [&](int& row) { return (row = next++) < 3000 ? size_t{1} << 20 : 0; },
      [&](int& row) {
         if(row == 0) {
            later_row_done.get_future().wait();
         } else if(row == 5) {
            later_row_done.set_value();
         }
         row += 10;
      },
      [&](int row) { written.push_back(row); });

   std::vector<int> expected(3000);
   std::iota(expected.begin(), expected.end(), 10);
   EXPECT_EQ(written, expected);
}

TEST(Pipeline, AnExceptionInAnyStageEndsAnEndlessInput) {
   for(const std::string failing : {"read", "work", "write"}) {
      const auto visit = [&](const std::string& stage, int row) {
         if(stage == failing && row == 500) {
            throw TableError(stage);
         }
      };
      int next = 0;
      const auto read = [&](int& row) {
         visit("read", row = next++);
         return size_t{1};
      };
      EXPECT_EQ(error_of([&] {
                   run_pipeline<int>(threads, read, std::bind_front(visit, "work"), std::bind_front(visit, "write"));
                }),
                failing);
   }
}

/// Where a line starts, counting from 1.
size_t start_of_line(const std::string& table, size_t line) {
   return line == 1 ? 0 : table.find('\n', start_of_line(table, line - 1)) + 1;
}

class BothFormats : public Tables, public ::testing::WithParamInterface<Format> {
   protected:
      BothFormats() { format = GetParam(); }
};

INSTANTIATE_TEST_SUITE_P(, BothFormats, ::testing::Values(Format::Ciphertexts, Format::Batches), [](const auto& test) {
   return std::to_string(static_cast<int>(test.param));
});

TEST_P(BothFormats, JoinIsThePlaintextJoinInTheOrderOfTheInput) {
   const size_t rows = 45;
   std::string a = "id,x,y\n";
   std::string b = "id,p,q\n";
   std::string expected;
   for(size_t i = 0; i < rows; ++i) {
      a += std::to_string(i) + "," + std::to_string(i % 31) + "," + std::to_string(i % 13) + "\n";
      b += std::to_string(i) + "," + std::to_string(i % 7) + "," + std::to_string(i % 17) + "\n";
      for(size_t j = 0; j < rows; ++j) {
         expected += i % 31 == j % 7 || i % 13 == j % 17 ? std::to_string(i) + "," + std::to_string(j) + "\n" : "";
      }
   }
   EXPECT_EQ(join(encrypt(a, {"x", "y"}), encrypt(b, {"p", "q"}, 1)), expected);
   EXPECT_EQ(refused, 0);
}

TEST_P(BothFormats, FieldsDoNotRunTogether) {
   EXPECT_EQ(join(encrypt("id,x,y\n1,ab,c\n2,\"a,b\",c\n3,aÿb,c\n", {"x:exact,y:exact"}),
                  encrypt("id,x,y\n4,a,bc\n5,a,\"b,c\"\n6,a,bÿc\n7,ab,c\n", {"x:exact,y:exact"})),
             "1,7\n");
}

TEST_P(BothFormats, MissingAndUnreadableValuesMatchNothingAndAreCounted) {
   const std::string table =
      encrypt("id,x,born\n1,,1980-01-01\n2,n/a,1980-01-01\n3,a,1980-02-30\n4,a,1980-01-01\n,a,1980-01-01\n6,a\n",
              {"x,born:date"});
   EXPECT_EQ(refused, 2);
   EXPECT_EQ(notes.take(),
             "t.csv: line 4: column 'born': not a date\n"
             "t.csv: line 6: the id is empty\n"
             "t.csv: line 7: 2 cells where the header has 3\n"
             "t.csv: 6 rows read, 3 skipped, 2 refused; 1 value unreadable\n");
   EXPECT_EQ(join(table, table), "4,4\n");
}

TEST_P(BothFormats, AnAmbiguousDateStopsTheWork) {
   EXPECT_THAT(error_of([&] { encrypt("id,born\n1,25/12/1975\n2,03/02/1980\n", {"born:date"}); }),
               AllOf(StartsWith("t.csv: line 3: column 'born'"), HasSubstr("--date-order")));
}

TEST_P(BothFormats, KeysArePairedByTheirKinds) {
   const std::string a = encrypt("id,x,n\n1,a,\n2,,7\n3,8,\n", {"x", "n:digits"});
   EXPECT_EQ(join(a, encrypt("id,x,n\n4,,7\n5,a,8\n", {"n:digits", "x"})), "1,5\n2,4\n");
}

TEST_F(Tables, PartiesWhoDisagreeGetAnError) {
   const std::string plain = "id,x,y\n1,7,8\n";
   const std::string text = encrypt(plain, {"x"});
   const std::string digits = encrypt(plain, {"x:digits"});
   const auto error_against = [&](const std::string& other) { return error_of([&] { join(text, other); }); };
   EXPECT_THAT(error_against(digits), HasSubstr("a.csv has (text) and b.csv has (digits)"));
   EXPECT_THAT(error_against(encrypt(plain, {"x", "y"})), HasSubstr("b.csv has (text) (text)"));

   const auto is_wrong_context = StartsWith("a.csv and b.csv: wrong context");
   EXPECT_THAT(error_against("id,pkeet-v1/x:text\n" + without_header(digits)), is_wrong_context);
   agreement = {"label", {}};
   EXPECT_THAT(error_against(encrypt(plain, {"x"})), is_wrong_context);
   agreement = {"", Botan::secure_vector<uint8_t>(16, 1)};
   EXPECT_THAT(error_against(encrypt(plain, {"x"})), is_wrong_context);
   EXPECT_THAT(error_of([&] { decrypt(text); }), StartsWith("t.csv: line 2: wrong context"));
}

TEST_P(BothFormats, CrossedColumnsAreWarnedOf) {
   const std::string plain = "id,x,y\n1,a,b\n";
   EXPECT_EQ(join(encrypt(plain, {"x,y"}), encrypt(plain, {"y,x"})), "");
   EXPECT_THAT(notes.take(), HasSubstr("warning: 'x' of a.csv is compared with 'y' of b.csv"));
}

TEST_F(Tables, OneFileMayHoldRowsUnderSeveralKeysAndSets) {
   const std::string rotated =
      encrypt("id,x\n1,a\n", {"x"}) + encrypt("id,x\n2,b\n1,a\n", {"x"}, 1) + encrypt("id,x\n3,c\n4,d\n", {"x"}, 2);
   const std::string other = encrypt("id,x\n7,a\n8,b\n9,c\n", {"x"});
   EXPECT_EQ(join(rotated, other, 3), "1,7\n2,8\n3,9\n");
   EXPECT_THAT(notes.take(), HasSubstr("warning: a.csv: line 5: duplicate id"));

   EXPECT_EQ(join(rotated, other, 2), "1,7\n2,8\n");
   EXPECT_EQ(refused, 2);
   EXPECT_THAT(notes.take(), HasSubstr("a.csv: line 7 to line 8: wrong key"));
   EXPECT_EQ(decrypt(rotated), "id,x\n1,a\n2,b\n1,a\n");
   EXPECT_THAT(error_of([&] { join(other + encrypt("id,y\n5,a\n", {"y"}), other); }),
               StartsWith("a.csv: line 5: a second header differs"));
}

TEST_F(Tables, DamagedRowsAreReportedAndTheRestMatched) {
   const std::string whole = encrypt("id,x\n2,b\n3,c\n4,d\n5,e\n6,f\n7,g\n8,h\n", {"x"});
   std::string damaged = whole;
   damaged.erase(start_of_line(damaged, 7) + 1, 1);
   damaged.erase(start_of_line(damaged, 6) + 100, 4000);
   damaged[start_of_line(damaged, 5) + 100] = '\xE9';
   damaged[start_of_line(damaged, 4) + 100] = '*';
   char& flipped = damaged[start_of_line(damaged, 3) + 9000];
   flipped = flipped == 'A' ? 'B' : 'A';
   agreement.label = "another";
   damaged += without_header(encrypt("id,x\n9,b\n", {"x"})) + "10,\n";

   EXPECT_EQ(join(damaged, whole), "2,2\n8,8\n");
   EXPECT_EQ(refused, 7);
   const std::string reported = notes.take();
   for(const char* line : {"3: ", "4: damaged", "5: some bytes", "6: truncated", "7: 1 cell", "9: wrong context",
                           "10: the row has no ciphertext"}) {
      EXPECT_THAT(reported, HasSubstr(std::string("a.csv: line ") + line));
   }
   EXPECT_THAT(reported, HasSubstr("a.csv: 9 rows read, 0 skipped, 7 refused"));
}

TEST_F(Tables, OutputThatIsCutOffEndsWithAWholeLine) {
   for(const std::string second_key : {"b", ""}) {
      std::string plain = "id,x,y\n";
      for(int row = 0; row < 20; ++row) {
         plain += std::to_string(row) + ",a," + second_key + "\n";
      }
      std::string first_write;
      const auto fail_later = [&](std::string_view text) {
         first_write = first_write.empty() ? text : throw TableError("full");
      };
      const Selection selection = {"id", parse_keys("any 1 of x,y")};
      EXPECT_EQ(error_of([&] {
                   encrypt_table({{}, threads, fail_later, notes}, input_of(plain), selection, key(0), {}, format);
                }),
                "full");
      EXPECT_THAT(first_write, EndsWith("\n"));
      EXPECT_EQ(lines_of(decrypt(first_write + encrypt(plain, {"any 1 of x,y"}))).size(),
                lines_of(first_write).size() + 20);
      EXPECT_EQ(refused, 0);
   }
}

TEST_F(Tables, OnlyTheIdAndKeptColumnsAreInTheClear) {
   kept = {"ward"};
   const std::string table = encrypt("secret,id,x,ward\nhidden!,=1,SOME Name!,\"a\n\"\"b\"\n", {"x"});
   EXPECT_THAT(table, StartsWith("id,ward,pkeet-v1/x:text\n\"'=1\",\"a\n\"\"b\",UEtFV"));
   EXPECT_THAT(table, Not(HasSubstr("!")));
   EXPECT_EQ(decrypt(table), "id,ward,x\n\"'=1\",\"a\n\"\"b\",some name!\n");
   EXPECT_EQ(join(table, table), "\"'=1\",\"'=1\"\n");

   kept = {"x"};
   encrypt("id,x\n1,a\n", {"x"});
   EXPECT_THAT(notes.take(), HasSubstr("'x': part of a match key, but --id or --keep also writes it unencrypted"));
}

TEST_P(BothFormats, DecryptedValuesCanBeEncryptedAgain) {
   const std::string long_value(300, 'z');
   const std::vector<std::string> on = {"a/%2F:exact,born:date", "born:digits"};
   const std::string table = encrypt("id,a/%2F,born\n1,=A1,3 Feb 1980\n2," + long_value + ",19800203\n3,,7\n", on);
   const std::string plain = decrypt(table);
   EXPECT_EQ(plain,
             "id,a/%2F,born,born_2\n1,\"'=A1\",1980-02-03,31980\n2," + long_value + ",1980-02-03,19800203\n3,,,7\n");
   EXPECT_EQ(decrypt(encrypt(plain, {on[0], "born_2:digits"}, 1)), plain);
}

TEST_P(BothFormats, DuplicatesAreEachPairOnce) {
   const std::string table = encrypt("id,x,y\n1,a,p\n2,b,q\n3,a,p\n4,a,q\n5,,r\n6,,s\n5,c,r\n", {"x", "y"});
   EXPECT_THAT(notes.take(), HasSubstr("warning: t.csv: line 8: duplicate id"));
   EXPECT_EQ(duplicates(table), "id_a,id_b\n1,3\n1,4\n2,4\n3,4\n");
}

TEST_F(Tables, IdsAreNumberedInOrderOfFirstAppearance) {
   Ids ids;
   std::map<std::string, Ordinal> known;
   std::vector<Ordinal> expected;
   for(size_t row = 0; row < 3000; ++row) {
      const std::string id = std::to_string(row * row % 1009) + std::string(row % 2 * 20, 'x');
      ids.add(id, row + 2);
      expected.push_back(known.try_emplace(id, static_cast<Ordinal>(known.size())).first->second);
   }
   ids.finish(threads, "t.csv", matched_as_one, notes);
   for(Ordinal place = 0; place < expected.size(); ++place) {
      EXPECT_EQ(ids.number_at(place), expected[place]);
   }
   EXPECT_THAT(notes.take(), HasSubstr("line 1012: duplicate id (1990 such rows in all)"));
   ASSERT_EQ(ids.size(), known.size());
   for(const auto& [id, number] : known) {
      EXPECT_EQ(ids[number], id);
   }
}

TEST_P(BothFormats, SortingLosesNoRow) {
   const std::string other = encrypt("id,x\nb,1\nc,2\nd,3\n", {"x"});
   // The header sorts between "a" and "z".
   Lines lines = lines_of(encrypt("id,x\na,1\nz,2\n", {"x"}) + encrypt("id,x\ny,3\n", {"x"}, 1));
   std::ranges::sort(lines);
   for(size_t round = 0; round < 2 * lines.size(); ++round) {
      EXPECT_EQ(join(other, text_of(lines)), "b,a\nc,z\nd,y\n");
      EXPECT_EQ(refused, 0) << notes.take();
      std::rotate(lines.begin(), lines.begin() + 1, lines.end());
      if(round == lines.size() - 1) {
         std::ranges::reverse(lines);
      }
   }
}

TEST_P(BothFormats, StrayQuotesInAnEncryptedTableLoseNoRow) {
   std::string table = encrypt("id,x\na,1\nb,2\nc,3\n", {"x"});
   table.insert(table.find("\nb,") + 2, "\"").insert(table.find("\na,") + 1, "\"");
   EXPECT_THAT(error_of([&] { decrypt(table); }), HasSubstr("lines that look like rows"));

   kept = {"note"};
   reading.allow_multiline = true;
   table = encrypt("id,note,x\na,\"p\nb,q,r\",1\n", {"x"});
   reading = {};
   EXPECT_EQ(decrypt(table), "id,note,x\na,\"p\nb,q,r\",1\n");
}

TEST_P(BothFormats, BestKeepsAPairOnlyIfNeitherRowHasAnEqualOrBetterOne) {
   const std::vector<std::string> on = {"any 2 of p,q,r,s"};
   const std::string a = encrypt(
      "id,p,q,r,s\nsame,a,b,c,d\ntypo,e,f,g,h\nrival,e,f,1,2\ntied,i,j,k,l\ntwin1,m,n,o,3\ntwin2,m,n,o,4\n", on);
   const std::string b =
      encrypt("id,t,u,v,w\nA,a,b,c,d\nE,e,f,g,5\nI1,i,j,6,7\nI2,8,9,k,l\nM,m,n,o,p\n", {"any 2 of t,u,v,w"});
   matching.scores = true;
   EXPECT_EQ(join(a, b), "same,A,6\ntypo,E,3\nrival,E,1\ntied,I1,1\ntied,I2,1\ntwin1,M,3\ntwin2,M,3\n");
   EXPECT_THAT(notes.take(), EndsWith("refused\ncompared any 2 of p,q,r,s with any 2 of t,u,v,w: 7 pairs\n7 pairs\n"));
   matching.best = true;
   EXPECT_EQ(join(a, b), "same,A,6\ntypo,E,3\n");
   EXPECT_THAT(output, StartsWith("id_a,id_b,score\n"));
   EXPECT_THAT(notes.take(), EndsWith("2 pairs; --best dropped 5\n"));
}

TEST_P(BothFormats, AValueThatManyRowsShareIsReportedOrIgnored) {
   std::string plain = "id,x,y\nreal,p,q\nreal2,r,q\n";
   for(int row = 0; row < 20; ++row) {
      plain += std::to_string(row) + ",see notes,\n";
   }
   const std::string table = encrypt(plain, {"x", "y"});
   EXPECT_THAT(notes.take(), AllOf(HasSubstr("lines 4, 5, 6 and 17 more: one value of x is far more frequent"),
                                   Not(HasSubstr("see notes"))));
   join(table, table);
   EXPECT_THAT(notes.take(), AllOf(HasSubstr("of x, has 20 rows of a.csv"), HasSubstr("400 pairs; --max-repeats"),
                                   HasSubstr("x with x: 402 pairs\ncompared y with y: 4 pairs\n404 pairs")));
   duplicates(table);
   EXPECT_THAT(notes.take(), AllOf(HasSubstr("190 pairs; --max-repeats"), HasSubstr("compared x: 190 pairs")));

   matching.max_repeats = 19;
   EXPECT_EQ(duplicates(table), "id_a,id_b\nreal,real2\n");
   EXPECT_THAT(notes.take(), HasSubstr("ignored: 1 value that more than 19 rows"));
   EXPECT_EQ(join(encrypt("id,x,y\none,see notes,\n", {"x", "y"}), table), "");
   matching.max_repeats = 20;
   EXPECT_EQ(lines_of(duplicates(table)).size(), 192);
}

TEST_P(BothFormats, NoKindOfWarningTakesMoreThanAFewLines) {
   std::string plain = "id,a,b,c,d,e,born\n";
   for(int row = 0; row < 7; ++row) {
      plain += std::to_string(row) + ",NULL,NULL,NULL,NULL,NULL,soon\n";
   }
   encrypt(plain, {"a,b,c,d,e", "born:date"});
   const std::string reported = notes.take();
   EXPECT_EQ(lines_of(reported).size(), 4 + 1 + 3 + 1) << reported;
   EXPECT_THAT(reported, HasSubstr("column 'born': no row has a usable value"));
   EXPECT_THAT(reported, AllOf(HasSubstr("lines 5, 6, 7, 8: column 'born': not a date"), HasSubstr("2 more columns")));
}

TEST_F(Tables, HeadersAreChecked) {
   const auto error_for = [&](const std::string& table) { return error_of([&] { decrypt(table); }); };
   EXPECT_THAT(error_for("id,x\n1,a\n"), StartsWith("t.csv: line 1: not an encrypted table"));
   EXPECT_THAT(error_for("id,pkeet-v9/x:text\n"), HasSubstr("unknown table format 'pkeet-v9'"));
   EXPECT_THAT(error_for("id,pkeet-v1/x:metaphone\n"), HasSubstr("damaged header"));
   EXPECT_THAT(error_for("id,pkeet-v1/x:text,pkeet-v2/y:text\n"), HasSubstr("mixes two formats"));
   EXPECT_THAT(error_for("pkeet-v1/x:text,id\n"), HasSubstr("the first column must be the id"));
   EXPECT_EQ(decrypt("ID;PKEET-V1/X:TEXT\r\n"), "ID,X\n");
}

TEST_F(Tables, TheContextAndMessageAreAsSpecified) {
   agreement = {"study", Botan::secure_vector<uint8_t>(16, 1)};
   const std::string table = encrypt("id,x,y,born\n1,a,B,19800203\n", {"x,born:date", "y,born:date"});
   const size_t start = table.rfind(',') + 1;
   std::vector<uint8_t> ciphertext;
   ASSERT_TRUE(decode_base64(table.substr(start, table.size() - start - 1), ciphertext));

   const PKEET_Context context("pkeet-table/rules-1/text,date/2/study", agreement.secret);
   const auto message = PKEET_Decryptor(key(0), context).decrypt(ciphertext);
   EXPECT_EQ(std::string(message.begin(), message.end()), std::string("b\xFF") + "1980-02-03");
}

}  // namespace

}  // namespace pkeet::tables
