// No public call leaves a secret that it was given on the stack.
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/base64.h>
#include <botan/pkcs8.h>
#include <gtest/gtest.h>
#include <ucontext.h>

#if BOTAN_VERSION_MAJOR == 2
   #include <botan/cpuid.h>
#endif

namespace botan_pkeet::testing {
namespace {

[[gnu::noinline]] void run_on(MutableBytes stack, const std::function<void()>& operation) {
   static const std::function<void()>* pending = nullptr;
   pending = &operation;
   ucontext_t caller = {};
   ucontext_t callee = {};
   getcontext(&callee);
   callee.uc_stack = {.ss_sp = stack.data(), .ss_flags = 0, .ss_size = stack.size()};
   callee.uc_link = &caller;
   makecontext(
      &callee, [] { (*pending)(); }, 0);
   swapcontext(&caller, &callee);
}

/// Runs the operation on a stack of its own, and looks there for any 4 bytes in a row of the secret. SHA-256 holds
/// them in reverse.
bool leaves_behind(Bytes secret, const std::function<void()>& operation) {
   ByteVector stack(size_t{1} << 17);
   run_on(stack, operation);
   const auto used = std::find_if(stack.begin(), stack.end(), [](uint8_t byte) { return byte != 0; });
   for(; secret.size() >= 4; secret = secret.subspan(1)) {
      const Bytes word = secret.first(4);
      if(std::search(used, stack.end(), word.begin(), word.end()) != stack.end() ||
         std::search(used, stack.end(), word.rbegin(), word.rend()) != stack.end()) {
         return true;
      }
   }
   return false;
}

class Wiping : public ::testing::TestWithParam<std::string> {
   protected:
#if BOTAN_VERSION_MAJOR == 2
      // With the SHA extensions, a hash's input stays in registers. Botan 3 has no public switch.
      static void SetUpTestSuite() {
         Botan::CPUID::clear_cpuid_bit(Botan::CPUID::CPUID_SHA_BIT);
      }
#endif

      SeededRng rng{"wiping"};
      const ByteVector secret = rng.bytes(32);
      const PKEET_PrivateKey key = key_from_seed(GetParam(), secret);
      const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
};

INSTANTIATE_TEST_SUITE_P(, Wiping, ::testing::Values("Ring-1024", "Compact-1024"));
INSTANTIATE_TEST_SUITE_P(Hybrid, Wiping, ::testing::ValuesIn(hybrid_sets()));

TEST_P(Wiping, TheSearchFindsACopy) {
   EXPECT_TRUE(leaves_behind(secret, [&] {
      std::array<volatile uint8_t, 32> copy = {};
      std::copy(secret.begin(), secret.end(), copy.begin());
   }));
}

TEST_P(Wiping, ContextSecrets) {
   for(const size_t length : {16U, 32U, 200U}) {
      const ByteVector longer = rng.bytes(length);
      EXPECT_FALSE(leaves_behind(longer, [&] { PKEET_Context("label", longer); }));
      const Digest context_key = hash("context", {std::array<uint8_t, 4>{}, longer});
      EXPECT_FALSE(leaves_behind(context_key, [&] { PKEET_Context("", longer); }));
   }
}

TEST_P(Wiping, SeedsAndPassphrases) {
   const std::string passphrase = Botan::base64_encode(rng.bytes(18));
   const ByteVector file =
      Botan::PKCS8::BER_encode_encrypted_pbkdf_iter(key, rng, passphrase, 1, "AES-256/CBC", "SHA-256");
   const auto load_pkeet = [&](Botan::DataSource& source) { return load_pkeet_private_key(source, passphrase); };
   const auto name_set = [&](Botan::DataSource& source) { return load_parameters(source, passphrase); };
   EXPECT_FALSE(leaves_behind(secret, [&] { key_from_seed(GetParam(), secret); }));
   for(const Bytes each : {Bytes(secret), bytes_of(passphrase)}) {
      EXPECT_FALSE(leaves_behind(each, [&] { private_key_from(file, passphrase); }));
      EXPECT_FALSE(leaves_behind(each, [&] { load_from(file, load_pkeet); }));
      EXPECT_FALSE(leaves_behind(each, [&] { load_from(file, name_set); }));
   }
}

TEST_P(Wiping, TrapdoorsTokensAndGrants) {
   const ByteVector capsule = PKEET_BatchEncryptor(key, rng).capsule();
   const auto check = [](const auto& object, const auto& load) {
      const SecretBytes der = object.BER_encode();
      const std::string pem = object.PEM_encode();
      EXPECT_FALSE(leaves_behind(Bytes(der).last(32), [&] { object.BER_encode(); }));
      EXPECT_FALSE(leaves_behind(Bytes(der).last(32), [&] { object.PEM_encode(); }));
      EXPECT_FALSE(leaves_behind(Bytes(der).last(32), [&] { load_from(bytes_of(pem), load); }));
   };
   check(trapdoor, load_trapdoor);
   check(trapdoor.batch_token(capsule), load_token);
   check(PKEET_Grant(trapdoor, capsule), load_grant);
}

TEST_P(Wiping, Messages) {
   for(const ByteVector& message : {rng.bytes(32), rng.bytes(300)}) {
      const ByteVector ciphertext = PKEET_Encryptor(key).encrypt(message, rng);
      EXPECT_FALSE(leaves_behind(message, [&] { PKEET_Encryptor(key).encrypt(message, rng); }));
      EXPECT_FALSE(leaves_behind(message, [&] { PKEET_Decryptor(key).decrypt(ciphertext); }));
      const PKEET_BatchEncryptor batch(key, rng);
      const ByteVector record = batch.encrypt(message);
      EXPECT_FALSE(leaves_behind(message, [&] { batch.encrypt(message); }));
      EXPECT_FALSE(leaves_behind(message, [&] { PKEET_BatchDecryptor(key, batch.capsule()).decrypt(record); }));
   }
}

TEST_P(Wiping, DerivedKeysAndDocuments) {
   const SecretBytes child = key.derive("mail").private_key_bits();
   for(const Bytes each : {Bytes(secret), Bytes(child)}) {
      EXPECT_FALSE(leaves_behind(each, [&] { key.derive("mail"); }));
      EXPECT_FALSE(leaves_behind(each, [&] { PKEET_Keyset(key, {"mail"}); }));
   }
   const ByteVector body = rng.bytes(100);
   const std::vector<std::string> keywords = {Botan::base64_encode(rng.bytes(18))};
   const auto encrypt = [&] {
      SeededRng drawn("document");
      return encrypt_document(key, drawn, body, keywords);
   };
   const ByteVector document = encrypt();
   const Digest seed = seed_from(SeededRng("document").bytes(32));
   const Digest body_key = hash("document-body", {seed, hash("document-head", {PKEET_DocumentHead(document).bytes()})});
   for(const Bytes each : {Bytes(body), bytes_of(keywords[0]), Bytes(seed), Bytes(body_key)}) {
      EXPECT_FALSE(leaves_behind(each, encrypt));
      EXPECT_FALSE(leaves_behind(each, [&] { decrypt_document(key, document); }));
      EXPECT_FALSE(leaves_behind(each, [&] { PKEET_Context().tag(keywords[0]); }));
   }
}

TEST_P(Wiping, IndexedRecords) {
   const PKEET_BatchEncryptor batch(key, rng);
   const PKEET_BatchDecryptor owner(key, batch.capsule());
   const PKEET_BatchTester tester(trapdoor, batch.capsule());
   const ByteVector message = rng.bytes(127);
   ByteVector index = rng.bytes(100);
   const ByteVector record = batch.encrypt_indexed(message, index);
   for(const ByteVector& each : {message, index}) {
      EXPECT_FALSE(leaves_behind(each, [&] { batch.encrypt_indexed(message, index); }));
      EXPECT_FALSE(leaves_behind(each, [&] { owner.decrypt(record); }));
      EXPECT_FALSE(leaves_behind(each, [&] { owner.index(record); }));
      EXPECT_FALSE(leaves_behind(each, [&] { tester.index(record); }));
      EXPECT_FALSE(leaves_behind(each, [&] { tester.read_index(index, record); }));
   }
}

TEST_P(Wiping, TheKeysOfABatch) {
   const auto make = [&] {
      SeededRng drawn("batch");
      return PKEET_BatchEncryptor(key, drawn);
   };
   const ByteVector capsule = make().capsule();
   const Digest seed = seed_from(SeededRng("batch").bytes(32));
   const Digest capsule_tag = hmac(hash("batch-context", {}), {seed});
   std::vector<ByteVector> secrets = {to_vector(seed), to_vector(capsule_tag)};
   for(const Digest& key_seed : {hash("batch-test", {capsule_tag}), hash("batch-message", {seed})}) {
      secrets.push_back(to_vector(key_seed));
      Stream(key_seed).read(secrets.emplace_back(64));
   }
   const ByteVector record = make().encrypt({});
   for(const ByteVector& each : secrets) {
      EXPECT_FALSE(leaves_behind(each, make));
      EXPECT_FALSE(leaves_behind(each, [&] { make().encrypt({}); }));
      EXPECT_FALSE(leaves_behind(each, [&] { PKEET_BatchDecryptor(key, capsule); }));
      EXPECT_FALSE(leaves_behind(each, [&] { PKEET_BatchDecryptor(key, capsule).decrypt(record); }));
      EXPECT_FALSE(leaves_behind(each, [&] { PKEET_BatchTester(trapdoor, capsule); }));
      EXPECT_FALSE(leaves_behind(each, [&] { PKEET_BatchTester(trapdoor, capsule).tag(record); }));
   }
}

}  // namespace
}  // namespace botan_pkeet::testing
