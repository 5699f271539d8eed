#include "botan_pkeet/internal/scheme/document.h"
#include "tests/support/dishonest_sender.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <gmock/gmock.h>

#include <sys/wait.h>
#include <unistd.h>

#include <set>

namespace botan_pkeet::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr size_t chunk = 65536;
constexpr size_t sealed_chunk = chunk + 16;

static_assert(!std::is_copy_constructible_v<PKEET_DocumentEncryptor>);

PKEET_Sink appending_to(ByteVector& out) {
   return [&out](Bytes bytes) { out.insert(out.end(), bytes.begin(), bytes.end()); };
}

/// Gives less than it is asked for, as a pipe may.
class TricklingSource final : public Botan::DataSource {
   public:
      explicit TricklingSource(Bytes bytes) : m_rest(bytes) {}

      size_t read(uint8_t out[], size_t length) override {
         const Bytes piece = take(m_rest, std::min({length / 2 + 1, m_rest.size()}));
         std::ranges::copy(piece, out);
         return piece.size();
      }

      size_t peek(uint8_t /*out*/[], size_t /*length*/, size_t /*offset*/) const override { return 0; }

      bool check_available(size_t /*length*/) override { return false; }

      bool end_of_data() const override { return m_rest.empty(); }

      size_t get_bytes_read() const override { return 0; }

   private:
      Bytes m_rest;
};

class Documents : public ::testing::Test {
   protected:
      /// What the owner's sink was given before the refusal, whose cause is checked.
      ByteVector given_before(Cause cause, Bytes damaged) const {
         ByteVector given;
         EXPECT_EQ(refusal_of([&] {
                      TricklingSource source(damaged);
                      PKEET_DocumentDecryptor decryptor(key, PKEET_DocumentHead(source), appending_to(given), row);
                      decryptor.update(source);
                      decryptor.finish();
                   }),
                   cause);
         EXPECT_EQ(refusal_of([&] { decrypt_document(key, damaged, row); }), cause);
         EXPECT_TRUE(std::ranges::equal(given, Bytes(body).first(given.size())));
         return given;
      }

      SeededRng rng{"documents"};
      const PKEET_PrivateKey key{rng, "Compact-1024-X25519"};
      const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      const PKEET_Context context{"notes", rng.bytes(32)};
      const ByteVector row = to_vector("row 17");
      const ByteVector body = rng.bytes(2 * chunk + 100);
      const ByteVector document = encrypt_document(key, rng, body, {"flu", "", "flu"}, context, row);
      const PKEET_DocumentHead head{document};
      const size_t head_size = head.bytes().size();
};

TEST_F(Documents, BodiesOfEveryLengthComeBackInPiecesOfAnySize) {
   for(const size_t length : {size_t{0}, size_t{1}, chunk - 16, chunk - 1, chunk, chunk + 1, 2 * chunk}) {
      const Bytes text = Bytes(body).first(length);
      const auto feed = [&](auto& stream, Bytes rest) {
         while(!rest.empty()) {
            stream.update(take(rest, std::min(rest.size(), rng.below(rng.below(2) == 0 ? 20 : 100'000))));
         }
      };
      ByteVector sealed;
      PKEET_DocumentEncryptor encryptor(key, rng, appending_to(sealed));
      feed(encryptor, text);
      encryptor.finish();
      const PKEET_DocumentHead own(sealed);
      ASSERT_EQ(sealed.size(), 15 + 8654 + 16 + length + 16 * (length / chunk + 1));
      EXPECT_TRUE(std::ranges::equal(decrypt_document(key, sealed).body, text));

      ByteVector opened;
      PKEET_DocumentDecryptor decryptor(key, own, appending_to(opened));
      feed(decryptor, Bytes(sealed).subspan(own.bytes().size()));
      EXPECT_THAT(decryptor.finish(), ElementsAre());
      EXPECT_TRUE(std::ranges::equal(opened, text));
   }
}

TEST_F(Documents, WorkInSetsOfEveryShape) {
   std::vector<std::string> sets = hybrid_sets();
   sets.insert(sets.end(), {"Ring-1024", "Compact-2048", "LWE-Insecure"});
   for(const std::string& set : sets) {
      const PKEET_PrivateKey other(rng, set);
      ByteVector sealed;
      TricklingSource source(body);
      PKEET_DocumentEncryptor encryptor(other, rng, appending_to(sealed), {"flu"});
      encryptor.update(source);
      encryptor.finish();
      EXPECT_TRUE(to_vector(decrypt_document(other, sealed).body) == body) << set;
      EXPECT_THAT(PKEET_DocumentHead(sealed).tags(other.trapdoor(rng)), ElementsAre(PKEET_Context().tag("flu")));
      EXPECT_EQ(refusal_of([&] { decrypt_document(key, sealed); }), Cause::WrongKey);
   }
}

TEST_F(Documents, AKeywordHasTheTagOfItsCiphertextItsRecordAndItsContext) {
   const PKEET_Tag flu = trapdoor.tag(PKEET_Encryptor(key, context).encrypt(to_vector("flu"), rng));
   const PKEET_BatchEncryptor batch(key, rng);
   EXPECT_EQ(context.tag("flu"), flu);
   EXPECT_EQ(PKEET_BatchTester(trapdoor, batch.capsule()).tag(batch.encrypt(to_vector("flu"), context)), flu);
   const auto expected = ElementsAre(flu, context.tag(""), flu);
   EXPECT_THAT(head.tags(trapdoor, row), expected);
   EXPECT_THAT(head.tags_in(context.id(), load_from(head.grant(trapdoor, row).BER_encode(), load_grant), row),
               expected);
   EXPECT_THAT(decrypt_document(key, document, row).tags, expected);
   EXPECT_EQ(refusal_of([&] { head.tags_in(PKEET_Context("notes").id(), trapdoor, row); }), Cause::WrongContext);
   EXPECT_EQ(refusal_of([&] { head.tags_in(PKEET_Context("notes").id(), head.grant(trapdoor, row), row); }),
             Cause::WrongContext);
   EXPECT_THROW(PKEET_Context::with_secret("notes", {}), Botan::Invalid_Argument);
}

TEST_F(Documents, EqualChunksAndKeywordsLookUnrelatedToATester) {
   std::set<ByteVector> blocks;
   size_t count = 0;
   for(int copy = 0; copy < 2; ++copy) {
      const ByteVector sealed = encrypt_document(key, rng, ByteVector(3 * chunk), {"flu", "flu"});
      for(Bytes rest = Bytes(sealed).subspan(15 + 8654); rest.size() >= 16; ++count) {
         blocks.insert(to_vector(take(rest, 16)));
      }
   }
   EXPECT_EQ(blocks.size(), count);
}

TEST_F(Documents, OnlyChunksThatHoldAreGivenOut) {
   const auto changed_at = [&](size_t at) {
      ByteVector changed = document;
      changed[at] ^= 1;
      return changed;
   };
   EXPECT_EQ(given_before(Cause::Refused, changed_at(head_size)).size(), 0U);
   EXPECT_EQ(given_before(Cause::Refused, changed_at(head_size + 2 * sealed_chunk - 1)).size(), chunk);
   EXPECT_EQ(given_before(Cause::Refused, changed_at(document.size() - 1)).size(), 2 * chunk);

   ByteVector swapped = document;
   const MutableBytes first = MutableBytes(swapped).subspan(head_size, sealed_chunk);
   std::swap_ranges(first.begin(), first.end(), first.end());
   EXPECT_EQ(given_before(Cause::Refused, swapped).size(), 0U);

   ByteVector extended = document;
   extended.push_back(0);
   given_before(Cause::Refused, extended);
   for(const size_t length : {size_t{0}, size_t{3}, size_t{20}, size_t{21}, head_size - 1, head_size,
                              head_size + sealed_chunk, head_size + sealed_chunk + 15}) {
      given_before(Cause::Truncated, Bytes(document).first(length));
   }
   given_before(Cause::Refused, Bytes(document).first(head_size + sealed_chunk + 16));
   given_before(Cause::Refused, Bytes(document).first(document.size() - 1));
}

TEST_F(Documents, EveryPartOfTheHeadIsChecked) {
   const std::map<size_t, Cause> causes = {
      {0, Cause::Malformed},  {4, Cause::UnknownVersion}, {5, Cause::Refused},         {13, Cause::Refused},
      {14, Cause::Malformed}, {15, Cause::Malformed},     {19, Cause::UnknownVersion}, {20, Cause::UnknownSet},
      {21, Cause::WrongKey},  {53, Cause::WrongContext},  {1000, Cause::Refused},      {head_size - 1, Cause::Refused}};
   for(const auto& [at, cause] : causes) {
      SCOPED_TRACE(at);
      ByteVector changed = document;
      changed[at] ^= 0x40;
      EXPECT_EQ(given_before(cause, changed).size(), 0U);
      EXPECT_EQ(refusal_of([&] { PKEET_DocumentHead(changed).tags(trapdoor, row); }), cause);
   }
   for(const ByteVector& other : {ByteVector(), to_vector("row 18")}) {
      EXPECT_EQ(refusal_of([&] { head.tags(trapdoor, other); }), Cause::Refused);
      EXPECT_EQ(refusal_of([&] { head.grant(trapdoor, other); }), Cause::Refused);
      EXPECT_EQ(refusal_of([&] { decrypt_document(key, document, other); }), Cause::Refused);
   }
}

TEST_F(Documents, HaveAtMost4096KeywordsAndAMebibyteOfData) {
   std::vector<std::string> keywords(4096, "flu");
   ByteVector sealed = encrypt_document(key, rng, {}, keywords);
   EXPECT_EQ(PKEET_DocumentHead(sealed).tags(trapdoor).size(), 4096U);
   sealed[13] = 1;
   EXPECT_THAT(message_of<PKEET_Error>([&] { PKEET_DocumentHead::length_of(Bytes(sealed).first(21)); }),
               HasSubstr("4097 keywords"));
   keywords.emplace_back();
   EXPECT_THROW(encrypt_document(key, rng, {}, keywords), Botan::Invalid_Argument);

   const ByteVector data((size_t{1} << 20) + 1);
   EXPECT_THROW(encrypt_document(key, rng, {}, {}, {}, data), Botan::Invalid_Argument);
   EXPECT_EQ(refusal_of([&] { head.tags(trapdoor, data); }), Cause::Malformed);
   EXPECT_NO_THROW(
      decrypt_document(key, encrypt_document(key, rng, {}, {}, {}, Bytes(data).subspan(1)), Bytes(data).subspan(1)));
}

// As the holder of one grant, and as one who asks for a grant with a capsule that it has copied.
TEST_F(Documents, AGrantOpensOneDocumentAndNoBatch) {
   const PKEET_Grant grant = head.grant(trapdoor, row);
   const PKEET_DocumentHead other(encrypt_document(key, rng, body, {"flu", "", "flu"}, context, row));
   EXPECT_EQ(refusal_of([&] { other.tags(grant, row); }), Cause::WrongKey);
   SecretBytes renamed = grant.BER_encode();
   put(MutableBytes(renamed).last(16 + 14784 + 64), {other.capsule_info().batch_id});
   EXPECT_EQ(refusal_of([&] { other.tags(load_from(renamed, load_grant), row); }), Cause::Refused);

   const Bytes capsule = Bytes(document).subspan(15, 8654);
   EXPECT_EQ(refusal_of([&] { PKEET_BatchTester(grant, capsule); }), Cause::Refused);
   EXPECT_EQ(refusal_of([&] { PKEET_Grant(trapdoor, capsule); }), Cause::Refused);
   EXPECT_EQ(refusal_of([&] { PKEET_BatchDecryptor(key, capsule); }), Cause::Refused);
   EXPECT_EQ(refusal_of([&] { PKEET_Authorization(trapdoor, bytes_of("PKED")).tag(capsule); }), Cause::WrongContext);
   EXPECT_EQ(refusal_of([&] { PKEET_Token(trapdoor, capsule, bytes_of("PKED")); }), Cause::WrongContext);
   EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(key, {}, bytes_of("PKED")).decrypt(capsule); }), Cause::WrongContext);

   for(const ByteVector& copied : {to_vector(capsule), PKEET_BatchEncryptor(key, rng).capsule()}) {
      ByteVector spliced = to_vector(other.bytes());
      put(MutableBytes(spliced).subspan(15), {copied});
      EXPECT_EQ(refusal_of([&] { PKEET_DocumentHead(spliced).grant(trapdoor, row); }), Cause::Refused);
   }
}

// As a tester, who has the key that seals the tags.
TEST_F(Documents, ATesterWhoChangesTheTagsDeceivesAnotherButNotTheOwner) {
   const SecretBytes der = trapdoor.BER_encode();
   const auto tester = scheme::Tester::decode(set_of(key), Bytes(der).last(14784 + 32));
   const scheme::Tag capsule_tag =
      read_tag(*tester, scheme::Role::Capsule, Bytes(document).subspan(15, 8654), bytes_of("PKED")).tag;
   ByteVector changed = document;
   ByteVector tags(96);
   put(tags, {context.tag("cold").value()});
   scheme::Siv::from_seed(hash("document-test", {capsule_tag}))
      .seal({Bytes(changed).first(15), row}, tags, MutableBytes(changed).first(head_size).last(16 + 96));
   EXPECT_EQ(PKEET_DocumentHead(changed).tags(trapdoor, row).front(), context.tag("cold"));
   EXPECT_EQ(given_before(Cause::Refused, changed).size(), 0U);
}

TEST_F(Documents, AStreamCannotBeResumed) {
   ByteVector out;
   PKEET_DocumentEncryptor finished(key, rng, appending_to(out));
   finished.finish();
   EXPECT_THROW(finished.update(body), Botan::Invalid_State);
   EXPECT_THROW(finished.finish(), Botan::Invalid_State);

   bool is_full = false;
   PKEET_DocumentEncryptor failed(key, rng, [&](Bytes /*bytes*/) {
      if(is_full) {
         throw std::runtime_error("the disk is full");
      }
   });
   is_full = true;
   EXPECT_THROW(failed.update(body), std::runtime_error);
   is_full = false;
   EXPECT_THROW(failed.update(body), Botan::Invalid_State);

   PKEET_DocumentDecryptor refused(key, head, appending_to(out), row);
   EXPECT_EQ(refusal_of([&] { refused.update(body); }), Cause::Refused);
   EXPECT_THROW(refused.update(Bytes(document).subspan(head_size)), Botan::Invalid_State);
   EXPECT_THROW(refused.finish(), Botan::Invalid_State);
}

TEST_F(Documents, AForkedProcessSealsNoChunk) {
   ByteVector out;
   PKEET_DocumentEncryptor continued(key, rng, appending_to(out));
   PKEET_DocumentEncryptor finished(key, rng, appending_to(out));
   const size_t before = out.size();
   const pid_t child = fork();
   if(child == 0) {
      const bool refuses =
         message_of<Botan::Invalid_State>([&] { continued.update(body); }).find("forked") != std::string::npos &&
         message_of<Botan::Invalid_State>([&] { finished.finish(); }).find("forked") != std::string::npos;
      _exit(refuses && out.size() == before ? 0 : 1);
   }
   int status = -1;
   waitpid(child, &status, 0);
   EXPECT_EQ(status, 0);
   EXPECT_NO_THROW(continued.update(body));
}

}  // namespace
}  // namespace botan_pkeet::testing
