// Inside the compact sets: the noise that rounding hides, the refusals, and the reduction.
#include "botan_pkeet/internal/constructions/compact/compact_lane.h"
#include "botan_pkeet/internal/constructions/keyed_body.h"
#include "botan_pkeet/internal/lattice/polynomial_codec.h"
#include "botan_pkeet/internal/lattice/polynomial_samplers.h"
#include "botan_pkeet/internal/scheme/sets/constants.h"
#include "tests/constructions/noise.h"
#include "tests/support/dishonest_sender.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <numeric>

namespace botan_pkeet::testing {
namespace {

using namespace lattice;
using namespace scheme;
using Coefficients = Poly<uint32_t>;

int64_t norm2_of(const Coefficients& a) {
   const Samples values = centred(a);
   return std::inner_product(values.begin(), values.end(), values.begin(), int64_t{0});
}

class Compact : public ::testing::TestWithParam<int> {
   protected:
      /// As a whole polynomial, so that no subring kernel is involved.
      NttPoly<uint32_t> g_times(const SubringElement& h) const {
         const size_t step = ring.n / 128;
         return ntt(make_poly(
            ring, [&](size_t i) { return i % step == 0 ? int128{h[i / step]} * ring.modulus.inverse(59) : 0; }));
      }

      static SubringElement h_from(const Digest& digest) {
         std::array<uint32_t, 64> digits = {};
         unpack(digest, 4, digits);
         SubringElement h = {};
         std::ranges::transform(digits, h.begin(), [](uint32_t digit) { return 2 * static_cast<int32_t>(digit) - 15; });
         return h;
      }

      /// Make, as the format states it.
      ByteVector lane_by_definition(Lane lane, const LaneCoins& drawn) const {
         ByteVector bytes(lane_size);
         MutableBytes rest = bytes;
         const auto append = [&](Coefficients a, unsigned bits, size_t count) {
            pack_compressed(std::move(a), bits, count, take(rest, count / 8 * bits));
         };
         const auto s = ntt(drawn.s);
         append(inverse_ntt(values.a * s) + drawn.y, setting.c_bits, ring.n);
         append(inverse_ntt(values.u * s) + drawn.e + encode_bits(ring, drawn.key), 2, 256);
         const std::array<uint8_t, 1> l = {lane == Lane::Test};
         const auto g_h = g_times(h_from(hash("lane", {l, Bytes(bytes).first(bytes.size() - rest.size())})));
         append(inverse_ntt((values.v(lane) + g_h) * s) + drawn.z_0, 7, ring.n);
         append(inverse_ntt((values.w + g_h) * s) + drawn.z_1, 7, ring.n);
         return bytes;
      }

      const std::string set = "Compact-" + std::to_string(GetParam());
      const CompactSetting setting{GetParam() == 1024 ? compact_1024 : compact_2048};
      const Ring<uint32_t>& ring = setting.ring;
      const size_t lane_size = front_size(setting) + back_size(setting);
      SeededRng rng{"compact"};
      Stream coins = seeded_stream("compact coins");
      const PKEET_PrivateKey key{rng, set};
      const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      const KeySeeds seeds =
         split_seed(parameter_set_with_id(GetParam() == 1024 ? 8 : 9), seed_from(key.private_key_bits()));
      const CompactKeyMaterial material = CompactKeyMaterial::expand(setting, seeds);
      const CompactPublicValues& values = material.public_values;
      const ByteVector message = to_vector("5304218");
};

INSTANTIATE_TEST_SUITE_P(, Compact, ::testing::Values(1024, 2048));

TEST_P(Compact, SizesAreThoseOfTheFormat) {
   EXPECT_EQ(key.public_key_bits().size(), ring.n == 1024 ? 14720U : 30720U);
   for(const size_t length : {0U, 127U, 128U, 255U, 256U, 70000U}) {
      // Zeros and markers at the end must not be taken for padding.
      for(const ByteVector& text : {rng.bytes(length), ByteVector(length, 0), ByteVector(length, 0x80)}) {
         const ByteVector ciphertext = Botan::PK_Encryptor_EME(key, rng, "Raw").encrypt(text, rng);
         const Botan::PK_Decryptor_EME decryptor(key, rng, "Raw");
         EXPECT_EQ(ciphertext.size(), (ring.n == 1024 ? 8462 : 17166) + 128 * (length / 128 + 1));
         EXPECT_TRUE(to_vector(decryptor.decrypt(ciphertext)) == text);
         EXPECT_EQ(decryptor.plaintext_length(ciphertext.size()), length | 127);
         EXPECT_EQ(inspect_ciphertext(ciphertext).message_length, std::nullopt);
      }
   }
}

// Replays the coins of real encryptions: the terms measured are those that went into the ciphertext.
TEST_P(Compact, EveryNoiseTermOfBothLanesHasItsWidthAndIsIndependent) {
   constexpr size_t terms = 6;
   std::array<Samples, 2 * terms> all;
   SeededRng drawn("noise");
   SeededRng replayed("noise");
   for(int round = 0; round < 40; ++round) {
      const ByteVector ciphertext = PKEET_Encryptor(key).encrypt(message, drawn);
      const KeyedRegions regions(lane_size, Bytes(ciphertext));
      Stream replay(draw_seed(replayed));
      for(const Lane lane : {Lane::Message, Lane::Test}) {
         const LaneCoins c = LaneCoins::draw(setting, replay);
         ASSERT_TRUE(lane_by_definition(lane, c) ==
                     to_vector(lane == Lane::Message ? regions.message_lane : regions.test_lane));
         const std::span<Samples> own = std::span(all).subspan(lane == Lane::Message ? 0 : terms);
         collect(own[0], c.s);
         collect(own[1], c.y);
         collect(own[2], c.z_0);
         collect(own[3], c.z_1);
         std::copy_n(centred(c.e).begin(), 256, std::back_inserter(own[4]));
         for(size_t bit = 0; bit < 256; ++bit) {
            own[5].push_back((c.key[bit / 8] >> bit % 8 & 1) != 0 ? 1 : -1);
         }
      }
   }
   for(size_t i = 0; i < all.size(); ++i) {
      if(i % terms == 5) {
         EXPECT_LT(correlation_score(all[i], Samples(all[i].size(), 1)), score_limit);
      } else {
         expect_gaussian(all[i], i % terms == 3 ? setting.gamma : narrow_width);
      }
      for(size_t j = 0; j < i; ++j) {
         const bool is_shorter = all[i].size() < all[j].size();
         EXPECT_LT(correlation_score(all[is_shorter ? i : j], all[is_shorter ? j : i]), score_limit) << i << " " << j;
      }
   }
}

// Rounding would hide a missing e or z_0 in most lanes, so here each term is made large.
TEST_P(Compact, EveryNoiseTermReachesTheLane) {
   for(const auto term : {&LaneCoins::s, &LaneCoins::y, &LaneCoins::e, &LaneCoins::z_0, &LaneCoins::z_1}) {
      LaneCoins drawn = LaneCoins::draw(setting, coins);
      drawn.*term = uniform_poly(ring, coins);
      ByteVector bytes(lane_size);
      const LaneKey written = CompactLane(setting, values, Lane::Test).write(drawn, bytes);
      EXPECT_TRUE(bytes == lane_by_definition(Lane::Test, drawn));
      EXPECT_EQ(written.is_valid.declassify(), term == &LaneCoins::e);
   }
}

TEST_P(Compact, TrapdoorsAreBinomialAndDrawnAgainOverTheirBound) {
   const auto t0_of = [&](const CompactTrapdoor& t) {
      return inverse_ntt(NttPoly<uint32_t>::zero(ring) - t.v - values.a * t.t1);
   };
   // The mean squared norm, so about half are dropped.
   CompactConstants strict = setting;
   strict.t_norm2 = static_cast<uint32_t>(7 * ring.n);
   const CompactSetting strict_setting(strict);
   Samples samples;
   size_t dropped = 0;
   for(int round = 0; round < 40; ++round) {
      const Digest seed = draw_seed(rng);
      const CompactTrapdoor first = CompactTrapdoor::expand(setting, values.a, seed);
      const CompactTrapdoor kept = CompactTrapdoor::expand(strict_setting, values.a, seed);
      collect(samples, t0_of(first));
      collect(samples, inverse_ntt(first.t1));
      const bool is_long = norm2_of(t0_of(first)) + norm2_of(inverse_ntt(first.t1)) > strict.t_norm2;
      dropped += is_long ? 1 : 0;
      EXPECT_EQ(words_of(kept.t1) != words_of(first.t1), is_long);
      EXPECT_LE(norm2_of(t0_of(kept)) + norm2_of(inverse_ntt(kept.t1)), strict.t_norm2);
   }
   EXPECT_GT(dropped, 8U);
   const auto binomial = [](int64_t x) { return std::tgamma(15) / std::tgamma(8 + x) / std::tgamma(8 - x) / 16384; };
   EXPECT_LT(chi_square_score(samples, -7, 7, binomial), score_limit);
}

TEST_P(Compact, EveryChangeAfterTheKeyIdIsRefusedAlike) {
   const ByteVector ciphertext = PKEET_Encryptor(key).encrypt(message, rng);
   const PKEET_Authorization token(trapdoor.token(ciphertext), key);
   const PKEET_Decryptor decryptor(key);
   const size_t sealed = header_size + 2 * lane_size;
   for(size_t i = 38; i < ciphertext.size();
       i += i < header_size || i >= sealed ? 1 : std::min<size_t>(31, sealed - i)) {
      ByteVector changed = ciphertext;
      changed[i] ^= static_cast<uint8_t>(1 << i % 8);
      EXPECT_EQ(refusal_of([&] { decryptor.decrypt(changed); }), i < header_size ? Cause::WrongContext : Cause::Refused)
         << i;
      EXPECT_EQ(refusal_of([&] { trapdoor.tag(changed); }), Cause::Refused) << i;
      EXPECT_EQ(refusal_of([&] { token.tag(changed); }), Cause::Refused) << i;
   }
}

TEST_P(Compact, EachCheckRefusesByItselfAndRevealsNoLength) {
   const DishonestSender sender(key);
   const auto owner = Owner::decode(parameter_set_with_id(ring.n == 1024 ? 8 : 9), key.private_key_bits());
   for(const Fault fault : sender.faults(200)) {
      SCOPED_TRACE(name_of(fault));
      const ByteVector ciphertext = sender.send(fault, ByteVector(200, 'x'), coins);
      EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(key).decrypt(ciphertext); }), Cause::Refused);
      const bool tester_sees = name_of(fault).starts_with("test-lane") || fault == Fault::TestMac;
      EXPECT_EQ(refusal_of([&] { trapdoor.tag(ciphertext); }).has_value(), tester_sees);
      Tag tag{};
      EXPECT_EQ(owner->key->decrypt(PKEET_Context().id(), ciphertext, {}, tag).length,
                fault == Fault::Tag ? 200U : 128U);
   }
}

// As the tester, who has the test lane's key and so can put a true mac_T on anything.
TEST_P(Compact, TheTesterCanNeitherOpenNorChangeTheMessage) {
   ByteVector ciphertext = PKEET_Encryptor(key).encrypt(message, rng);
   const KeyedRegions regions(lane_size, MutableBytes(ciphertext));
   const auto open = [&](Lane which, Bytes bytes) {
      const CompactLane lane(setting, values, which);
      const ReceivedLane received = lane.receive(bytes);
      return lane.open(find_s(setting, material.test_t1, received.h, received.c, received.c_0), received);
   };
   const LaneKey message_key = open(Lane::Message, regions.message_lane);
   const LaneKey test_key = open(Lane::Test, regions.test_lane);
   EXPECT_FALSE(message_key.is_valid.declassify());

   // It changes the message and the tag alike, so that only mac_M stands in its way. Another tester believes it.
   const ByteVector other = to_vector("5304219");
   const PKEET_Tag true_tag = trapdoor.tag(ciphertext);
   const PKEET_Tag other_tag = trapdoor.tag(PKEET_Encryptor(key).encrypt(other, rng));
   regions.padded[6] ^= '8' ^ '9';
   Botan::xor_buf(regions.tag.data(), true_tag.value().data(), 32);
   Botan::xor_buf(regions.tag.data(), other_tag.value().data(), 32);
   const Digest d = regions.digest(message_key.summary, test_key.summary, {});
   put(regions.test_mac, {LaneCipher(test_key.key).test_mac(d, regions.message_mac)});
   EXPECT_EQ(trapdoor.tag(ciphertext), other_tag);
   EXPECT_EQ(refusal_of([&] { PKEET_Decryptor(key).decrypt(ciphertext); }), Cause::Refused);
}

TEST_P(Compact, AFalseTokenIsRefused) {
   const ByteVector ciphertext = PKEET_Encryptor(key).encrypt(message, rng);
   SecretBytes der = trapdoor.token(ciphertext).BER_encode();
   const MutableBytes packed = MutableBytes(der).last(ring.n * 6 / 8);
   const Coefficients s = unpack_offset<uint32_t>(ring, packed, 29, 6);
   const auto outcome = [&](const auto& coefficient) {
      pack_offset<uint32_t>(make_poly(ring, coefficient), 29, 6, packed);
      return refusal_of([&] { PKEET_Authorization(load_from(der, load_token), key).tag(ciphertext); });
   };
   const Samples true_s = centred(s);
   EXPECT_EQ(outcome([&](size_t i) { return true_s[i]; }), std::nullopt);
   EXPECT_EQ(outcome([&](size_t i) { return true_s[i] + (i == 700 ? 1 : 0); }), Cause::Refused);
   EXPECT_EQ(outcome([&](size_t) { return 0; }), Cause::Refused);
   EXPECT_EQ(outcome([&](size_t i) { return i == 700 ? 29 : true_s[i]; }), Cause::Refused);
   EXPECT_EQ(outcome([&](size_t i) { return i == 700 ? 30 : true_s[i]; }), Cause::Malformed);
}

// Under a = 0 and u = q/2, any short s passes the norm, and the parity of s decides the key. The check of c_0 and c_1,
// and then mac_T, are all that stand between a key's author and a token for a tag of its choice.
TEST_P(Compact, AFalseTokenIsRefusedUnderADishonestKey) {
   const auto constant = [&](uint32_t value) {
      return ntt(make_poly(ring, [&](size_t i) { return i == 0 ? value : 0; }));
   };
   const CompactPublicValues dishonest = {constant(0), constant(setting.q / 2), constant(0), constant(0), constant(0)};
   const CompactLane lane(setting, dishonest, Lane::Test);
   ByteVector bytes(lane_size);
   const LaneCoins drawn = LaneCoins::draw(setting, coins);
   ASSERT_TRUE(lane.write(drawn, bytes).is_valid.declassify());
   const auto one = make_poly(ring, [](size_t i) { return i == 0 ? 1 : 0; });
   EXPECT_TRUE(lane.open(drawn.s, lane.receive(bytes)).is_valid.declassify());
   const LaneKey other = lane.open(drawn.s + one, lane.receive(bytes));
   EXPECT_NE(hex(other.key), hex(drawn.key));
   EXPECT_FALSE(other.is_valid.declassify());
}

// With a = 16 (1 + x + x^2 + ...), all of a * s lies on rounding's steps, or all halfway between them, by the parity
// of s. So every second draw has too much noise.
TEST_P(Compact, ADishonestKeyMakesTheSenderDrawAgainAndIsRefusedAfterFourDraws) {
   CompactPublicValues dishonest = values;
   dishonest.a = ntt(make_poly(ring, [](size_t) { return 16; }));
   const CompactLane lane(setting, dishonest, Lane::Message);
   std::array<size_t, 5> by_failures = {};
   for(int round = 0; round < 150; ++round) {
      const Digest seed = draw_seed(rng);
      Stream replay(seed);
      ByteVector bytes(lane_size);
      size_t failures = 0;
      LaneCoins drawn = LaneCoins::draw(setting, replay);
      for(; failures < 4; ++failures, drawn = LaneCoins::draw(setting, replay)) {
         static_cast<void>(lane.write(drawn, bytes));
         if(lane.open(drawn.s, lane.receive(bytes)).is_valid.declassify()) {
            break;
         }
      }
      ++by_failures[failures];
      Stream own(seed);
      ByteVector made(lane_size);
      EXPECT_EQ(refusal_of([&] { lane.make(own, made); }),
                failures == 4 ? std::optional(Cause::Malformed) : std::nullopt);
      EXPECT_TRUE(made == bytes);
   }
   EXPECT_GT(std::ranges::min(by_failures), 0U);
}

/// Games 2 and 3 of Lemma 3: w = -(t0' + a * t1') - g * h*, and the reduction answers from c_1.
class Reduction : public Compact {
   protected:
      Reduction() { planted.w = NttPoly<uint32_t>::zero(ring) - ntt(t0) - values.a * ntt(t1) - g_times(h_star); }

      /// The ones among 4 bits, minus 2.
      Coefficients small() {
         return make_poly(ring, [&](size_t) { return std::popcount(rng.below(16)) - 2; });
      }

      /// A lane with exactly these differences, since it is never rounded.
      ReceivedLane craft(const SubringElement& h, const LaneCoins& c) const {
         const auto s = ntt(c.s);
         return {{},
                 h,
                 inverse_ntt(values.a * s) + c.y,
                 inverse_ntt(values.u * s) + encode_bits(ring, c.key),
                 inverse_ntt((values.v_test + g_times(h)) * s) + c.z_0,
                 inverse_ntt((planted.w + g_times(h)) * s) + c.z_1};
      }

      /// The key, or nothing.
      std::string answer(const NttPoly<uint32_t>& t,
                         const SubringElement& h,
                         const ReceivedLane& r,
                         const Coefficients& c_j) const {
         const LaneKey opened = lane.open(find_s(setting, t, h, r.c, c_j), r);
         return opened.is_valid.declassify() ? hex(opened.key) : "";
      }

      std::string real_answer(const ReceivedLane& r) const { return answer(material.test_t1, r.h, r, r.c_0); }

      std::string simulated_answer(const ReceivedLane& r) const {
         SubringElement gap = {};
         std::ranges::transform(r.h, h_star, gap.begin(), std::minus());
         return answer(ntt(t1), gap, r, r.c_1);
      }

      void expect_both_answer(const ReceivedLane& r, const std::string& expected) const {
         EXPECT_EQ(real_answer(r), expected);
         EXPECT_EQ(simulated_answer(r), expected);
      }

      /// (s, y) at the norm's bound, and each z at its own, all pushing coefficient 0 of r the same way.
      LaneCoins worst_for(const Coefficients& first, const Coefficients& second) {
         const double scale = std::sqrt(setting.y_norm2 / static_cast<double>(norm2_of(first) + norm2_of(second)));
         const auto along = [&](const Coefficients& t, double sign, double limit) {
            const Samples v = centred(t);
            return make_poly(ring, [&](size_t i) {
               return static_cast<int>(
                  std::clamp(sign * scale * static_cast<double>(i == 0 ? v[0] : -v[ring.n - i]), -limit, limit));
            });
         };
         LaneCoins c = LaneCoins::draw(setting, coins);
         c.s = along(first, -1, 29);
         c.y = along(second, 1, 512);
         // Truncation left some room.
         const double room = static_cast<double>(setting.y_norm2 - norm2_of(c.s) - norm2_of(c.y));
         *std::ranges::find(c.y.words(), 0U) = static_cast<uint32_t>(std::sqrt(room));
         std::ranges::fill(c.z_0.words(), setting.z0_max);
         std::ranges::fill(c.z_1.words(), setting.z1_max);
         return c;
      }

      const SubringElement h_star = h_from(hash("h*", {}));
      const Coefficients t0 = small();
      const Coefficients t1 = small();
      CompactPublicValues planted = values;
      const CompactLane lane{setting, planted, Lane::Test};
};

INSTANTIATE_TEST_SUITE_P(, Reduction, ::testing::Values(1024, 2048));

TEST_P(Reduction, OpensHonestLanesAsTheRealKeyDoesButNotTheChallenge) {
   ByteVector bytes(lane_size);
   for(size_t round = 0; round < 64; ++round) {
      const LaneKey made = lane.make(coins, bytes);
      expect_both_answer(lane.receive(bytes), hex(made.key));

      const LaneCoins drawn = LaneCoins::draw(setting, coins);
      SubringElement neighbour = h_star;
      neighbour[round] += neighbour[round] < 0 ? 2 : -2;
      expect_both_answer(craft(neighbour, drawn), hex(drawn.key));
      EXPECT_EQ(real_answer(craft(h_star, drawn)), hex(drawn.key));
      EXPECT_EQ(simulated_answer(craft(h_star, drawn)), "");
   }
}

TEST_P(Reduction, AgreesWithTheRealKeyAtEveryBoundAndJustOverIt) {
   const Coefficients real_t0 =
      inverse_ntt(NttPoly<uint32_t>::zero(ring) - values.v_test - values.a * material.test_t1);
   // The second is as far from h* as an identity can be.
   std::array<SubringElement, 2> identities = {h_from(hash("h", {})), {}};
   std::ranges::transform(h_star, identities[1].begin(), [](int32_t x) { return x == 0 ? 0 : x < 0 ? 15 : -15; });
   for(const SubringElement& h : identities) {
      for(const LaneCoins& worst : {worst_for(real_t0, inverse_ntt(material.test_t1)), worst_for(t0, t1)}) {
         expect_both_answer(craft(h, worst), hex(worst.key));
         for(const auto term : {&LaneCoins::z_0, &LaneCoins::z_1}) {
            LaneCoins over = worst;
            ++(over.*term).words()[5];
            expect_both_answer(craft(h, over), "");
         }
         LaneCoins over = worst;
         *std::ranges::find(over.y.words(), 0U) = 29;
         expect_both_answer(craft(h, over), "");
      }
      for(const uint32_t magnitude : {29U, 30U, 59U}) {
         LaneCoins drawn = LaneCoins::draw(setting, coins);
         drawn.s.words()[9] = magnitude;
         expect_both_answer(craft(h, drawn), magnitude == 29 ? hex(drawn.key) : "");
         EXPECT_EQ(lane.open(drawn.s, craft(h, drawn)).is_valid.declassify(), magnitude == 29);
      }
   }
}

TEST_P(Reduction, AgreesWithTheRealKeyOnChangedLanes) {
   std::array<size_t, 2> by_validity = {};
   for(int round = 0; round < 300; ++round) {
      ByteVector bytes(lane_size);
      static_cast<void>(lane.make(coins, bytes));
      bytes[rng.below(bytes.size())] ^= static_cast<uint8_t>(1 << rng.below(8));
      const ReceivedLane received = lane.receive(bytes);
      const std::string real = real_answer(received);
      EXPECT_EQ(simulated_answer(received), real);
      ++by_validity[real.empty() ? 0 : 1];
   }
   EXPECT_GT(by_validity[0], 200U);
   EXPECT_GT(by_validity[1], 0U);
}

}  // namespace
}  // namespace botan_pkeet::testing
