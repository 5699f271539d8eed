// Batches, as an application sees them.
#include "botan_pkeet/internal/scheme/batch.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include <set>
#include <thread>

namespace botan_pkeet::testing {
namespace {

using ::testing::HasSubstr;

class Batch : public ::testing::Test {
   protected:
      /// Both the owner and the tester refuse.
      void expect_refusal(Bytes bytes, Bytes associated_data, Cause cause) const {
         EXPECT_EQ(refusal_of([&] { decryptor.decrypt(bytes, context, associated_data); }), cause);
         EXPECT_EQ(refusal_of([&] { tester.tag(bytes, associated_data); }), cause);
      }

      SeededRng rng{"batch"};
      const PKEET_PrivateKey key{rng};
      const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      const PKEET_Context context{"patients", rng.bytes(32)};
      const PKEET_BatchEncryptor encryptor{*key.public_key(), rng};
      const ByteVector& capsule = encryptor.capsule();
      const PKEET_BatchDecryptor decryptor{key, capsule};
      const PKEET_BatchTester tester{trapdoor, capsule};
      const ByteVector message = to_vector("5304218");
      const ByteVector id = to_vector("N1");
      const ByteVector record = encryptor.encrypt(message, context, id);
};

TEST_F(Batch, RecordsOfEveryLengthDecryptAndHaveTheTagsOfCiphertexts) {
   for(const size_t length : {0U, 1U, 127U, 128U, 255U, 256U, 1U << 20}) {
      for(const ByteVector& text : {rng.bytes(length), ByteVector(length, 0), ByteVector(length, 0x80)}) {
         const ByteVector sealed = encryptor.encrypt(text);
         EXPECT_EQ(sealed.size(), 229 + length / 128 * 128);
         EXPECT_TRUE(to_vector(decryptor.decrypt(sealed)) == text);
         EXPECT_EQ(tester.tag(sealed), trapdoor.tag(PKEET_Encryptor(key).encrypt(text, rng)));
      }
   }
}

TEST_F(Batch, MoreThanOneMebibyteIsRefusedByWritersAndReaders) {
   const ByteVector too_long((1 << 20) + 1);
   EXPECT_THROW(encryptor.encrypt(too_long), Botan::Invalid_Argument);
   EXPECT_THROW(encryptor.encrypt(message, context, too_long), Botan::Invalid_Argument);
   const Bytes longest = Bytes(too_long).subspan(1);
   EXPECT_EQ(tester.tag(encryptor.encrypt(message, context, longest), longest), tester.tag(record, id));

   // A dishonest sender has the seed, which is the first thing that an encryptor draws.
   SeededRng drawn("limits");
   SeededRng replayed("limits");
   const ByteVector own_capsule = PKEET_BatchEncryptor(key, drawn).capsule();
   const scheme::BatchOwner sender(draw_seed(replayed), own_capsule);
   const auto outcome = [&](Bytes text, Bytes associated_data) {
      const ByteVector sealed = sender.seal(0, scheme::Context("", {}), text, associated_data);
      return refusal_of([&] { PKEET_BatchDecryptor(key, own_capsule).decrypt(sealed, {}, associated_data); });
   };
   EXPECT_EQ(outcome(longest, longest), std::nullopt);
   EXPECT_EQ(outcome(too_long, {}), Cause::Refused);
   EXPECT_EQ(outcome(ByteVector((1 << 20) + 128), {}), Cause::Malformed);
   EXPECT_EQ(outcome(message, too_long), Cause::Malformed);
}

TEST_F(Batch, AnyoneCanInspectCapsulesAndRecords) {
   const PKEET_CapsuleInfo info = inspect_capsule(capsule);
   EXPECT_EQ(info.parameters, key.parameters());
   EXPECT_EQ(info.key_id, key.key_id());
   const PKEET_RecordInfo second = inspect_record(PKEET_BatchEncryptor(encryptor).encrypt(message, context));
   EXPECT_EQ(second.batch_id, info.batch_id);
   EXPECT_EQ(second.context_id, context.id());
   EXPECT_EQ(inspect_record(record).serial, 0U);
   EXPECT_EQ(second.serial, 1U);
   EXPECT_EQ(refusal_of([&] { inspect_record(capsule); }), Cause::Malformed);
   EXPECT_EQ(refusal_of([&] { inspect_capsule(record); }), Cause::Malformed);
}

TEST_F(Batch, EveryChangeToARecordIsRefused) {
   for(size_t i = 0; i < record.size(); ++i) {
      ByteVector changed = record;
      changed[i] ^= static_cast<uint8_t>(1 << i % 8);
      EXPECT_NE(refusal_of([&] { decryptor.decrypt(changed, context, id); }), std::nullopt) << i;
      EXPECT_NE(refusal_of([&] { tester.tag(changed, id); }), std::nullopt) << i;
      expect_refusal(Bytes(record).first(i), id, Cause::Truncated);
   }
   expect_refusal(record, bytes_of("N2"), Cause::Refused);
   expect_refusal(record, {}, Cause::Refused);
   EXPECT_EQ(refusal_of([&] { decryptor.decrypt(record, {}, id); }), Cause::WrongContext);
   EXPECT_EQ(refusal_of([&] { tester.tag_in(PKEET_Context().id(), record, id); }), Cause::WrongContext);

   EXPECT_EQ(tester.tag_in(context.id(), record, id), tester.tag(record, id));
   EXPECT_EQ(to_vector(decryptor.decrypt(record, context, id)), message);
}

TEST_F(Batch, ARecordMovedFromAnotherBatchIsRefused) {
   ByteVector moved = PKEET_BatchEncryptor(key, rng).encrypt(message, context, id);
   expect_refusal(moved, id, Cause::WrongKey);
   put(MutableBytes(moved).subspan(5), {inspect_capsule(capsule).batch_id});
   expect_refusal(moved, id, Cause::Refused);
}

TEST_F(Batch, ATokenOrGrantOpensItsOwnBatchAndNothingElse) {
   const PKEET_Token token = load_from(trapdoor.batch_token(capsule).BER_encode(), load_token);
   const PKEET_Grant grant = load_from(bytes_of(PKEET_Grant(trapdoor, capsule).PEM_encode()), load_grant);
   EXPECT_EQ(grant.batch_id(), inspect_capsule(capsule).batch_id);
   EXPECT_EQ(grant.key_id(), key.key_id());
   const ByteVector later = encryptor.encrypt(message, context);
   EXPECT_EQ(PKEET_BatchTester(token, key, capsule).tag(later), tester.tag(record, id));
   EXPECT_EQ(PKEET_BatchTester(grant, capsule).tag(later), tester.tag(record, id));

   const ByteVector other = PKEET_BatchEncryptor(key, rng).capsule();
   EXPECT_EQ(refusal_of([&] { PKEET_BatchTester(token, key, other); }), Cause::Refused);
   EXPECT_EQ(refusal_of([&] { PKEET_BatchTester(token, PKEET_PrivateKey(rng), capsule); }), Cause::WrongKey);
   EXPECT_THAT(message_of<PKEET_Error>([&] { PKEET_BatchTester(grant, other); }), HasSubstr("wrong batch"));
   const ByteVector ciphertext = PKEET_Encryptor(key).encrypt(message, rng);
   EXPECT_EQ(refusal_of([&] { PKEET_Authorization(token, key).tag(ciphertext); }), Cause::Refused);

   // Its holder can rewrite the batch id, and the public key, but gains nothing.
   SecretBytes der = grant.BER_encode();
   const MutableBytes raw = MutableBytes(der).last(16 + 24608 + 32 + 1152);
   put(raw, {inspect_capsule(other).batch_id});
   EXPECT_EQ(refusal_of([&] { PKEET_BatchTester(load_from(der, load_grant), other); }), Cause::Refused);
   raw[16] ^= 1;
   EXPECT_EQ(refusal_of([&] { load_from(der, load_grant); }), Cause::Malformed);
}

TEST_F(Batch, EveryOrdinaryOperationRefusesACapsuleByName) {
   const ByteVector ciphertext = PKEET_Encryptor(key).encrypt(message, rng);
   const PKEET_Authorization by_token(trapdoor.batch_token(capsule), key);
   const PKEET_Matcher matcher({trapdoor});
   Bytes header = Bytes(capsule).subspan(38);
   const auto capsule_context = take_array<PKEET_ContextId>(header);
   for(const auto& operation : std::initializer_list<std::function<void()>>{
          [&] { PKEET_Decryptor(key).decrypt(capsule); },
          [&] { trapdoor.tag(capsule); },
          [&] { trapdoor.tag_in(capsule_context, capsule); },
          [&] { trapdoor.token(capsule); },
          [&] { by_token.tag(capsule); },
          [&] { by_token.tag_in(capsule_context, capsule); },
          [&] { equality_test(trapdoor, capsule, by_token, capsule); },
          [&] { inspect_ciphertext(capsule); },
          [&] { matcher.tag(capsule); },
          [&] {
             throw matcher.group(std::vector{ciphertext, capsule}).failures.at(0).error;
          },
       }) {
      EXPECT_EQ(refusal_of(operation), Cause::WrongContext);
      EXPECT_THAT(message_of<PKEET_Error>(operation), HasSubstr("not a batch's capsule"));
   }
   EXPECT_THROW(Botan::PK_Decryptor_EME(key, rng, "Raw").decrypt(capsule), Botan::Decoding_Error);

   // Nor can it be relabelled.
   ByteVector disguised = capsule;
   put(MutableBytes(disguised).subspan(38), {PKEET_Context().id()});
   EXPECT_EQ(refusal_of([&] { trapdoor.token(disguised); }), Cause::BadSignature);
}

TEST_F(Batch, AContextWithTheCapsulesIdNeitherOpensNorMakesOne) {
   // Finding a label that gives this id would take 2^64 hashes.
   scheme::Context colliding("label", {});
   colliding.id = scheme::Context::of_capsules().id;
   const auto owner = scheme::Owner::decode(scheme::parameter_set_with_id(1), key.private_key_bits());
   EXPECT_THAT(
      message_of<PKEET_Error>([&] { scheme::decrypt(*owner, scheme::Role::Ordinary, colliding, capsule, {}); }),
      HasSubstr("not a batch's capsule"));
   EXPECT_THROW(scheme::encrypt(*owner->recipient, scheme::Role::Ordinary, colliding, message, {}, rng),
                Botan::Invalid_Argument);
}

TEST_F(Batch, EveryBatchOperationRefusesAnOrdinaryCiphertext) {
   const ByteVector ciphertext = PKEET_Encryptor(key).encrypt(rng.bytes(32), rng);
   for(const auto& operation : std::initializer_list<std::function<void()>>{
          [&] { PKEET_BatchDecryptor(key, ciphertext); },
          [&] { PKEET_BatchTester(trapdoor, ciphertext); },
          [&] { PKEET_BatchTester(trapdoor.token(ciphertext), key, ciphertext); },
          [&] { PKEET_Grant(trapdoor, ciphertext); },
          [&] { trapdoor.batch_token(ciphertext); },
          [&] { inspect_capsule(ciphertext); },
       }) {
      EXPECT_THAT(message_of<PKEET_Error>(operation), HasSubstr("not an ordinary ciphertext"));
   }
}

TEST_F(Batch, ATesterCanDeceiveAnotherTesterButNeitherReadNorDeceiveTheOwner) {
   const scheme::ParameterSet& set = scheme::parameter_set_with_id(1);
   const SecretBytes der = trapdoor.BER_encode();
   const auto opened = scheme::Tester::decode(set, Bytes(der).last(24608 + 32));
   const scheme::Tag capsule_tag = read_tag(*opened, scheme::Role::Capsule, capsule, {}).tag;
   const auto test_key = scheme::Siv::from_seed(hash("batch-test", {capsule_tag}));

   ByteVector forged = encryptor.encrypt(message, context);
   const scheme::RecordRegions regions(MutableBytes(forged), std::nullopt);
   const std::array<uint8_t, 4> no_data = {};
   ByteVector padded(128);
   EXPECT_FALSE(test_key.open({regions.header, no_data}, regions.sealed_message, padded).declassify());
   EXPECT_FALSE(scheme::Siv::from_seed(hash("batch-message", {capsule_tag}))
                   .open({regions.header, no_data}, regions.sealed_message, padded)
                   .declassify());

   const PKEET_Tag another = tester.tag(encryptor.encrypt(id, context));
   test_key.seal({regions.header, no_data, regions.sealed_message}, another.value(), regions.test_part);
   EXPECT_EQ(tester.tag(forged), another);
   EXPECT_EQ(refusal_of([&] { decryptor.decrypt(forged, context); }), Cause::Refused);
}

/// How many of the 16-byte blocks after the header two records share.
size_t shared_blocks(Bytes a, Bytes b) {
   size_t shared = 0;
   for(size_t i = scheme::record_header_size(std::nullopt); i < a.size(); i += 16) {
      shared += std::ranges::equal(a.subspan(i, 16), b.subspan(i, 16)) ? 1U : 0U;
   }
   return shared;
}

TEST_F(Batch, EqualMessagesGiveUnrelatedRecords) {
   EXPECT_EQ(shared_blocks(record, encryptor.encrypt(message, context, id)), 0U);
}

TEST_F(Batch, AForkedEncryptorRepeatsSerialsAndShowsOnlyEquality) {
   const auto next_two = [&](Bytes second) {
      ByteVector both = encryptor.encrypt(message, context, id);
      std::ranges::copy(encryptor.encrypt(second, context, id), std::back_inserter(both));
      return both;
   };
   std::array<int, 2> ends = {};
   ASSERT_EQ(pipe(ends.data()), 0);
   const pid_t child = fork();
   if(child == 0) {
      _exit(write(ends[1], next_two(bytes_of("5304219")).data(), 458) == 458 ? 0 : 1);
   }
   close(ends[1]);
   ByteVector theirs(458);
   ASSERT_EQ(read(ends[0], theirs.data(), theirs.size()), 458);
   close(ends[0]);
   waitpid(child, nullptr, 0);

   const ByteVector ours = next_two(message);
   EXPECT_EQ(hex(Bytes(ours).first(229)), hex(Bytes(theirs).first(229)));
   const Bytes our_second = Bytes(ours).last(229);
   const Bytes their_second = Bytes(theirs).last(229);
   EXPECT_EQ(inspect_record(our_second).serial, inspect_record(their_second).serial);
   EXPECT_EQ(shared_blocks(our_second, their_second), 0U);
   EXPECT_EQ(to_vector(decryptor.decrypt(their_second, context, id)), to_vector("5304219"));
}

TEST_F(Batch, ThreadsShareEveryObjectAndNoSerial) {
   constexpr size_t each = 300;
   std::array<std::vector<uint64_t>, 4> serials;
   const PKEET_Tag expected = tester.tag(record, id);
   {
      std::vector<std::jthread> threads;
      threads.reserve(serials.size());
      for(std::vector<uint64_t>& own : serials) {
         threads.emplace_back([&] {
            while(own.size() < each) {
               const std::string row = std::to_string(own.size());
               const ByteVector sealed = encryptor.encrypt(message, context, bytes_of(row));
               own.push_back(inspect_record(sealed).serial);
               EXPECT_EQ(tester.tag(sealed, bytes_of(row)), expected);
               EXPECT_EQ(to_vector(decryptor.decrypt(sealed, context, bytes_of(row))), message);
            }
         });
      }
   }
   std::set<uint64_t> all;
   for(const std::vector<uint64_t>& own : serials) {
      all.insert(own.begin(), own.end());
   }
   EXPECT_EQ(all.size(), 4 * each);
   EXPECT_EQ(*all.rbegin(), 4 * each);
}

}  // namespace
}  // namespace botan_pkeet::testing
