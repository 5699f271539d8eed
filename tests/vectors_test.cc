#include "tests/support/objects.h"
#include "tests/support/on_every_target.h"
#include "tests/support/seeded_rng.h"
#include "tests/support/vector_file.h"

#include <botan/base64.h>

#include <ctime>
#include <sstream>

namespace botan_pkeet::testing {
namespace {

template <typename Function>
std::string or_reject(const Function& function) {
   try {
      return function();
   } catch(const PKEET_Error&) {
      return "reject";
   }
}

PKEET_Context context_of(const Block& block) {
   const ByteVector label = Botan::hex_decode(block.at("Label"));
   return PKEET_Context(std::string(label.begin(), label.end()), Botan::hex_decode(block.at("Secret")));
}

void check_file(const std::string& path,
                std::string_view set,
                size_t cases,
                size_t public_key_size,
                size_t token_size) {
   const std::vector<Block> blocks = read_blocks(path);
   ASSERT_EQ(blocks.size(), 1 + cases) << path;

   SeededRng rng("vectors");
   const PKEET_PrivateKey key = key_from_seed(set, Botan::hex_decode(blocks[0].at("Seed")));
   EXPECT_EQ(hex(key.key_id()), blocks[0].at("KeyId"));
   const SecretBytes encoded_trapdoor = key.trapdoor(rng).BER_encode();
   EXPECT_EQ(sha256_hex(Bytes(encoded_trapdoor).last(public_key_size + 32)), blocks[0].at("TrapdoorSha256"));
   const PKEET_Trapdoor trapdoor = load_from(encoded_trapdoor, load_trapdoor);

   std::optional<PKEET_Token> token;
   for(const Block& block : std::span(blocks).subspan(1)) {
      SCOPED_TRACE(block.at("Case"));
      const SecretBytes ciphertext = Botan::base64_decode(block.at("Ciphertext"));
      const PKEET_Context context = context_of(block);
      const ByteVector data = Botan::hex_decode(block.contains("AssociatedData") ? block.at("AssociatedData") : "");
      const auto issue = [&] { return PKEET_Token(trapdoor, ciphertext, data); };

      EXPECT_EQ(or_reject([&] { return hex(PKEET_Decryptor(key, context, data).decrypt(ciphertext)); }),
                block.at("Message"));
      EXPECT_EQ(or_reject([&] { return hex(PKEET_Authorization(trapdoor, data).tag(ciphertext).value()); }),
                block.at("Tag"));
      EXPECT_EQ(or_reject([&] { return sha256_hex(Bytes(issue().BER_encode()).last(token_size)); }),
                block.at("TokenSha256"));
      // A ciphertext that has no token of its own meets the last one that was issued.
      if(block.at("Tag") != "reject") {
         token = issue();
      }
      EXPECT_EQ(or_reject([&] { return hex(PKEET_Authorization(token.value(), key, data).tag(ciphertext).value()); }),
                block.at("Tag"));
   }
}

using Vectors = OnEveryTarget;
RUN_ON_EVERY_TARGET(Vectors);

TEST_P(Vectors, Ring1024) {
   check_file("tests/vectors/ring-1024.vec", "Ring-1024", 32, 24608, 32 + 1024 * 9 / 8);
}

TEST_P(Vectors, Ring2048) {
   check_file("tests/vectors/ring-2048.vec", "Ring-2048", 16, 57376, 32 + 2048 * 9 / 8);
}

TEST_P(Vectors, Compact1024) {
   check_file("tests/vectors/compact-1024.vec", "Compact-1024", 44, 14720, 32 + 1024 * 6 / 8);
}

TEST_P(Vectors, Compact2048) {
   check_file("tests/vectors/compact-2048.vec", "Compact-2048", 24, 30720, 32 + 2048 * 6 / 8);
}

TEST_P(Vectors, Compact1024X25519) {
   check_file("tests/vectors/compact-1024-x25519.vec", "Compact-1024-X25519", 34, 14784, 32 + 32);
}

#if defined(BOTAN_HAS_ML_KEM)
TEST(VectorsOfBotansLattice, MlKem768X25519) {
   check_file("tests/vectors/ml-kem-768-x25519.vec", "ML-KEM-768-X25519", 28, 2432, 32 + 32);
}
#endif

TEST_P(Vectors, AssociatedData) {
   check_file("tests/vectors/ring-1024-associated.vec", "Ring-1024", 4, 24608, 32 + 1024 * 9 / 8);
   check_file("tests/vectors/compact-1024-associated.vec", "Compact-1024", 4, 14720, 32 + 1024 * 6 / 8);
}

TEST(ApplicationVectors, DerivedKeys) {
   const std::vector<Block> blocks = read_blocks("tests/vectors/derived.vec");
   ASSERT_EQ(blocks.size(), 8U);
   SeededRng rng("vectors");
   for(const Block& block : blocks) {
#if !defined(BOTAN_HAS_ML_KEM)
      if(block.at("Set") == "ML-KEM-768-X25519") {
         continue;
      }
#endif
      const ByteVector name = Botan::hex_decode(block.at("Name"));
      const PKEET_PrivateKey child = key_from_seed(block.at("Set"), Botan::hex_decode(block.at("ParentSeed")))
                                        .derive(std::string(name.begin(), name.end()));
      EXPECT_EQ(hex(child.private_key_bits()), block.at("Seed"));
      EXPECT_EQ(hex(child.key_id()), block.at("KeyId"));
      EXPECT_EQ(sha256_hex(Bytes(child.trapdoor(rng).BER_encode()).last(child.parameters().public_key_length() + 32)),
                block.at("TrapdoorSha256"));
   }
}

TEST(ApplicationVectors, Keyset) {
   const std::vector<Block> blocks = read_blocks("tests/vectors/keyset.vec");
   ASSERT_EQ(blocks.size(), 1U + 9);
   std::vector<std::string> names;
   std::istringstream list(blocks[0].at("Names"));
   for(std::string name; std::getline(list, name, ',');) {
      names.push_back(name);
   }
   const PKEET_Keyset made(key_from_seed(blocks[0].at("Set"), Botan::hex_decode(blocks[0].at("ParentSeed"))), names);
   const PKEET_Keyset keyset = load_from(bytes_of(made.PEM_encode()), load_keyset);
   EXPECT_EQ(hex(keyset.id()), blocks[0].at("KeysetId"));
   for(const Block& block : std::span(blocks).subspan(1)) {
      std::tm fields = {};
      ASSERT_NE(strptime(block.at("Time").c_str(), "%Y-%m-%dT%H:%M:%SZ", &fields), nullptr);
      const auto time = std::chrono::system_clock::from_time_t(timegm(&fields));
      EXPECT_EQ(or_reject([&] { return keyset.name_of(keyset.key_at(block.at("Scope"), time).key_id()).value(); }),
                block.at("Name"));
   }
}

TEST(ApplicationVectors, Documents) {
   const std::vector<Block> blocks = read_blocks("tests/vectors/document.vec");
   ASSERT_EQ(blocks.size(), 1U + 16);
   SeededRng rng("vectors");
   const PKEET_PrivateKey key = key_from_seed("Compact-1024-X25519", Botan::hex_decode(blocks[0].at("Seed")));
   const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
   const auto joined = [](const std::vector<PKEET_Tag>& tags) {
      std::string text;
      for(const PKEET_Tag& tag : tags) {
         text += hex(tag.value());
      }
      return text;
   };
   for(const Block& block : std::span(blocks).subspan(1)) {
      SCOPED_TRACE(block.at("Case"));
      const SecretBytes document = Botan::base64_decode(block.at("Document"));
      const ByteVector data = Botan::hex_decode(block.at("AssociatedData"));
      const auto by_grant = [&] {
         const PKEET_DocumentHead head(document);
         return joined(head.tags(head.grant(trapdoor, data), data));
      };
      EXPECT_EQ(or_reject([&] { return sha256_hex(decrypt_document(key, document, data).body); }),
                block.at("BodySha256"));
      EXPECT_EQ(or_reject([&] { return joined(decrypt_document(key, document, data).tags); }),
                block.at("BodySha256") == "reject" ? "reject" : block.at("Tags"));
      EXPECT_EQ(or_reject([&] { return joined(PKEET_DocumentHead(document).tags(trapdoor, data)); }), block.at("Tags"));
      EXPECT_EQ(or_reject(by_grant), block.at("Tags"));
   }
}

TEST_P(Vectors, Batch) {
   const std::vector<Block> blocks = read_blocks("tests/vectors/batch.vec");
   ASSERT_EQ(blocks.size(), 1U + 19);
   SeededRng rng("vectors");
   const PKEET_PrivateKey key = key_from_seed("Ring-1024", Botan::hex_decode(blocks[0].at("Seed")));
   const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
   const auto field = [&](const char* name) { return Botan::base64_decode(blocks[0].at(name)); };
   const SecretBytes capsule = field("Capsule");
   EXPECT_EQ(hex(inspect_capsule(capsule).batch_id), blocks[0].at("BatchId"));
   EXPECT_EQ(refusal_of([&] { PKEET_BatchDecryptor(key, field("ShortCapsule")); }), Cause::Refused);
   EXPECT_EQ(refusal_of([&] { PKEET_BatchDecryptor(key, field("OrdinaryCiphertext")); }), Cause::WrongContext);
   EXPECT_EQ(refusal_of([&] { PKEET_BatchTester(trapdoor, field("OrdinaryCiphertext")); }), Cause::WrongContext);

   const PKEET_BatchDecryptor owner(key, capsule);
   const std::array<PKEET_BatchTester, 3> testers = {
      {{trapdoor, capsule}, {trapdoor.batch_token(capsule), key, capsule}, {PKEET_Grant(trapdoor, capsule), capsule}}};
   for(const Block& block : std::span(blocks).subspan(1)) {
      SCOPED_TRACE(block.at("Case"));
      const SecretBytes record = Botan::base64_decode(block.at("Record"));
      const ByteVector data = Botan::hex_decode(block.at("AssociatedData"));
      EXPECT_EQ(or_reject([&] { return hex(owner.decrypt(record, context_of(block), data)); }), block.at("Message"));
      for(const PKEET_BatchTester& tester : testers) {
         EXPECT_EQ(or_reject([&] { return hex(tester.tag(record, data).value()); }), block.at("Tag"));
      }
   }
}

TEST_P(Vectors, Indexed) {
   const std::vector<Block> blocks = read_blocks("tests/vectors/indexed.vec");
   ASSERT_EQ(blocks.size(), 1U + 15);
   SeededRng rng("vectors");
   const PKEET_PrivateKey key = key_from_seed("Compact-1024", Botan::hex_decode(blocks[0].at("Seed")));
   const SecretBytes capsule = Botan::base64_decode(blocks[0].at("Capsule"));
   EXPECT_EQ(hex(inspect_capsule(capsule).batch_id), blocks[0].at("BatchId"));

   const PKEET_BatchDecryptor owner(key, capsule);
   const PKEET_BatchTester tester(PKEET_Grant(key.trapdoor(rng), capsule), capsule);
   for(const Block& block : std::span(blocks).subspan(1)) {
      SCOPED_TRACE(block.at("Case"));
      const SecretBytes record = Botan::base64_decode(block.at("Record"));
      const ByteVector data = Botan::hex_decode(block.at("AssociatedData"));
      const PKEET_Context context = context_of(block);
      const auto read_index = [&] {
         ByteVector index(record_index_length(record).value());
         tester.read_index(index, record, data);
         return hex(index);
      };
      EXPECT_EQ(or_reject([&] { return hex(owner.decrypt(record, context, data)); }), block.at("Message"));
      EXPECT_EQ(or_reject([&] { return hex(owner.index(record, context, data)); }),
                block.at("Message") == "reject" ? "reject" : block.at("Index"));
      EXPECT_EQ(or_reject([&] { return hex(tester.index(record, data)); }), block.at("Index"));
      EXPECT_EQ(or_reject(read_index), block.at("Index"));
      EXPECT_EQ(or_reject([&] { return hex(tester.tag(record, data).value()); }), "reject");
   }
}

}  // namespace
}  // namespace botan_pkeet::testing
