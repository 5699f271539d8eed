// Indexed records, as an application sees them.
#include "botan_pkeet/internal/scheme/batch.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <gmock/gmock.h>

#include <set>
#include <thread>

namespace botan_pkeet::testing {
namespace {

using ::testing::Each;
using ::testing::HasSubstr;
using ::testing::Ne;

class Indexed : public ::testing::Test {
   protected:
      /// What each of the readers makes of a record.
      std::vector<std::optional<Cause>> refusals_of(Bytes bytes, Bytes associated_data) const {
         ByteVector out(index.size());
         std::vector refusals = {
            refusal_of([&] { decryptor.decrypt(bytes, context, associated_data); }),
            refusal_of([&] { decryptor.index(bytes, context, associated_data); }),
            refusal_of([&] { tester.index(bytes, associated_data); }),
            refusal_of([&] { tester.index_in(context.id(), bytes, associated_data); }),
            refusal_of([&] { tester.read_index(out, bytes, associated_data); }),
         };
         EXPECT_EQ(out, refusals.back() ? ByteVector(index.size()) : index);
         return refusals;
      }

      /// An encryptor draws its seed first, so the same generator gives it again.
      static Digest seed() {
         SeededRng replayed("seed");
         return draw_seed(replayed);
      }

      SeededRng rng{"indexed"};
      SeededRng senders_rng{"seed"};
      const PKEET_PrivateKey key{rng, "Compact-1024"};
      const PKEET_Context context{"people"};
      const PKEET_BatchEncryptor encryptor{key, senders_rng};
      const ByteVector& capsule = encryptor.capsule();
      const PKEET_BatchDecryptor decryptor{key, capsule};
      const PKEET_BatchTester tester{key.trapdoor(rng), capsule};
      const ByteVector message = to_vector("Ada Lovelace");
      const ByteVector index = rng.bytes(37);
      const ByteVector id = to_vector("N1");
      const ByteVector record = encryptor.encrypt_indexed(message, index, context, id);
};

TEST_F(Indexed, MessagesAndIndexesOfEveryLengthComeBack) {
   for(const auto& [length, index_length] : std::initializer_list<std::pair<size_t, size_t>>{
          {0, 16}, {1, 17}, {127, 32}, {128, 514}, {300, 65535}, {1 << 20, 65536}}) {
      const ByteVector text = rng.bytes(length);
      const ByteVector own_index = rng.bytes(index_length);
      const ByteVector sealed = encryptor.encrypt_indexed(text, own_index);
      EXPECT_EQ(sealed.size(), 73 + index_length + (length / 128 + 1) * 128);
      EXPECT_EQ(record_index_length(sealed), index_length);
      EXPECT_TRUE(to_vector(decryptor.decrypt(sealed)) == text);
      EXPECT_TRUE(to_vector(decryptor.index(sealed)) == own_index);
      EXPECT_TRUE(to_vector(tester.index(sealed)) == own_index);
   }
   EXPECT_THAT(refusals_of(record, id), Each(std::nullopt));
}

TEST_F(Indexed, BothKindsShareOneCountOfSerialsAndAnyoneCanInspectThem) {
   const ByteVector tagged = encryptor.encrypt(message);
   const PKEET_RecordInfo third = inspect_record(encryptor.encrypt_indexed(message, index, context));
   EXPECT_EQ(inspect_record(record).serial, 0U);
   EXPECT_EQ(inspect_record(tagged).serial, 1U);
   EXPECT_EQ(third.serial, 2U);
   EXPECT_EQ(third.batch_id, inspect_capsule(capsule).batch_id);
   EXPECT_EQ(third.context_id, context.id());
   EXPECT_EQ(record_index_length(tagged), std::nullopt);
   EXPECT_EQ(refusal_of([&] { record_index_length(capsule); }), Cause::Malformed);
   static_assert(sizeof(PKEET_RecordInfo) == 32, "Programs built against release 1.1 make room for this much.");
}

TEST_F(Indexed, AWriterRefusesLengthsOutOfRangeAndSpendsNoSerial) {
   for(const size_t length : {0U, 15U, 65537U}) {
      EXPECT_THROW(encryptor.encrypt_indexed(message, ByteVector(length)), Botan::Invalid_Argument);
   }
   const ByteVector too_long((1 << 20) + 1);
   EXPECT_THROW(encryptor.encrypt_indexed(too_long, index), Botan::Invalid_Argument);
   EXPECT_THROW(encryptor.encrypt_indexed(message, index, context, too_long), Botan::Invalid_Argument);
   EXPECT_EQ(inspect_record(encryptor.encrypt(message)).serial, 1U);
}

TEST_F(Indexed, ReadersRefuseLengthsOutOfRangeThoughTheSenderSealedThem) {
   const scheme::BatchOwner sender(seed(), capsule);
   const auto seal = [&](Bytes text, Bytes own_index, Bytes associated_data) {
      return sender.seal_indexed(0, scheme::Context("people", {}), text, own_index, associated_data);
   };
   ASSERT_EQ(seal(message, index, id), record);
   for(const size_t length : {0U, 15U, 65537U}) {
      EXPECT_THAT(refusals_of(seal(message, ByteVector(length), id), id), Each(Cause::Malformed)) << length;
   }
   const ByteVector too_long((1 << 20) + 1);
   EXPECT_THAT(refusals_of(seal(message, index, too_long), too_long), Each(Cause::Malformed));
   EXPECT_THAT(refusals_of(seal(ByteVector((1 << 20) + 128), index, id), id), Each(Cause::Malformed));
   EXPECT_EQ(refusal_of([&] { decryptor.index(seal(too_long, index, id), context, id); }), Cause::Refused);
}

TEST_F(Indexed, AskingForWhatARecordLacksSaysSo) {
   const ByteVector tagged = encryptor.encrypt(message, context, id);
   ByteVector out(32);
   for(const auto& [operation, text] : std::initializer_list<std::pair<std::function<void()>, const char*>>{
          {[&] { tester.tag(record, id); }, "has no tag"},
          {[&] { tester.tag_in(context.id(), record, id); }, "has no tag"},
          {[&] { tester.index(tagged, id); }, "has no index"},
          {[&] { tester.index_in(context.id(), tagged, id); }, "has no index"},
          {[&] { tester.read_index(out, tagged, id); }, "has no index"},
          {[&] { decryptor.index(tagged, context, id); }, "has no index"},
          {[&] { tester.read_index(out, record, id); }, "has 37 bytes, not the 32"},
          {[&] { tester.read_index(MutableBytes(), record, id); }, "has 37 bytes, not the 0"},
       }) {
      EXPECT_EQ(refusal_of(operation), Cause::Malformed);
      EXPECT_THAT(message_of<PKEET_Error>(operation), HasSubstr(text));
   }
}

TEST_F(Indexed, EveryChangeIsRefused) {
   for(size_t i = 0; i < record.size(); ++i) {
      ByteVector changed = record;
      changed[i] ^= static_cast<uint8_t>(1 << i % 8);
      EXPECT_THAT(refusals_of(changed, id), Each(Ne(std::nullopt))) << i;
      EXPECT_THAT(refusals_of(Bytes(record).first(i), id), Each(Cause::Truncated)) << i;
   }
   ByteVector changed = record;
   changed.push_back(0);
   EXPECT_THAT(refusals_of(changed, id), Each(Cause::Truncated));
   changed.resize(record.size() + 128);
   EXPECT_THAT(refusals_of(changed, id), Each(Cause::Refused));
   changed[4] = 3;
   EXPECT_THAT(refusals_of(changed, id), Each(Cause::UnknownVersion));

   EXPECT_THAT(refusals_of(record, bytes_of("N2")), Each(Cause::Refused));
   EXPECT_THAT(refusals_of(record, {}), Each(Cause::Refused));
   EXPECT_THAT(refusals_of(PKEET_BatchEncryptor(key, rng).encrypt_indexed(message, index, context, id), id),
               Each(Cause::WrongKey));
   EXPECT_EQ(refusal_of([&] { decryptor.decrypt(record, {}, id); }), Cause::WrongContext);
   EXPECT_EQ(refusal_of([&] { decryptor.index(record, {}, id); }), Cause::WrongContext);
   EXPECT_EQ(refusal_of([&] { tester.index_in(PKEET_Context().id(), record, id); }), Cause::WrongContext);
}

// A seal that fails opens to zeros, so the message's seal alone would not notice.
TEST_F(Indexed, AChangedIndexOfZerosIsRefused) {
   ByteVector changed = encryptor.encrypt_indexed(message, ByteVector(index.size()), context, id);
   changed.back() ^= 1;
   EXPECT_THAT(refusals_of(changed, id), Each(Cause::Refused));
}

// With an index of 28 bytes the two kinds are equally long.
TEST_F(Indexed, NeitherKindPassesForTheOther) {
   ByteVector as_tagged = encryptor.encrypt_indexed(message, rng.bytes(28), context, id);
   as_tagged[4] = 1;
   EXPECT_EQ(refusal_of([&] { tester.tag(as_tagged, id); }), Cause::Refused);
   EXPECT_EQ(refusal_of([&] { decryptor.decrypt(as_tagged, context, id); }), Cause::Refused);

   ByteVector as_indexed = encryptor.encrypt(message, context, id);
   as_indexed[4] = 2;
   put(MutableBytes(as_indexed).subspan(37), {ByteVector{28, 0, 0, 0}});
   EXPECT_EQ(refusal_of([&] { tester.index(as_indexed, id); }), Cause::Refused);
   EXPECT_EQ(refusal_of([&] { decryptor.decrypt(as_indexed, context, id); }), Cause::Refused);
}

TEST_F(Indexed, ATesterWhoChangesAnIndexDeceivesAnotherTesterButNotTheOwner) {
   const scheme::Tag capsule_tag = scheme::Context::of_capsules().tag(seed(), 0);
   const auto test_key = scheme::Siv::from_seed(hash("batch-test", {capsule_tag}));
   const ByteVector another = rng.bytes(index.size());
   ByteVector forged = record;
   const scheme::RecordRegions regions(MutableBytes(forged), index.size());
   test_key.seal({regions.header, ByteVector{2, 0, 0, 0}, id, regions.sealed_message}, another, regions.test_part);

   EXPECT_EQ(to_vector(tester.index(forged, id)), another);
   EXPECT_EQ(refusal_of([&] { decryptor.decrypt(forged, context, id); }), Cause::Refused);
   EXPECT_EQ(refusal_of([&] { decryptor.index(forged, context, id); }), Cause::Refused);
}

TEST_F(Indexed, EqualIndexesLookUnrelated) {
   const ByteVector again = encryptor.encrypt_indexed(message, index, context, id);
   for(size_t i = scheme::record_header_size(index.size()); i + 8 <= record.size(); ++i) {
      EXPECT_NE(hex(Bytes(record).subspan(i, 8)), hex(Bytes(again).subspan(i, 8))) << i;
   }
}

TEST_F(Indexed, ThreadsShareEveryObjectAndNoSerial) {
   constexpr size_t each = 200;
   std::array<std::set<uint64_t>, 3> serials;
   {
      std::vector<std::jthread> threads;
      threads.reserve(serials.size());
      for(std::set<uint64_t>& own : serials) {
         threads.emplace_back([&] {
            for(size_t i = 0; i < each; ++i) {
               const ByteVector sealed = encryptor.encrypt_indexed(message, index, context, id);
               own.insert(inspect_record(sealed).serial);
               EXPECT_THAT(refusals_of(sealed, id), Each(std::nullopt));
            }
         });
      }
   }
   serials[0].merge(serials[1]);
   serials[0].merge(serials[2]);
   EXPECT_EQ(serials[0].size(), 3 * each);
}

}  // namespace
}  // namespace botan_pkeet::testing
