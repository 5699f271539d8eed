// The hybrid sets: each half counts, and what their keys and tokens promise.
#include "botan_pkeet/compat_calls.h"
#include "botan_pkeet/internal/constructions/keyed_shape.h"
#include "botan_pkeet/internal/scheme/sets/constants.h"
#include "tests/support/dishonest_sender.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/x509_key.h>
#include <gmock/gmock.h>

#if defined(BOTAN_HAS_ML_KEM)
   #include <botan/ml_kem.h>
#endif

#include <set>

namespace botan_pkeet::testing {
namespace {

using namespace scheme;
using ::testing::HasSubstr;

constexpr size_t point_size = 32;

/// A hybrid as the format states it, from Botan's primitives and the compact lane.
struct Definition {
      std::string set;
      size_t lane_size;

      /// Where each lane's X, and a coefficient of its lattice half, lie in the raw public key.
      std::array<size_t, 2> point_at;
      std::array<size_t, 2> lattice_at;

      Digest (*x)(const Digest& lane_seed);
      Digest (*k)(const KeySeeds& seeds, Lane which, Bytes lattice_lane);
      Digest (*key)(const Digest& k, Bytes shared, Bytes e, Bytes x);

      friend std::ostream& operator<<(std::ostream& out, const Definition& hybrid) { return out << hybrid.set; }
};

const Digest& seed_of(const KeySeeds& seeds, Lane which) {
   return which == Lane::Message ? seeds.message_lane : seeds.test_lane;
}

Definition compact_x25519() {
   return {
      .set = "Compact-1024-X25519",
      .lane_size = 4160 + point_size,
      .point_at = {14720, 14752},
      .lattice_at = {size_t{3} * 2944, size_t{4} * 2944},
      .x = [](const Digest& seed) { return hash("hybrid-x25519", {seed}); },
      .k =
         [](const KeySeeds& seeds, Lane which, Bytes lane) {
            const auto kind = make_lane_kind(compact_1024);
            const LaneSecrets secrets = kind->expand(
               {seeds.rho, hash("hybrid-lattice", {seeds.message_lane}), hash("hybrid-lattice", {seeds.test_lane})});
            return (which == Lane::Message ? secrets.message_lane : secrets.test_lane)->open(lane).key;
         },
      .key =
         [](const Digest& k, Bytes shared, Bytes e, Bytes x) {
            return hmac(k, {bytes_of("pkeet/v1/hybrid"), ByteVector(1), shared, e, x});
         },
   };
}

#if defined(BOTAN_HAS_ML_KEM)

SecretBytes shake(const Digest& seed) {
   return Botan::HashFunction::create_or_throw("SHAKE-256(768)")->process(seed.data(), seed.size());
}

Definition x_wing() {
   return {
      .set = "ML-KEM-768-X25519",
      .lane_size = 1088 + point_size,
      .point_at = {1184, 1216 + 1184},
      .lattice_at = {0, 1216},
      .x = [](const Digest& seed) { return seed_from(Bytes(shake(seed)).last(32)); },
      .k =
         [](const KeySeeds& seeds, Lane which, Bytes lane) {
            const Botan::ML_KEM_PrivateKey key(Bytes(shake(seed_of(seeds, which))).first(64),
                                               Botan::ML_KEM_Mode::ML_KEM_768);
            Botan::Null_RNG unused;
            return seed_from(Botan::PK_KEM_Decryptor(key, unused, "Raw").decrypt(lane));
         },
      .key =
         [](const Digest& k, Bytes shared, Bytes e, Bytes x) {
            ByteVector input(4 * 32 + 6);
            put(input, {k, shared, e, x, bytes_of(R"(\.//^\)")});
            return seed_from(Botan::HashFunction::create_or_throw("SHA-3(256)")->process(input));
         },
   };
}

const std::vector<Definition> definitions = {compact_x25519(), x_wing()};

TEST(MlKem, APublicKeysCoefficientsAreBelowQ) {
   SeededRng rng("ml-kem");
   const PKEET_PrivateKey key(rng, x_wing().set);
   // The first and the last coefficient of each lane, as 12 bits beside a neighbour of zero.
   for(const size_t at : {0U, 1149U, 1216U, 1216U + 1149}) {
      for(const uint32_t value : {3328U, 3329U, 4095U}) {
         const uint32_t pair = at % 1216 == 0 ? value : value << 12;
         ByteVector raw = key.public_key_bits();
         put(MutableBytes(raw).subspan(at), {Bytes(std::bit_cast<std::array<uint8_t, 4>>(pair)).first(3)});
         EXPECT_EQ(refusal_of([&] { PKEET_PublicKey(key.algorithm_identifier(), raw); }),
                   value < 3329 ? std::nullopt : std::optional(Cause::Malformed));
      }
   }
}

#else

const std::vector<Definition> definitions = {compact_x25519()};

TEST(MlKem, AnOlderBotanSaysWhichIsNeeded) {
   SeededRng rng("ml-kem");
   const PKEET_PrivateKey other(rng, "Compact-1024-X25519");
   const auto names_botan = HasSubstr("ML-KEM-768-X25519 needs Botan 3.6 or later");
   EXPECT_THAT(message_of<Botan::Invalid_Argument>([&] { PKEET_PrivateKey(rng, "ml-kem-768-x25519"); }), names_botan);

   std::vector<uint32_t> arcs = other.parameters().object_identifier().get_components();
   arcs.back() = 12;
   const Botan::AlgorithmIdentifier algorithm(Botan::OID(std::move(arcs)), Botan::AlgorithmIdentifier::USE_EMPTY_PARAM);
   ByteVector ciphertext = PKEET_Encryptor(other).encrypt(ByteVector(1), rng);
   ciphertext[5] = 12;
   const SecretBytes trapdoor = compat::encode_with_algorithm(algorithm, ByteVector(2432 + 32));
   for(const std::function<void()>& use : std::initializer_list<std::function<void()>>{
          [&] { PKEET_PrivateKey(algorithm, ByteVector(32)); }, [&] { PKEET_PublicKey(algorithm, ByteVector(2432)); },
          [&] { load_from(trapdoor, load_trapdoor); }, [&] { inspect_ciphertext(ciphertext); },
          [&] { PKEET_Decryptor(other).decrypt(ciphertext); }}) {
      EXPECT_EQ(refusal_of(use), Cause::UnknownSet);
      EXPECT_THAT(message_of<PKEET_Error>(use), names_botan);
   }
}

#endif

class Hybrid : public ::testing::TestWithParam<Definition> {
   protected:
      Bytes lane_of(Lane which) const { return which == Lane::Message ? regions.message_lane : regions.test_lane; }

      /// The lane's key as it follows from the lattice's secrets of one seed, and the X25519 secrets of another.
      Digest key_from(Lane which, const KeySeeds& lattice, const KeySeeds& curve) const {
         const Bytes e = lane_of(which).last(point_size);
         const Digest x = hybrid.x(seed_of(curve, which));
         const SecretBytes shared = Botan::X25519_PrivateKey(SecretBytes(x.begin(), x.end())).agree(e.data(), e.size());
         const Digest k = hybrid.k(lattice, which, lane_of(which).first(hybrid.lane_size - point_size));
         return hybrid.key(k, shared, e,
                           Bytes(raw_key).subspan(hybrid.point_at[static_cast<size_t>(which)], point_size));
      }

      /// Whether the key's pad uncovers what the lane hides.
      bool uncovers(Lane which, const Digest& lane_key) const {
         ByteVector hidden = to_vector(which == Lane::Message ? regions.padded.first(message.size()) : regions.tag);
         LaneCipher(lane_key).apply_pad(hidden);
         return hidden == (which == Lane::Message ? message : to_vector(Context("", {}).tag(message, 0)));
      }

      const Definition& hybrid = GetParam();
      SeededRng rng{"hybrid"};
      const PKEET_PrivateKey key{rng, hybrid.set};
      const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      const ByteVector raw_key = key.public_key_bits();
      const ParameterSet& set = set_of(key);
      const KeySeeds seeds = split_seed(set, seed_from(key.private_key_bits()));
      const KeySeeds guess = split_seed(set, draw_seed(rng));
      const ByteVector message = rng.bytes(32);
      ByteVector ciphertext = PKEET_Encryptor(key).encrypt(message, rng);
      const KeyedRegions<MutableBytes> regions{hybrid.lane_size, ciphertext};
};

INSTANTIATE_TEST_SUITE_P(, Hybrid, ::testing::ValuesIn(definitions));

TEST_P(Hybrid, BothHalvesTogetherOpenALane) {
   EXPECT_TRUE(key.parameters().is_hybrid());
   EXPECT_EQ(ciphertext.size(), hybrid.lane_size == 1120 ? 2510U : 8654U);
   for(const Lane which : {Lane::Message, Lane::Test}) {
      EXPECT_TRUE(uncovers(which, key_from(which, seeds, seeds)));
   }
}

TEST_P(Hybrid, AllTheSecretsOfOneHalfOpenNoLane) {
   for(const Lane which : {Lane::Message, Lane::Test}) {
      EXPECT_FALSE(uncovers(which, key_from(which, seeds, guess)));
      EXPECT_FALSE(uncovers(which, key_from(which, guess, seeds)));
   }
}

// This uses the library's own combiner, whatever that is. A lane is made for a public key of which only one half is the
// owner's. So the owner has all of that half's secrets, and would get the key if the other half were left out.
TEST_P(Hybrid, TheLibraryDoesNotOpenALaneOfWhichItHasOneHalf) {
   const LaneKind& kind = dynamic_cast<const KeyedConstruction&>(set.construction()).kind();
   const LaneSecrets own = kind.expand(seeds);
   ByteVector strangers(raw_key.size());
   kind.expand({seeds.rho, guess.message_lane, guess.test_lane}).lanes->encode(strangers);
   const auto joined = [&](ByteVector lattice, Bytes curve) {
      for(const size_t at : hybrid.point_at) {
         put(MutableBytes(lattice).subspan(at), {curve.subspan(at, point_size)});
      }
      return lattice;
   };
   Stream coins = seeded_stream("halves");
   for(const Lane which : {Lane::Message, Lane::Test}) {
      const auto opens = [&](const ByteVector& public_key) {
         ByteVector lane(hybrid.lane_size);
         const LaneKey made = kind.decode(public_key)->make(which, coins, lane);
         return (which == Lane::Message ? own.message_lane : own.test_lane)->open(lane).key == made.key;
      };
      EXPECT_TRUE(opens(joined(raw_key, raw_key)));
      EXPECT_FALSE(opens(joined(raw_key, strangers)));
      EXPECT_FALSE(opens(joined(strangers, raw_key)));
   }
}

TEST_P(Hybrid, NoRandomnessIsUsedTwice) {
   std::set<std::string> seen;
   constexpr size_t rounds = 20;
   for(size_t round = 0; round < rounds; ++round) {
      put(ciphertext, {PKEET_Encryptor(key).encrypt(message, rng)});
      for(const Lane which : {Lane::Message, Lane::Test}) {
         seen.insert(hex(lane_of(which).last(point_size)));
         seen.insert(hex(hybrid.k(seeds, which, lane_of(which).first(hybrid.lane_size - point_size))));
      }
   }
   EXPECT_EQ(seen.size(), 4 * rounds);
}

TEST_P(Hybrid, ATrapdoorMustGiveBothHalvesOfTheTestLane) {
   const auto outcome = [&](size_t at) {
      SecretBytes der = trapdoor.BER_encode();
      // A lower coefficient stays in range.
      uint8_t& byte = *std::ranges::find_if(MutableBytes(der).last(raw_key.size() + 32).subspan(at), std::identity());
      byte &= static_cast<uint8_t>(byte - 1);
      return refusal_of([&] { load_from(der, load_trapdoor); });
   };
   EXPECT_EQ(outcome(hybrid.point_at[1]), Cause::Malformed);
   EXPECT_EQ(outcome(hybrid.lattice_at[1]), Cause::Malformed);
   EXPECT_EQ(outcome(hybrid.point_at[0]), std::nullopt);
   EXPECT_EQ(outcome(hybrid.lattice_at[0]), std::nullopt);
}

TEST_P(Hybrid, EveryChangeAfterTheHeaderIsRefused) {
   const PKEET_Authorization token(trapdoor.token(ciphertext), key);
   for(size_t i = header_size; i < ciphertext.size(); ++i) {
      const bool is_lattice =
         i < header_size + 2 * hybrid.lane_size && (i - header_size) % hybrid.lane_size < hybrid.lane_size - point_size;
      if(is_lattice && i % 61 != 0) {
         continue;
      }
      // X25519 ignores the top bit of a point, but the MACs do not.
      ByteVector changed = ciphertext;
      changed[i] ^= 0x80;
      EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(key).decrypt(changed); }), Cause::Refused) << i;
      EXPECT_EQ(refusal_of([&] { trapdoor.tag(changed); }), Cause::Refused) << i;
      EXPECT_EQ(refusal_of([&] { token.tag(changed); }), Cause::Refused) << i;
   }
}

// As a stranger, who has no secret at all. This is the limit that the manual states.
TEST_P(Hybrid, AnyoneCanSupplyATokenForAnAlteredCiphertextButTheTrapdoorRefusesIt) {
   const Digest chosen = draw_seed(rng);
   const auto lanes = dynamic_cast<const KeyedConstruction&>(set.construction()).kind().decode(raw_key);
   ByteVector raw_token(64);
   put(raw_token, {key.key_id(), chosen});
   const PKEET_Authorization forged(
      load_from(compat::encode_with_algorithm(key.algorithm_identifier(), raw_token), load_token), key);
   EXPECT_EQ(refusal_of([&] { forged.tag(ciphertext); }), Cause::Refused);

   const Digest d = regions.digest(lanes->summarize(Lane::Message, regions.message_lane),
                                   lanes->summarize(Lane::Test, regions.test_lane), {});
   put(regions.test_mac, {LaneCipher(chosen).test_mac(d, regions.message_mac)});
   EXPECT_EQ(refusal_of([&] { forged.tag(ciphertext); }), std::nullopt);
   EXPECT_EQ(refusal_of([&] { trapdoor.tag(ciphertext); }), Cause::Refused);
   EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(key).decrypt(ciphertext); }), Cause::Refused);
}

// As a token's holder, who has the test lane's key.
TEST_P(Hybrid, MovingACiphertextToOtherDataDeceivesATesterButNotTheOwner) {
   const Digest test_key = seed_from(Bytes(trapdoor.token(ciphertext).BER_encode()).last(32));
   EXPECT_TRUE(uncovers(Lane::Test, test_key));
   EXPECT_FALSE(uncovers(Lane::Message, test_key));

   const PKEET_Tag tag = trapdoor.tag(ciphertext);
   const auto lanes = dynamic_cast<const KeyedConstruction&>(set.construction()).kind().decode(raw_key);
   const ByteVector row = to_vector("another row");
   const Digest d = regions.digest(lanes->summarize(Lane::Message, regions.message_lane),
                                   lanes->summarize(Lane::Test, regions.test_lane), row);
   put(regions.test_mac, {LaneCipher(test_key).test_mac(d, regions.message_mac)});
   EXPECT_EQ(PKEET_Authorization(trapdoor, row).tag(ciphertext), tag);
   EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(key, {}, row).decrypt(ciphertext); }), Cause::Refused);
}

}  // namespace
}  // namespace botan_pkeet::testing
