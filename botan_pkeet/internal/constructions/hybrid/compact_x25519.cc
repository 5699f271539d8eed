#include "botan_pkeet/internal/constructions/hybrid/compact_x25519.h"

#include "botan_pkeet/internal/constructions/hybrid/x25519.h"
#include "botan_pkeet/internal/constructions/keyed_shape.h"

namespace botan_pkeet::scheme {

namespace {

Digest lattice_seed(const Digest& lane_seed) {
   return hash("hybrid-lattice", {lane_seed});
}

LaneKey combine(LaneKey lattice, const Exchange& x) {
   lattice.key =
      hmac(lattice.key, {bytes_of("pkeet/v1/hybrid"), std::array<uint8_t, 1>{}, x.shared, x.ephemeral, x.recipient});
   return lattice;
}

struct HybridSecret final : LaneSecret {
      HybridSecret(std::unique_ptr<const LaneSecret> lattice_secret, const Digest& lane_seed) :
            lattice(std::move(lattice_secret)), x(hash("hybrid-x25519", {lane_seed})) {}

      LaneKey open(Bytes lane) const override {
         const Bytes lattice_lane = take(lane, lane.size() - sizeof(Point));
         return combine(lattice->open(lattice_lane), x.receive(lane));
      }

      std::unique_ptr<const LaneSecret> lattice;
      X25519Key x;
};

class HybridLanes final : public KeyedLanes {
   public:
      HybridLanes(std::unique_ptr<const KeyedLanes> lattice, const Point& message_point, const Point& test_point) :
            m_lattice(std::move(lattice)), m_message_point(message_point), m_test_point(test_point) {}

      void encode(MutableBytes public_key) const override {
         m_lattice->encode(take(public_key, public_key.size() - 2 * sizeof(Point)));
         put(public_key, {m_message_point, m_test_point});
      }

      LaneKey make(Lane which, Stream& coins, MutableBytes lane) const override {
         const LaneKey lattice = m_lattice->make(which, coins, take(lane, lane.size() - sizeof(Point)));
         return combine(lattice, X25519Key::send(which == Lane::Message ? m_message_point : m_test_point, coins, lane));
      }

      LaneSummary summarize(Lane which, Bytes lane) const override {
         return m_lattice->summarize(which, lane.first(lane.size() - sizeof(Point)));
      }

      std::unique_ptr<const LaneSecret> test_secret(const Digest& seed) const override {
         auto secret = std::make_unique<HybridSecret>(m_lattice->test_secret(lattice_seed(seed)), seed);
         return secret->lattice && secret->x.point() == m_test_point ? std::move(secret) : nullptr;
      }

   private:
      std::unique_ptr<const KeyedLanes> m_lattice;
      Point m_message_point;
      Point m_test_point;
};

class HybridKind final : public LaneKind {
   public:
      explicit HybridKind(std::unique_ptr<const LaneKind> lattice) : m_lattice(std::move(lattice)) {}

      LaneSizes sizes() const override {
         const LaneSizes lattice = m_lattice->sizes();
         return {lattice.dimension, lattice.public_key + 2 * sizeof(Point), lattice.lane + sizeof(Point)};
      }

      LaneSecrets expand(const KeySeeds& seeds) const override {
         LaneSecrets lattice =
            m_lattice->expand({seeds.rho, lattice_seed(seeds.message_lane), lattice_seed(seeds.test_lane)});
         auto message = std::make_unique<HybridSecret>(std::move(lattice.message_lane), seeds.message_lane);
         auto test = std::make_unique<HybridSecret>(std::move(lattice.test_lane), seeds.test_lane);
         auto lanes = std::make_unique<HybridLanes>(std::move(lattice.lanes), message->x.point(), test->x.point());
         return {std::move(lanes), std::move(message), std::move(test)};
      }

      std::unique_ptr<const KeyedLanes> decode(Bytes public_key) const override {
         auto lattice = m_lattice->decode(take(public_key, m_lattice->sizes().public_key));
         const auto message_point = take_array<Point>(public_key);
         const auto test_point = take_array<Point>(public_key);
         return lattice ? std::make_unique<HybridLanes>(std::move(lattice), message_point, test_point) : nullptr;
      }

   private:
      std::unique_ptr<const LaneKind> m_lattice;
};

}  // namespace

std::unique_ptr<const LaneKind> with_x25519(std::unique_ptr<const LaneKind> lattice) {
   return std::make_unique<HybridKind>(std::move(lattice));
}

std::unique_ptr<const Construction> make_construction(const CompactX25519Constants& constants) {
   return std::make_unique<KeyedConstruction>(with_x25519(make_lane_kind(constants.lattice)));
}

}  // namespace botan_pkeet::scheme
