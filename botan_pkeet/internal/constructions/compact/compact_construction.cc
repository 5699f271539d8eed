#include "botan_pkeet/internal/constructions/compact/compact_construction.h"

#include "botan_pkeet/internal/constructions/compact/compact_lane.h"
#include "botan_pkeet/internal/constructions/keyed_shape.h"
#include "botan_pkeet/internal/lattice/polynomial_codec.h"
#include "botan_pkeet/internal/lattice/samplers.h"

namespace botan_pkeet::scheme {

namespace {

using Poly = CompactLane::Poly;
using NttPoly = CompactLane::NttPoly;

// A token is Pack(s + 29, 6).
constexpr uint32_t token_offset = lattice::narrow_max;
constexpr unsigned token_bits = 6;

class CompactSecret final : public LaneSecret {
   public:
      CompactSecret(const CompactSetting& setting, const CompactLane& lane, NttPoly t1) :
            m_setting(setting), m_lane(lane), m_t1(std::move(t1)) {}

      LaneKey open(Bytes lane) const override {
         const ReceivedLane received = m_lane.receive(lane);
         return m_lane.open(s_of(received), received);
      }

      LaneKey open_for_token(Bytes lane, MutableBytes token) const override {
         const ReceivedLane received = m_lane.receive(lane);
         Poly s = s_of(received);
         LaneKey opened = m_lane.open(s, received);
         pack_offset(std::move(s), token_offset, token_bits, token);
         return opened;
      }

   private:
      Poly s_of(const ReceivedLane& lane) const { return find_s(m_setting, m_t1, lane.h, lane.c, lane.c_0); }

      const CompactSetting& m_setting;
      CompactLane m_lane;
      NttPoly m_t1;
};

class CompactLanes final : public KeyedLanes {
   public:
      CompactLanes(const CompactSetting& setting, CompactPublicValues values) :
            m_setting(setting), m_values(std::move(values)) {}

      void encode(MutableBytes public_key) const override { m_values.encode(public_key); }

      LaneKey make(Lane which, Stream& coins, MutableBytes out) const override { return lane(which).make(coins, out); }

      LaneSummary summarize(Lane which, Bytes bytes) const override { return lane(which).summarize(bytes); }

      std::unique_ptr<const LaneSecret> test_secret(const Digest& seed) const override {
         CompactTrapdoor trapdoor = CompactTrapdoor::expand(m_setting, m_values.a, seed);
         // The caller learns whether the trapdoor loaded.
         return is_equal(trapdoor.v, m_values.v_test).declassify() ? secret(Lane::Test, std::move(trapdoor.t1))
                                                                   : nullptr;
      }

      LaneKey open_by_token(Bytes token, Bytes test_lane) const override {
         return lane(Lane::Test)
            .open(unpack_offset(m_setting.ring, token, token_offset, token_bits), lane(Lane::Test).receive(test_lane));
      }

      std::unique_ptr<const LaneSecret> secret(Lane which, NttPoly t1) const {
         return std::make_unique<CompactSecret>(m_setting, lane(which), std::move(t1));
      }

   private:
      CompactLane lane(Lane which) const { return {m_setting, m_values, which}; }

      const CompactSetting& m_setting;
      CompactPublicValues m_values;
};

class CompactKind final : public LaneKind {
   public:
      explicit CompactKind(const CompactConstants& constants) : m_setting(constants) {}

      LaneSizes sizes() const override {
         return {
            .dimension = m_setting.n,
            .public_key = CompactPublicValues::encoded_size(m_setting),
            .lane = front_size(m_setting) + back_size(m_setting),
            .token = lattice::packed_size(m_setting.n, token_bits),
         };
      }

      LaneSecrets expand(const KeySeeds& seeds) const override {
         CompactKeyMaterial material = CompactKeyMaterial::expand(m_setting, seeds);
         auto lanes = std::make_unique<CompactLanes>(m_setting, std::move(material.public_values));
         auto message_lane = lanes->secret(Lane::Message, std::move(material.message_t1));
         auto test_lane = lanes->secret(Lane::Test, std::move(material.test_t1));
         return {std::move(lanes), std::move(message_lane), std::move(test_lane)};
      }

      std::unique_ptr<const KeyedLanes> decode(Bytes public_key) const override {
         auto values = CompactPublicValues::decode(m_setting, public_key);
         return values ? std::make_unique<CompactLanes>(m_setting, std::move(*values)) : nullptr;
      }

      bool is_token_in_range(Bytes token) const override {
         // The caller learns whether the token loaded.
         return max_norm_at_most(unpack_offset(m_setting.ring, token, token_offset, token_bits), token_offset)
            .declassify();
      }

   private:
      CompactSetting m_setting;
};

}  // namespace

std::unique_ptr<const LaneKind> make_lane_kind(const CompactConstants& constants) {
   return std::make_unique<CompactKind>(constants);
}

std::unique_ptr<const Construction> make_construction(const CompactConstants& constants) {
   return std::make_unique<KeyedConstruction>(make_lane_kind(constants));
}

}  // namespace botan_pkeet::scheme
