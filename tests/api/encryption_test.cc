// Keys, encryption and the equality test, as a Botan application sees them.
#include "tests/support/dishonest_sender.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/hmac_drbg.h>
#include <botan/mac.h>
#include <botan/rsa.h>
#include <gmock/gmock.h>

#include <set>
#include <unordered_set>

namespace botan_pkeet::testing {
namespace {

using ::testing::HasSubstr;

class Api : public ::testing::Test {
   protected:
      ByteVector encrypt(const PKEET_PublicKey& key, std::string_view text, const PKEET_Context& context = {}) {
         return PKEET_Encryptor(key, context).encrypt(to_vector(text), rng);
      }

      SeededRng rng{"api"};
      const PKEET_PrivateKey alice{rng};
      const PKEET_PrivateKey bob{rng, "ring-2048"};
      const PKEET_Trapdoor for_alice = alice.trapdoor(rng);
      const PKEET_Trapdoor for_bob = bob.trapdoor(rng);
};

TEST_F(Api, KeysDescribeThemselvesToBotan) {
   const Botan::Private_Key& key = alice;
   EXPECT_EQ(key.algo_name(), "PKEET/Ring-1024");
   EXPECT_EQ(key.estimated_strength(), 128U);
   EXPECT_EQ(bob.estimated_strength(), 192U);
   EXPECT_EQ(key.key_length(), 1024U);
   EXPECT_EQ(Botan::OID::from_string(key.algo_name()).to_string(),
             "1.2.840.113556.1.8000.2554.46094.55925.13704.19154.33901.1722807.2453235.1");
   EXPECT_EQ(key.fingerprint_public("SHA-256"), alice.public_key()->fingerprint_public("SHA-256"));
   EXPECT_NE(key.fingerprint_public("SHA-256"), bob.fingerprint_public("SHA-256"));
   EXPECT_NE(key.fingerprint_private("SHA-256"), bob.fingerprint_private("SHA-256"));
   EXPECT_EQ(dynamic_cast<const Botan::Private_Key*>(alice.public_key().get()), nullptr);
}

std::string properties_of(const PKEET_Parameters& set) {
   return std::to_string(set.estimated_strength()) + " bits, key of " + std::to_string(set.public_key_length()) +
          (set.is_constant_time() ? ", constant-time" : "") + (set.is_hybrid() ? ", hybrid" : "") +
          (set.is_signed() ? ", signed" : "") + (set.supports_tokens() ? ", tokens" : "");
}

TEST_F(Api, SetsStateTheirProperties) {
   const std::map<std::string, std::string> expected = {
      {"Ring-1024", "128 bits, key of 24608, constant-time, signed, tokens"},
      {"Ring-2048", "192 bits, key of 57376, constant-time, signed, tokens"},
      {"Ring-Paper", "128 bits, key of 1438240, signed"},
      {"LWE-1024", "128 bits, key of 25165856, signed, tokens"},
      {"LWE-Insecure", "0 bits, key of 246048, signed"},
      {"HIBE-1408", "128 bits, key of 63438880, signed, tokens"},
      {"HIBE-Insecure", "0 bits, key of 184864, signed"},
      {"Compact-1024", "128 bits, key of 14720, constant-time, tokens"},
      {"Compact-2048", "192 bits, key of 30720, constant-time, tokens"},
      {"LWE-FRD-1024", "128 bits, key of 25165856, signed, tokens"},
      {"Compact-1024-X25519", "128 bits, key of 14784, constant-time, hybrid, tokens"},
      {"ML-KEM-768-X25519", "128 bits, key of 2432, constant-time, hybrid, tokens"},
   };
   EXPECT_EQ(PKEET_Parameters().name(), "Ring-1024");
   for(const PKEET_Parameters& set : PKEET_Parameters::all()) {
      EXPECT_EQ(properties_of(set), expected.at(set.name())) << set.name();
   }
   EXPECT_THAT(message_of<Botan::Invalid_Argument>([&] { PKEET_PrivateKey(rng, "Ring-512"); }),
               HasSubstr("'Ring-512'; the sets are Ring-1024, Ring-2048"));
}

TEST_F(Api, AssociatedDataIsCopiedAndHasAtMostOneMebibyte) {
   const ByteVector secret = to_vector("Ada");
   ByteVector data(size_t{1} << 20, 'x');
   const PKEET_Encryptor encryptor(alice, {}, data);
   const PKEET_Decryptor decryptor(alice, {}, data);
   const PKEET_Authorization tester(alice.trapdoor(rng), data);
   data.back() = 'y';
   const ByteVector bound = encryptor.encrypt(secret, rng);
   EXPECT_EQ(to_vector(static_cast<const Botan::PK_Decryptor&>(decryptor).decrypt(bound)), secret);
   EXPECT_NO_THROW(tester.tag(bound));
   EXPECT_THAT(message_of<PKEET_Error>([&] { PKEET_Decryptor(alice, {}, data).decrypt(bound); }),
               HasSubstr("associated data"));

   data.push_back('x');
   EXPECT_THROW(PKEET_Encryptor(alice, {}, data).encrypt(secret, rng), Botan::Invalid_Argument);
   EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(alice, {}, data).decrypt(bound); }), Cause::Malformed);
   EXPECT_EQ(refusal_of([&] { PKEET_Authorization(alice.trapdoor(rng), data).tag(bound); }), Cause::Malformed);
   EXPECT_EQ(PKEET_Decryptor(alice, {}, data).decrypt_or_random(bound.data(), bound.size(), 3, rng).size(), 3U);
}

TEST_F(Api, CheckKeySeesHalvesThatDoNotBelongTogether) {
   PKEET_PrivateKey key = alice;
   EXPECT_TRUE(key.check_key(rng, false) && key.check_key(rng, true) && key.public_key()->check_key(rng, true));
   static_cast<PKEET_PublicKey&>(key) = bob;
   EXPECT_FALSE(key.check_key(rng, false));
}

TEST_F(Api, BotansOperationsTakeMessagesOfEveryKind) {
   for(const PKEET_PrivateKey* key : {&alice, &bob}) {
      const Botan::PK_Encryptor_EME encryptor(*key->public_key(), rng, "Raw");
      const Botan::PK_Decryptor_EME decryptor(*key, rng, "Raw");
      EXPECT_EQ(encryptor.ciphertext_length(0), key == &alice ? 29038U : 56942U);
      for(const size_t length : {0U, 1U, 55U, 56U, 127U, 128U, 129U, 255U, 256U, 65535U, 65536U, 65537U, 200000U}) {
         // Zeros and markers at the end must not be taken for padding.
         for(const ByteVector& message : {rng.bytes(length), ByteVector(length, 0), ByteVector(length, 0x80)}) {
            const ByteVector ciphertext = encryptor.encrypt(message, rng);
            ASSERT_EQ(to_vector(decryptor.decrypt(ciphertext)), message);
            EXPECT_EQ(ciphertext.size(), encryptor.ciphertext_length(length));
            EXPECT_EQ(decryptor.plaintext_length(ciphertext.size()), std::max(length, key->key_length() / 8 - 1));
         }
      }
   }
}

TEST_F(Api, AMessageOverOneGibibyteIsRefusedUnread) {
   const Botan::PK_Encryptor_EME encryptor(alice, rng, "Raw");
   EXPECT_EQ(encryptor.maximum_input_size(), size_t{1} << 30);
   const uint8_t first_byte = 0;
   EXPECT_THAT(message_of<Botan::Invalid_Argument>([&] { encryptor.encrypt(&first_byte, (size_t{1} << 30) + 1, rng); }),
               HasSubstr("at most 1 GiB"));
}

TEST_F(Api, OtherPaddingsProvidersAndAlgorithmsAreRefusedByName) {
   EXPECT_THAT(message_of<Botan::Invalid_Argument>([&] { Botan::PK_Encryptor_EME(alice, rng, "OAEP(SHA-256)"); }),
               HasSubstr("OAEP(SHA-256)"));
   EXPECT_THAT(message_of<Botan::Invalid_Argument>([&] { Botan::PK_Decryptor_EME(alice, rng, "PKCS1v15"); }),
               HasSubstr("PKCS1v15"));
   EXPECT_THROW(Botan::PK_Encryptor_EME(alice, rng, "Raw", "tpm"), Botan::Provider_Not_Found);
   const Botan::RSA_PrivateKey rsa(rng, 1024);
   EXPECT_THAT(message_of<Botan::Invalid_Argument>([&] { PKEET_Encryptor{rsa}; }), HasSubstr("not RSA"));
   EXPECT_THAT(message_of<Botan::Invalid_Argument>([&] { PKEET_Decryptor{rsa}; }), HasSubstr("not RSA"));
}

TEST_F(Api, FailuresThatDependOnASecretLookTheSame) {
   std::set<std::string> messages;
   for(const PKEET_PrivateKey& key : {alice, PKEET_PrivateKey(rng, "Compact-1024")}) {
      for(const ByteVector& ciphertext : secretly_invalid(key)) {
         EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(key).decrypt(ciphertext); }), Cause::Refused);
         messages.insert(message_of<PKEET_Error>([&] { PKEET_Decryptor(key).decrypt(ciphertext); }));
      }
      messages.insert(message_of<PKEET_Error>([&] { key.trapdoor(rng).token(secretly_invalid(key).back()); }));
   }
   EXPECT_EQ(messages.size(), 1U);
}

TEST_F(Api, DecryptOrRandomNeverThrowsAndNeverLeaks) {
   std::vector<ByteVector> invalid = secretly_invalid(alice);
   invalid.insert(invalid.end(), {ByteVector(), encrypt(bob, "four"), encrypt(alice, "four", PKEET_Context("other"))});
   const Botan::PK_Decryptor_EME botans(alice, rng, "Raw");
   const PKEET_Decryptor ours(alice);
   for(const Botan::PK_Decryptor* decryptor : std::array<const Botan::PK_Decryptor*, 2>{&botans, &ours}) {
      const auto open = [&](const ByteVector& ciphertext, size_t length) {
         SeededRng fallback("fallback");
         return to_vector(decryptor->decrypt_or_random(ciphertext.data(), ciphertext.size(), length, fallback));
      };
      EXPECT_EQ(open(encrypt(alice, "four"), 4), to_vector("four"));
      EXPECT_EQ(open(encrypt(alice, "four"), 5), SeededRng("fallback").bytes(5));
      for(const ByteVector& ciphertext : invalid) {
         EXPECT_EQ(open(ciphertext, 4), SeededRng("fallback").bytes(4));
         EXPECT_EQ(open(ciphertext, 300), SeededRng("fallback").bytes(300));
         EXPECT_THROW(decryptor->decrypt(ciphertext), Botan::Decoding_Error);
      }
   }
}

TEST_F(Api, AGeneratorThatFailsYieldsNothing) {
   struct Throwing : compat::Generator {
         void fill(MutableBytes /*out*/) override { throw std::runtime_error("no entropy"); }
   } throwing;

   struct SilentlyUnseeded : compat::Generator {
         void fill(MutableBytes /*out*/) override {}

         bool is_seeded() const override { return false; }
   } silent;

   Botan::HMAC_DRBG unseeded(Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)"));
   const PKEET_PrivateKey hibe(rng, "HIBE-Insecure");
   const std::vector<std::function<void(Botan::RandomNumberGenerator&)>> operations = {
      [&](Botan::RandomNumberGenerator& broken) { alice.generate_another(broken); },
      [&](Botan::RandomNumberGenerator& broken) { PKEET_Encryptor(alice).encrypt(ByteVector(1), broken); },
      [&](Botan::RandomNumberGenerator& broken) { hibe.trapdoor(broken); },
      [&](Botan::RandomNumberGenerator& broken) { PKEET_BatchEncryptor(alice, broken); },
   };
   for(const auto& operation : operations) {
      EXPECT_THROW(operation(throwing), std::runtime_error);
      EXPECT_THROW(operation(silent), Botan::PRNG_Unseeded);
      EXPECT_THROW(operation(unseeded), Botan::PRNG_Unseeded);
   }
}

TEST_F(Api, TokensAndTrapdoorsMixOnEitherSide) {
   const ByteVector first = encrypt(alice, "ada");
   for(const std::string_view text : {"ada", "adb"}) {
      const ByteVector second = encrypt(bob, text);
      for(const PKEET_Authorization& left : {PKEET_Authorization(for_alice), {for_alice.token(first), alice}}) {
         for(const PKEET_Authorization& right : {PKEET_Authorization(for_bob), {for_bob.token(second), bob}}) {
            EXPECT_EQ(equality_test(left, first, right, second), text == "ada");
         }
      }
   }
   const PKEET_PrivateKey carol(rng);
   EXPECT_TRUE(equality_test(for_alice, first, carol.trapdoor(rng), encrypt(carol, "ada")));
   EXPECT_EQ(refusal_of([&] { PKEET_Authorization(for_alice.token(first), carol); }), Cause::WrongKey);
}

TEST_F(Api, ContextsSeparateAndAreNeverSilentlyUnequal) {
   const ByteVector secret = rng.bytes(16);
   const std::vector<PKEET_Context> contexts = {
      {}, PKEET_Context("a"), PKEET_Context("a", secret), PKEET_Context("", secret), PKEET_Context("a", rng.bytes(16))};
   std::set<PKEET_Tag::Value> values;
   for(const PKEET_Context& context : contexts) {
      const ByteVector first = encrypt(alice, "ada", context);
      values.insert(for_alice.tag(first).value());
      for(const PKEET_Context& other : contexts) {
         const ByteVector second = encrypt(bob, "ada", other);
         const auto expected = &context == &other ? std::nullopt : std::optional(Cause::WrongContext);
         EXPECT_EQ(refusal_of([&] { EXPECT_TRUE(equality_test(for_alice, first, for_bob, second)); }), expected);
         EXPECT_EQ(refusal_of([&] { EXPECT_FALSE(for_alice.tag(first) < for_bob.tag(second)); }), expected);
         EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(alice, other).decrypt(first); }), expected);
      }
   }
   EXPECT_EQ(values.size(), contexts.size());
   EXPECT_THROW(PKEET_Context("a", rng.bytes(15)), Botan::Invalid_Argument);
}

TEST_F(Api, TagsCanBeHashedOrderedAndStored) {
   std::unordered_set<PKEET_Tag> hashed;
   std::set<PKEET_Tag> ordered;
   for(const std::string_view text : {"a", "b", "a", "c"}) {
      for(const PKEET_Tag& tag : {for_alice.tag(encrypt(alice, text)), for_bob.tag(encrypt(bob, text))}) {
         hashed.insert(tag);
         ordered.insert(PKEET_Tag(tag.serialize()));
         EXPECT_EQ(hex(tag.serialize()), hex(PKEET_Context().id()) + hex(tag.value()));
      }
   }
   EXPECT_EQ(hashed.size(), 3U);
   EXPECT_EQ(ordered, std::set(hashed.begin(), hashed.end()));
   EXPECT_EQ(refusal_of([] { PKEET_Tag{ByteVector(39)}; }), Cause::Truncated);
   EXPECT_EQ(refusal_of([] { PKEET_Tag{ByteVector(41)}; }), Cause::Malformed);
}

TEST_F(Api, AStrangersTagUpsetsNoTotalContainer) {
   // The stranger copies an honest value under a context id of its own, so that std::hash puts the two together.
   const PKEET_Tag honest = for_alice.tag(encrypt(alice, "ada"));
   PKEET_Tag::Serialized bytes = honest.serialize();
   bytes[0] ^= 1;
   const PKEET_Tag strangers(bytes);
   EXPECT_EQ(refusal_of([&] { std::unordered_set{strangers, honest}.size(); }), Cause::WrongContext);

   const std::unordered_set<PKEET_Tag, PKEET_TagHash, PKEET_TagEqual> hashed = {strangers, honest, honest};
   const std::set<PKEET_Tag, PKEET_TagLess> ordered = {strangers, honest, honest};
   EXPECT_EQ(hashed.size(), 2U);
   EXPECT_EQ(ordered.size(), 2U);
   EXPECT_FALSE(PKEET_TagEqual()(strangers, honest));
   EXPECT_NE(PKEET_TagHash()(strangers), PKEET_TagHash()(honest));
   EXPECT_FALSE(ordered.contains(for_bob.tag(encrypt(bob, "adb"))));
   EXPECT_TRUE(hashed.contains(for_bob.tag(encrypt(bob, "ada"))));
}

TEST_F(Api, ATagCanBeReadInOneContextOnly) {
   const PKEET_Context context("expected");
   const ByteVector ciphertext = encrypt(alice, "ada", context);
   const PKEET_Authorization token(for_alice.token(ciphertext), alice);
   EXPECT_EQ(for_alice.tag_in(context.id(), ciphertext), token.tag_in(context.id(), ciphertext));
   EXPECT_EQ(refusal_of([&] { for_alice.tag_in(PKEET_Context().id(), ciphertext); }), Cause::WrongContext);
   EXPECT_EQ(refusal_of([&] { token.tag_in(PKEET_Context().id(), ciphertext); }), Cause::WrongContext);
}

TEST_F(Api, AnyoneCanInspectACiphertext) {
   const PKEET_Context context("label");
   const PKEET_CiphertextInfo info = inspect_ciphertext(encrypt(bob, std::string(300, 'x'), context));
   EXPECT_EQ(info.parameters, bob.parameters());
   EXPECT_EQ(info.key_id, bob.key_id());
   EXPECT_EQ(info.context_id, context.id());
   EXPECT_EQ(info.message_length, 300U);
   EXPECT_EQ(inspect_ciphertext(encrypt(bob, std::string(255, 'x'))).message_length, std::nullopt);
}

}  // namespace
}  // namespace botan_pkeet::testing
