#include "examples/tables/formats/base64.h"
#include "tests/tables/fixture.h"

#include <botan/data_src.h>

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

constexpr const char* three_rows = "id,x,y\n1,a,p\n2,b,q\n3,c,r\n";
constexpr const char* three_pairs = "1,1\n2,2\n3,3\n";

// Where the lines of an encrypted `three_rows` are.
constexpr size_t capsule_row = 1;
constexpr size_t row_2 = 3;
constexpr size_t row_3 = 4;
constexpr size_t end_row = 5;

std::vector<uint8_t> cell_of(const std::string& line, size_t column) {
   size_t start = 0;
   for(; column > 0; --column) {
      start = line.find(',', start) + 1;
   }
   std::vector<uint8_t> bytes;
   EXPECT_TRUE(decode_base64(line.substr(start, line.find_first_of(",\n", start) - start), bytes));
   return bytes;
}

std::string without(Lines lines, size_t place) {
   lines.at(place).clear();
   return text_of(lines);
}

class BatchTables : public Tables {
   protected:
      BatchTables() {
         format = Format::Batches;
         whole = encrypt(three_rows, {"x", "y"});
         lines = lines_of(whole);
      }

      GrantFile grant(const std::string& table, size_t owners = 2) {
         const std::string pem =
            run([&](const Job& job) { return grant_table(job, input_of(table), trapdoors(owners)); });
         GrantFile file = {"g", {}};
         for(size_t start = 0; (start = pem.find("-----BEGIN", start)) != std::string::npos; ++start) {
            Botan::DataSource_Memory source(pem.substr(start));
            file.grants.push_back(load_grant(source));
         }
         return file;
      }

      /// Both the tester and the owner must report one fault.
      void expect_fault(const std::string& table, const std::string& pairs, const std::string& message) {
         EXPECT_EQ(join(table, whole), pairs);
         EXPECT_EQ(refused, 1);
         EXPECT_THAT(notes.take(), HasSubstr(message));
         decrypt(table);
         EXPECT_EQ(refused, 1);
         EXPECT_THAT(notes.take(), HasSubstr(message));
      }

      std::string whole;
      Lines lines;
};

TEST_F(BatchTables, TheLayoutIsAsSpecified) {
   agreement = {"study", Botan::secure_vector<uint8_t>(16, 1)};
   kept = {"ward"};
   lines = lines_of(encrypt("id,ward,x,y\n=1,w,Secret!,\n", {"x:name:first5", "y"}));
   ASSERT_EQ(lines.size(), 4);
   EXPECT_EQ(lines[0], "id,ward,pkeet-v2/x:name:first5,pkeet-v2/y:text\n");
   EXPECT_THAT(lines[1], AllOf(StartsWith(",,UEtFVA"), testing::EndsWith(",\n")));
   EXPECT_THAT(lines[2], StartsWith("\"'=1\",w,UEtFUg"));
   EXPECT_THAT(lines[3], AllOf(StartsWith(",,UEtFUg"), testing::EndsWith(",\n")));

   const PKEET_BatchDecryptor owner(key(0), cell_of(lines[1], 2));
   const PKEET_Context context("pkeet-table/rules-1/name:first5/1/study", agreement.secret);
   const auto message = owner.decrypt(cell_of(lines[2], 2), context, as_bytes("'=1"));
   EXPECT_EQ(std::string(message.begin(), message.end()), "secre");
   EXPECT_TRUE(owner.decrypt(cell_of(lines[3], 2), PKEET_Context("pkeet-table/end")).empty());
   EXPECT_EQ(inspect_record(cell_of(lines[3], 2)).serial, 1);
}

TEST_F(BatchTables, JoinATableOfCiphertexts) {
   format = Format::Ciphertexts;
   const std::string single = encrypt(three_rows, {"x", "y"}, 1);
   EXPECT_EQ(join(whole, single), three_pairs);
   EXPECT_EQ(join(single, whole), three_pairs);
   EXPECT_THAT(error_of([&] { decrypt(whole + single); }), HasSubstr("a second header differs"));
}

TEST_F(BatchTables, ManyRowsOnManyThreadsAreWhole) {
   std::string plain = "id,x\n";
   for(int row = 1; row <= 3000; ++row) {
      plain += std::to_string(row) + ",v" + std::to_string(row) + "\n";
   }
   const std::string table = encrypt(plain, {"x"});
   EXPECT_EQ(decrypt(table), plain);
   EXPECT_EQ(refused, 0);
   EXPECT_LE(table.size(), 3000 * 350);
   EXPECT_EQ(lines_of(join(without(lines_of(table), 2000), table)).size(), 2999);
   EXPECT_THAT(notes.take(), HasSubstr("lacks 1 of its 3000 records"));
}

TEST_F(BatchTables, AChangedIdIsADamagedRow) {
   for(const char* id : {"9", "3", "2 "}) {
      Lines changed = lines;
      changed[row_2].replace(0, 1, id);
      expect_fault(text_of(changed), "1,1\n3,3\n", "line 4: damaged row: its id or a record was changed");
   }
   expect_fault(text_of(lines).erase(whole.find("\n2,") + 1, 1), "1,1\n3,3\n", "line 4: the id is empty");
}

TEST_F(BatchTables, ADatabaseMayQuoteTheIdsItsOwnWay) {
   std::string table = encrypt("id,x,y\n\" 1 \",a,\n=2,b,\n", {"x", "y"});
   std::erase(table, '"');
   EXPECT_EQ(join(table, whole), "\" 1 \",1\n\"'=2\",2\n");
   EXPECT_EQ(refused, 0);
}

TEST_F(BatchTables, AColumnMayBeAddedToEveryLine) {
   for(std::string& line : lines) {
      line.insert(line.size() - 1, ",source");
   }
   EXPECT_EQ(join(text_of(lines), whole), three_pairs);
   EXPECT_EQ(refused, 0);
}

TEST_F(BatchTables, EveryCutIsReportedAndTheRestMatched) {
   for(size_t rows = 0; rows <= 3; ++rows) {
      expect_fault(whole.substr(0, whole.find(lines[capsule_row + 1 + rows])), std::string(three_pairs, 4 * rows),
                   "line 2: rows may be missing");
   }
   EXPECT_THAT(error_of([&] { join(lines[0], whole); }), HasSubstr("the capsule is missing"));
}

TEST_F(BatchTables, ARunThatStoppedInMidLineSpoilsNoOtherBatch) {
   const Lines stopped = lines_of(encrypt("id,x,y\n44,a,\n55,b,q\n", {"x", "y"}));
   const std::string later = encrypt("id,x,y\n6,c,\n", {"x", "y"});
   for(const size_t length : {size_t{1}, size_t{3}, size_t{100}, size_t{311}, size_t{312}, stopped[3].size() - 2}) {
      const std::string table = whole + stopped[0] + stopped[1] + stopped[2] + stopped[3].substr(0, length) + later;
      EXPECT_EQ(join(table, whole), std::string(three_pairs) + "44,1\n6,3\n") << length;
      EXPECT_EQ(refused, 2);
      EXPECT_THAT(notes.take(),
                  AllOf(HasSubstr("line 10: the row was cut short"), HasSubstr("line 8: rows may be missing")));
   }
}

TEST_F(BatchTables, ARowOrACellThatIsGoneIsReported) {
   expect_fault(without(lines, row_2), "1,1\n3,3\n",
                "rows are missing, or cells were emptied: this capsule's batch lacks 2 of its 6");

   Lines repeated = lines;
   repeated[row_2] = lines[row_3];
   expect_fault(text_of(repeated), "1,1\n3,3\n", "lacks 2 of its 6 records");

   Lines emptied = lines;
   emptied[row_2] = lines[row_2].substr(0, lines[row_2].rfind(',')) + ",\n";
   expect_fault(text_of(emptied), three_pairs, "lacks 1 of its 6 records");
}

TEST_F(BatchTables, NobodyWithoutAKeyCanMakeACutTableLookWhole) {
   // The first row's first record, or the end record with its serial lowered, in place of the rest.
   std::vector<uint8_t> lowered = cell_of(lines[end_row], 1);
   const std::span serial = std::span(lowered).subspan(29, 8);
   std::ranges::replace(serial, 6, 4);
   ASSERT_EQ(inspect_record(lowered).serial, 4);
   const std::string foreign_end = lines_of(encrypt("id,x,y\n1,a,p\n2,b,q\n", {"x", "y"})).back();

   for(const std::vector<uint8_t>& end : {lowered, cell_of(lines[row_3], 1), cell_of(foreign_end, 1)}) {
      std::string forged = whole.substr(0, whole.find(lines[row_3])) + ",";
      append_base64(end, forged);
      EXPECT_EQ(join(forged + ",\n", whole), "1,1\n2,2\n");
      EXPECT_THAT(notes.take(), HasSubstr("lacks its end row"));
      decrypt(forged + ",\n");
      EXPECT_THAT(notes.take(), HasSubstr("lacks its end row"));
   }
}

TEST_F(BatchTables, AMissingCapsuleIsNamed) {
   EXPECT_THAT(error_of([&] { join(without(lines, capsule_row), whole); }),
               StartsWith("a.csv: line 2 to line 4: the batch's capsule is missing"));
   EXPECT_EQ(join(without(lines, capsule_row) + encrypt("id,x,y\n4,a,\n", {"x", "y"}), whole), "4,1\n");
   EXPECT_EQ(refused, 3);

   Lines cut = lines;
   cut[capsule_row].erase(1000, 4);
   EXPECT_THAT(error_of([&] { join(text_of(cut), whole); }), HasSubstr("capsule is missing or damaged"));
   EXPECT_THAT(notes.take(), HasSubstr("line 2: bad capsule: truncated"));
}

TEST_F(BatchTables, ARecordMovedToAnotherBatchOrColumnIsRefused) {
   const std::string other = lines_of(encrypt(three_rows, {"x", "y"})).at(row_2);
   const size_t comma = other.rfind(',');
   Lines moved = lines;
   moved[row_2] = lines[row_2].substr(0, comma) + other.substr(comma);
   expect_fault(text_of(moved), "1,1\n3,3\n", "line 4: wrong batch");

   const std::string& own = lines[row_2];
   moved[row_2] = "2" + own.substr(comma, own.size() - comma - 1) + own.substr(1, comma - 1) + "\n";
   expect_fault(text_of(moved), "1,1\n3,3\n", "line 4: wrong context");
}

TEST_F(BatchTables, BatchesUnderSeveralKeysShareAFile) {
   const std::string appended = whole + encrypt("id,x,y\n4,a,\n", {"x", "y"}, 2) + encrypt("id,x,y\n", {"x", "y"});
   EXPECT_EQ(join(appended, whole, 3), std::string(three_pairs) + "4,1\n");
   EXPECT_EQ(refused, 0);
   expect_fault(appended, three_pairs, "line 9: wrong key");

   EXPECT_EQ(grant(appended, 1).grants.size(), 2);
   EXPECT_EQ(refused, 1);
   grant_files = {grant(appended, 3)};
   EXPECT_EQ(join(appended, whole, 0), std::string(three_pairs) + "4,1\n");
}

TEST_F(BatchTables, AGrantOpensItsTableAndNoOtherOfTheSameKey) {
   const std::string other = encrypt(three_rows, {"x", "y"});
   grant_files = {grant(whole)};
   EXPECT_THAT(error_of([&] { join(whole, other, 0); }), AllOf(StartsWith("b.csv: "), HasSubstr("for another table")));
   EXPECT_EQ(error_of([&] { join(other, other); }), "g: wrong batch: the grant is for another table");

   EXPECT_EQ(join(whole + other, whole, 0), three_pairs);
   EXPECT_EQ(refused, 3);

   format = Format::Ciphertexts;
   const std::string single = encrypt(three_rows, {"x", "y"});
   EXPECT_THAT(error_of([&] { join(whole, single, 0); }), HasSubstr("a grant opens only a table made with --batch"));
   EXPECT_THAT(error_of([&] { grant(single); }), HasSubstr("only a table made with --batch has grants"));

   grant_files.push_back(grant(other));
   EXPECT_EQ(join(whole, other, 0), three_pairs);
}

TEST_F(BatchTables, ACapsuleSlippedIntoATableGetsNoGrant) {
   const Lines other = lines_of(encrypt(three_rows, {"x", "y"}));
   const GrantFile file = grant(whole + other[capsule_row] + other[end_row]);
   ASSERT_EQ(file.grants.size(), 1);
   EXPECT_EQ(file.grants[0].batch_id(), inspect_capsule(cell_of(lines[capsule_row], 1)).batch_id);
   EXPECT_EQ(refused, 1);
}

TEST_F(BatchTables, AreDescribedWithoutAKey) {
   const auto describe = [&](const std::string& table) { return describe_table(input_of(table), notes); };
   const auto of_both = AllOf(HasSubstr("rows: 3\nunencrypted columns: id\nmatch key: x\nmatch key: y\n"),
                              HasSubstr("set: " + key(0).parameters().name() + "\nkey id: "));
   EXPECT_THAT(describe(whole),
               AllOf(of_both, HasSubstr("format: 2\n"), HasSubstr(", 3 rows\n"), Not(HasSubstr("missing"))));
   EXPECT_THAT(describe(without(lines, capsule_row)), HasSubstr("its capsule is missing"));
   EXPECT_THAT(describe(without(lines, end_row)), HasSubstr("its end row is missing"));
   EXPECT_THAT(error_of([&] { describe(three_rows); }), HasSubstr("not an encrypted table"));
   format = Format::Ciphertexts;
   EXPECT_THAT(describe(encrypt(three_rows, {"x", "y"})), AllOf(of_both, HasSubstr("format: 1\n")));
}

}  // namespace

}  // namespace pkeet::tables
