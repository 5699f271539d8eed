// What every parameter set must do. The largest take seconds an operation, so the tests share keys and ciphertexts.
#include "tests/support/dishonest_sender.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/pkcs8.h>
#include <botan/x509_key.h>
#include <gmock/gmock.h>

#include <fstream>

namespace botan_pkeet::testing {
namespace {

using ::testing::HasSubstr;

struct Pin {
      std::string set;
      std::string key_id;
      std::string ciphertext_sha256;

      friend std::ostream& operator<<(std::ostream& out, const Pin& pin) { return out << pin.set; }
};

const std::vector<Pin> pins = {
   {"Ring-1024", "f08c8b0262cefae6b10315852f550be6c8cee400ea929fd50af4c46feb1b15bc",
    "170c4629ab67f1511d51357e3902212a1d427ca2b2c29dd081acec2f05129db6"},
   {"Ring-2048", "76edc9258c870b50c16bf75a7d3a51205940326b809f9645726429ef7f111fcc",
    "d0a9b66484bd2eb110b2e0314658718ebc874177d17576c77d4c888159d8d7bd"},
   {"Ring-Paper", "c818c6732538ee6b9bcb65309ce8e99db97bc0855aa25fc6c7c996b8b81762d9",
    "ea2e29865f72e8ef58e0b13741547a6b65cd449edd2dd52fa043ddbdddb0faf9"},
   {"LWE-1024", "a45cd8c2e6d47c178db59df5f7b3c704585d9ad5767c82870abd0cc09750252e",
    "c582d90d88d6f9d266b57ec5791a43e6d6b161e08c8c57e6a476a2dd944b42ec"},
   {"LWE-Insecure", "be88357dfe7cccf76c7d307cf596b20e426a6bd473d5ddd2dc9c3e0c36200c57",
    "21601338cdf9ba6157fb6450641ddb7ca467e045f50a32f1b5d3b05693d70fee"},
   {"HIBE-1408", "478956a317e99c142c3ffe6bcdacfd9a93c56161fb6d6849380667f6776e9639",
    "1731fecfbb3baa7ca9b4cfad3ab75719bb9e7d098b237850c7cf75aa600e83a2"},
   {"HIBE-Insecure", "f23ae8d53420f88bfa2e6f3bd98366fc56643adbd533bee3135c8ddd7bf44139",
    "3ee67e14db1a610ba4639a05573be012a73defc12d5537e96c2392bbfbc9839b"},
   {"Compact-1024", "7ce97ced68bf5817b64a39c47309dc3ce131847aa1facf02f4ac8498e4595984",
    "77ecd4df6287323ebda28aabfae981b9d33f0782e0e89df5dfb6f1011a390148"},
   {"Compact-2048", "dd29c80ad1e437f2d55e3d7d698f38c7ba0e4e22992e493e8599d37bb12027fe",
    "ca1549591764e348674cf42d7511e052b673ae8b1ff1f2718e2a434c9d267050"},
   {"LWE-FRD-1024", "ca7384537721d66ff929e2f24947f8edba584235c33a098f1df6c15bb23321fd",
    "f3fa95d5a8cf5cb883b11e76a9e272d0666a45527c3e38354415b9426c796629"},
   {"Compact-1024-X25519", "8b982a8ff3a7f24046804594caad44e1da863c1fd0c24de5164650d1fa6f1dcb",
    "8a344ec94757a7fcd838575a0ab3d0b483890b7f5a2563aae6e1f752866710a8"},
#if defined(BOTAN_HAS_ML_KEM)
   {"ML-KEM-768-X25519", "3e207a427437178cb98eb73731b4a0a343c48a7a5e09884d9972bb1d77cf9240",
    "066297d0960bff9d2731ad315a3c4f634493f274a67f1ec8265105a6db3e55b2"},
#endif
};

const ByteVector short_message = to_vector("5304218");
const ByteVector long_message(300, 0x80);

struct User {
      explicit User(const std::string& set) : rng(set), key(rng, set) {}

      ByteVector encrypt(Bytes message) { return PKEET_Encryptor(key).encrypt(message.data(), message.size(), rng); }

      ByteVector decrypt(Bytes ciphertext) const { return to_vector(PKEET_Decryptor(key).decrypt(ciphertext)); }

      SeededRng rng;
      PKEET_PrivateKey key;
      ByteVector direct = encrypt(short_message);
      ByteVector sealed = encrypt(long_message);
      PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      DishonestSender attacker{key};
};

class Conformance : public ::testing::TestWithParam<Pin> {
   protected:
      static User& user_of(std::string_view name) {
         static std::map<std::string, User> users;
         const std::string set(name);
         return users.try_emplace(set, set).first->second;
      }

      /// Both the owner and the tester refuse.
      void expect_refusal(Bytes ciphertext, Cause cause) const {
         EXPECT_EQ(refusal_of([&] { user.decrypt(ciphertext); }), cause);
         EXPECT_EQ(refusal_of([&] { user.trapdoor.tag(ciphertext); }), cause);
      }

      User& user = user_of(GetParam().set);
      Stream coins = seeded_stream("conformance");
};

/// What only the sets with a one-time signature do.
class Signed : public Conformance {
   protected:
      const scheme::SignedSizes& sizes = user.attacker.signed_sizes();
};

/// What only the others do.
class Keyed : public Conformance {};

std::vector<Pin> pins_of_shape(bool is_signed) {
   std::vector<Pin> kept = pins;
   std::erase_if(kept, [&](const Pin& pin) { return PKEET_Parameters(pin.set).is_signed() != is_signed; });
   return kept;
}

std::string test_name(const ::testing::TestParamInfo<Pin>& pin) {
   std::string name = pin.param.set;
   std::erase(name, '-');
   return name;
}

INSTANTIATE_TEST_SUITE_P(, Conformance, ::testing::ValuesIn(pins), test_name);
INSTANTIATE_TEST_SUITE_P(, Signed, ::testing::ValuesIn(pins_of_shape(true)), test_name);
INSTANTIATE_TEST_SUITE_P(, Keyed, ::testing::ValuesIn(pins_of_shape(false)), test_name);

TEST(Sets, AreAllUnderTest) {
   std::vector<std::string> names;
   std::ranges::transform(PKEET_Parameters::all(), std::back_inserter(names), &PKEET_Parameters::name);
   EXPECT_TRUE(std::ranges::equal(names, pins, {}, {}, &Pin::set));
}

TEST(Sets, StoredCiphertextsOfTheSmallOnesOpen) {
   for(const std::string set : {"LWE-Insecure", "HIBE-Insecure"}) {
      std::ifstream file("tests/vectors/" + set + ".pkeet", std::ios::binary);
      const ByteVector ciphertext(std::istreambuf_iterator<char>(file), {});
      SeededRng rng(set);
      EXPECT_EQ(to_vector(PKEET_Decryptor(PKEET_PrivateKey(rng, set)).decrypt(ciphertext)), short_message);
   }
}

TEST_P(Conformance, KeyAndCiphertextArePinned) {
   EXPECT_EQ(hex(user.key.key_id()), GetParam().key_id);
   EXPECT_EQ(sha256_hex(user.direct), GetParam().ciphertext_sha256);
}

TEST_P(Conformance, Condition1CiphertextsDecrypt) {
   EXPECT_EQ(user.decrypt(user.direct), short_message);
   EXPECT_EQ(user.decrypt(user.sealed), long_message);
}

TEST_P(Conformance, Condition2EqualMessagesTestEqual) {
   const ByteVector again = user.encrypt(short_message);
   EXPECT_NE(again, user.direct);
   const PKEET_Tag tag = user.trapdoor.tag(user.direct);
   EXPECT_EQ(tag, user.trapdoor.tag(again));

   // Every set agrees with this user, and so with every other.
   const PKEET_PrivateKey other(user.rng, "Ring-1024");
   EXPECT_EQ(tag, other.trapdoor(user.rng).tag(PKEET_Encryptor(other).encrypt(short_message, user.rng)));
}

TEST_P(Conformance, Condition3DifferentMessagesTestUnequal) {
   const User& other = user_of("Ring-2048");
   EXPECT_FALSE(equality_test(user.trapdoor, user.sealed, other.trapdoor, other.direct));
   EXPECT_TRUE(equality_test(user.trapdoor, user.sealed, other.trapdoor, other.sealed));
}

TEST_P(Signed, AChangedBitInAnyRegionIsRefused) {
   ByteVector ciphertext = user.sealed;
   const auto expect_flip_refused = [&](uint8_t& byte, uint8_t bit, Cause cause) {
      SCOPED_TRACE(&byte - ciphertext.data());
      byte ^= bit;
      expect_refusal(ciphertext, cause);
      byte ^= bit;
   };
   expect_flip_refused(ciphertext[0], 0x01, Cause::Malformed);
   expect_flip_refused(ciphertext[4], 0x02, Cause::UnknownVersion);
   expect_flip_refused(ciphertext[5], 0x80, Cause::UnknownSet);
   expect_flip_refused(ciphertext[37], 0x10, Cause::WrongKey);
   expect_flip_refused(ciphertext[38], 0x04, Cause::BadSignature);

   const scheme::SignedRegions regions(sizes, MutableBytes(ciphertext));
   // The start of the lanes is cut finer, to reach both carriers.
   const MutableBytes carriers = regions.lanes.first(sizes.lanes / 50);
   for(const MutableBytes region :
       {regions.verification_key, carriers, regions.lanes, regions.payload, regions.signature}) {
      for(size_t eighth = 0; eighth <= 8; ++eighth) {
         expect_flip_refused(region[(region.size() - 1) * eighth / 8], static_cast<uint8_t>(1 << eighth % 8),
                             Cause::BadSignature);
      }
   }
}

TEST_P(Conformance, CutAndExtendedCiphertextsAreRefused) {
   for(const size_t length : {size_t{0}, size_t{3}, size_t{45}, size_t{46}, user.direct.size() - 1}) {
      expect_refusal(Bytes(user.direct).first(length), Cause::Truncated);
   }
   ByteVector extended = user.direct;
   extended.push_back('\n');
   expect_refusal(extended, Cause::Truncated);
   expect_refusal(Bytes(user.sealed).first(user.sealed.size() - 1),
                  user.attacker.is_keyed() ? Cause::Truncated : Cause::BadSignature);
   expect_refusal(Bytes(user.sealed).first(user.sealed.size() - 128), user.attacker.is_keyed() ? Cause::Refused
                                                                      : user.attacker.block_size() > 128
                                                                         ? Cause::Truncated
                                                                         : Cause::BadSignature);
}

TEST_P(Signed, PartsOfAnotherCiphertextAreRefused) {
   using Regions = scheme::SignedRegions<MutableBytes>;
   const Regions donor(sizes, user.direct);
   for(const auto part : {&Regions::head, &Regions::lanes, &Regions::signature}) {
      // The whole part, then its second half: of the lanes, that is most of the test lane.
      for(const size_t count : {(donor.*part).size(), (donor.*part).size() / 2}) {
         ByteVector spliced = user.sealed;
         std::ranges::copy((donor.*part).last(count), (Regions(sizes, spliced).*part).last(count).begin());
         expect_refusal(spliced, Cause::BadSignature);
      }
   }
}

TEST_P(Signed, LanesSignedAgainUnderAForgersKeyDoNotOpen) {
   const Bytes stolen = scheme::SignedRegions(sizes, Bytes(user.direct)).lanes;
   const ByteVector forged = user.attacker.send(user.attacker.contents_for({}, coins), coins,
                                                [&](MutableBytes lanes) { std::ranges::copy(stolen, lanes.begin()); });
   EXPECT_EQ(refusal_of([&] { user.decrypt(forged); }), Cause::Refused);

   // Preimage sampling has no noise to check, and reads an unrelated tag.
   if(user.key.parameters().supports_tokens()) {
      EXPECT_EQ(refusal_of([&] { user.trapdoor.tag(forged); }), Cause::Refused);
   } else {
      EXPECT_NE(user.trapdoor.tag(forged), user.trapdoor.tag(user.direct));
   }

   ByteVector under_the_old_key = forged;
   const Bytes old_head = scheme::SignedRegions(sizes, Bytes(user.direct)).head;
   std::ranges::copy(old_head, under_the_old_key.begin());
   expect_refusal(under_the_old_key, Cause::BadSignature);
}

TEST_P(Conformance, LanesThatDisagreeDoNotDecrypt) {
   Contents contents = user.attacker.contents_for(short_message, coins);
   contents.tag.back() ^= 0x80;
   EXPECT_EQ(refusal_of([&] { user.decrypt(user.attacker.send(contents, coins)); }), Cause::Refused);
}

TEST_P(Keyed, EachFaultOfADishonestSenderIsRefused) {
   EXPECT_EQ(user.decrypt(user.attacker.send(Fault::None, long_message, coins)), long_message);
   for(const Fault fault : user.attacker.faults(long_message.size())) {
      SCOPED_TRACE(name_of(fault));
      const ByteVector ciphertext = user.attacker.send(fault, long_message, coins);
      EXPECT_EQ(refusal_of([&] { user.decrypt(ciphertext); }), Cause::Refused);
      const bool tester_sees = name_of(fault).starts_with("test-lane") || fault == Fault::TestMac;
      EXPECT_EQ(refusal_of([&] { user.trapdoor.tag(ciphertext); }).has_value(), tester_sees);
      EXPECT_EQ(refusal_of([&] { user.trapdoor.token(ciphertext); }).has_value(), tester_sees);
   }
}

TEST_P(Signed, SignedValuesOutOfRangeAreRefused) {
   const auto saturate = [](MutableBytes lanes) { std::ranges::fill(lanes, 0xFF); };
   expect_refusal(user.attacker.send(user.attacker.contents_for({}, coins), coins, saturate), Cause::Malformed);
}

TEST_P(Conformance, AnotherKeyIsRefused) {
   const auto other = user.key.generate_another(user.rng);
   EXPECT_EQ(other->algo_name(), user.key.algo_name());
   EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(*other).decrypt(user.direct); }), Cause::WrongKey);
   expect_refusal(user_of(GetParam().set == "Ring-1024" ? "Ring-2048" : "Ring-1024").direct, Cause::WrongKey);
}

TEST_P(Conformance, KeysAndTrapdoorsSurviveSerialisation) {
   const auto public_key = public_key_from(bytes_of(Botan::X509::PEM_encode(user.key)));
   const auto private_key = private_key_from(Botan::PKCS8::BER_encode(user.key));
   SecretBytes encoded = user.trapdoor.BER_encode();
   const PKEET_Trapdoor trapdoor = load_from(encoded, load_trapdoor);

   const ByteVector ciphertext = PKEET_Encryptor(*public_key).encrypt(short_message, user.rng);
   EXPECT_EQ(to_vector(PKEET_Decryptor(*private_key).decrypt(ciphertext)), short_message);
   const User& other = user_of("Ring-1024");
   EXPECT_TRUE(equality_test(trapdoor, ciphertext, other.trapdoor, other.direct));

   encoded[encoded.size() - 5] ^= 1;
   EXPECT_EQ(refusal_of([&] { load_from(encoded, load_trapdoor); }), Cause::Malformed);
   ByteVector unreduced = user.key.public_key_bits();
   // A hybrid's key ends with a point, which may be any bytes.
   std::ranges::fill(
      user.key.parameters().is_hybrid() ? MutableBytes(unreduced).first(8) : MutableBytes(unreduced).last(8), 0xFF);
   EXPECT_EQ(refusal_of([&] { PKEET_PublicKey(user.key.algorithm_identifier(), unreduced); }), Cause::Malformed);
}

TEST_P(Conformance, ATokenOpensItsOneCiphertextOrIsRefusedByName) {
   const std::string& set = GetParam().set;
   if(!user.key.parameters().supports_tokens()) {
      EXPECT_THAT(message_of<Botan::Not_Implemented>([&] { user.trapdoor.token(user.direct); }), HasSubstr(set));
      return;
   }
   SecretBytes encoded = user.trapdoor.token(user.direct).BER_encode();
   const PKEET_Authorization token(load_from(encoded, load_token), user.key);
   const User& other = user_of("Ring-1024");
   EXPECT_TRUE(equality_test(token, user.direct, other.trapdoor, other.direct));
   EXPECT_EQ(refusal_of([&] { token.tag(user.sealed); }), Cause::Refused);

   encoded[encoded.size() - user.attacker.sizes().token] ^= 1;
   const PKEET_Authorization false_token(load_from(encoded, load_token), user.key);
   EXPECT_EQ(refusal_of([&] { false_token.tag(user.direct); }), Cause::Refused);
}

TEST_P(Conformance, ACiphertextOpensWithItsAssociatedDataAndNoOther) {
   const ByteVector row = to_vector("row 17");
   const ByteVector bound = PKEET_Encryptor(user.key, {}, row).encrypt(short_message, user.rng);
   EXPECT_EQ(bound.size(), user.direct.size());
   EXPECT_EQ(to_vector(PKEET_Decryptor(user.key, {}, row).decrypt(bound)), short_message);
   EXPECT_TRUE(equality_test({user.trapdoor, row}, bound, user.trapdoor, user.direct));

   const Cause cause = user.key.parameters().is_signed() ? Cause::BadSignature : Cause::Refused;
   expect_refusal(bound, cause);
   const std::vector<std::pair<ByteVector, ByteVector>> mismatches = {
      {bound, {}}, {bound, to_vector("row 18")}, {bound, to_vector("row 1")}, {user.direct, row}, {user.direct, {0}}};
   for(const auto& mismatch : mismatches) {
      const ByteVector& ciphertext = mismatch.first;
      const ByteVector& data = mismatch.second;
      EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(user.key, {}, data).decrypt(ciphertext); }), cause);
      EXPECT_EQ(refusal_of([&] { PKEET_Authorization(user.trapdoor, data).tag(ciphertext); }), cause);
      if(user.key.parameters().supports_tokens()) {
         EXPECT_EQ(refusal_of([&] { PKEET_Token(user.trapdoor, ciphertext, data); }), cause);
         const PKEET_Token token(user.trapdoor, ciphertext, ciphertext == bound ? row : ByteVector());
         EXPECT_EQ(refusal_of([&] { PKEET_Authorization(token, user.key, data).tag(ciphertext); }), cause);
      }
   }
   if(user.key.parameters().supports_tokens()) {
      EXPECT_TRUE(equality_test({{user.trapdoor, bound, row}, user.key, row}, bound, user.trapdoor, user.direct));
   }
}

TEST_P(Conformance, BatchesOpenByKeyTrapdoorAndGrant) {
   const PKEET_BatchEncryptor batch(user.key, user.rng);
   const ByteVector record = batch.encrypt(short_message);
   const User& other = user_of("Ring-1024");
   const PKEET_Tag expected = other.trapdoor.tag(other.direct);
   EXPECT_EQ(to_vector(PKEET_BatchDecryptor(user.key, batch.capsule()).decrypt(record)), short_message);
   EXPECT_EQ(PKEET_BatchTester(user.trapdoor, batch.capsule()).tag(record), expected);
   expect_refusal(batch.capsule(), Cause::WrongContext);
   if(!user.key.parameters().supports_tokens()) {
      EXPECT_THROW(user.trapdoor.batch_token(batch.capsule()), Botan::Not_Implemented);
      return;
   }
   const SecretBytes der = PKEET_Grant(user.trapdoor, batch.capsule()).BER_encode();
   const PKEET_Grant grant = load_from(der, load_grant);
   EXPECT_EQ(PKEET_BatchTester(grant, batch.capsule()).tag(record), expected);
}

}  // namespace
}  // namespace botan_pkeet::testing
