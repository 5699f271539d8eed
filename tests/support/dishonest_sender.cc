#include "tests/support/dishonest_sender.h"

#include "botan_pkeet/internal/base/padding.h"
#include "botan_pkeet/internal/constructions/compact/compact_lane.h"
#include "botan_pkeet/internal/constructions/keyed_shape.h"
#include "botan_pkeet/internal/scheme/sets/constants.h"

#include <algorithm>

namespace botan_pkeet::testing {

using namespace scheme;

namespace {

/// Compact lanes that break one bound, and so little that the trapdoor still finds s. They are never drawn again.
class NoisyLanes final : public KeyedLanes {
   public:
      NoisyLanes(const CompactSetting& setting, Bytes public_key, Fault fault) :
            m_setting(setting), m_values(CompactPublicValues::decode(setting, public_key).value()), m_fault(fault) {}

      LaneKey make(Lane which, Stream& coins, MutableBytes lane) const override {
         LaneCoins drawn = LaneCoins::draw(m_setting, coins);
         const bool is_message = which == Lane::Message;
         if(m_fault == (is_message ? Fault::MessageLaneNoise : Fault::TestLaneNoise)) {
            drawn.y.words()[0] = 600;
         } else if(m_fault == (is_message ? Fault::MessageLaneZ0 : Fault::TestLaneZ0)) {
            // Rounding takes about a quarter of these over the bound.
            std::ranges::fill(drawn.z_0.words().first(256), m_setting.z0_max / 2);
         } else if(m_fault == (is_message ? Fault::MessageLaneZ1 : Fault::TestLaneZ1)) {
            drawn.z_1.words()[0] = 3 * m_setting.z1_max;
         }
         return CompactLane(m_setting, m_values, which).write(drawn, lane);
      }

      LaneSummary summarize(Lane which, Bytes lane) const override {
         return CompactLane(m_setting, m_values, which).summarize(lane);
      }

      void encode(MutableBytes public_key) const override { m_values.encode(public_key); }

      std::unique_ptr<const LaneSecret> test_secret(const Digest& /*seed*/) const override { return nullptr; }

   private:
      const CompactSetting& m_setting;
      CompactPublicValues m_values;
      Fault m_fault;
};

/// Gives a hybrid those lanes.
class NoisyKind final : public LaneKind {
   public:
      NoisyKind(const CompactSetting& setting, Fault fault) : m_setting(setting), m_fault(fault) {}

      LaneSizes sizes() const override { return {m_setting.n, CompactPublicValues::encoded_size(m_setting), 0}; }

      LaneSecrets expand(const KeySeeds& /*seeds*/) const override { return {}; }

      std::unique_ptr<const KeyedLanes> decode(Bytes public_key) const override {
         return std::make_unique<NoisyLanes>(m_setting, public_key, m_fault);
      }

   private:
      const CompactSetting& m_setting;
      Fault m_fault;
};

constexpr std::array noise_faults = {Fault::MessageLaneZ0, Fault::MessageLaneZ1,    Fault::TestLaneZ0,
                                     Fault::TestLaneZ1,    Fault::MessageLaneNoise, Fault::TestLaneNoise};

}  // namespace

const ParameterSet& set_of(const PKEET_PublicKey& key) {
   return parameter_set_named(key.parameters().name());
}

DishonestSender::DishonestSender(const PKEET_PublicKey& key) {
   const ParameterSet& set = set_of(key);
   const std::vector<uint8_t> raw = key.public_key_bits();
   m_recipient = Recipient::decode(set, raw);
   if(!is_keyed()) {
      return;
   }
   const LaneKind& kind = dynamic_cast<const KeyedConstruction&>(set.construction()).kind();
   m_lane_size = kind.sizes().lane;
   m_lanes[Fault::None] = kind.decode(raw);
   for(const CompactConstants& constants : {compact_1024, compact_2048}) {
      if(constants.n == set.sizes().dimension) {
         m_compact = std::make_shared<CompactSetting>(constants);
         for(const Fault fault : noise_faults) {
            auto noisy = std::make_unique<NoisyKind>(*m_compact, fault);
            m_lanes[fault] =
               key.parameters().is_hybrid() ? with_x25519(std::move(noisy))->decode(raw) : noisy->decode(raw);
         }
      }
   }
}

const SignedPublicKey& DishonestSender::signed_key() const {
   return dynamic_cast<const SignedPublicKey&>(*m_recipient->key);
}

size_t DishonestSender::block_size() const {
   return is_keyed() ? padding_block : signed_sizes().block;
}

Contents DishonestSender::contents_for(Bytes message, Stream& coins) const {
   Contents contents = {{}, Context("", {}).tag(message, 0), {}};
   if(is_keyed()) {
      contents.block.bytes.resize(padded_size(message.size()));
      pad(message, contents.block.bytes);
   } else {
      contents.payload.resize(payload_size(block_size(), message.size()));
      contents.block = encode_message(message, block_size(), coins, contents.payload);
   }
   return contents;
}

std::vector<uint8_t> DishonestSender::start(size_t size) const {
   std::vector<uint8_t> ciphertext(size);
   write_header({&m_recipient->set, m_recipient->key_id, Context("", {}).id}, ciphertext);
   return ciphertext;
}

std::vector<uint8_t> DishonestSender::send_signed(const Contents& contents, Stream& coins, const LaneEdit& edit) const {
   std::vector<uint8_t> ciphertext = start(ciphertext_size(m_recipient->set, 0) + contents.payload.size());
   const SignedDraft draft(signed_key(), coins, ciphertext);
   draft.encrypt_lanes(contents.block, contents.tag, coins);
   put(draft.regions().payload, {contents.payload});
   if(edit) {
      edit(draft.regions().lanes);
   }
   draft.sign({});
   ct::declassify(ciphertext.data(), ciphertext.size());
   return ciphertext;
}

std::vector<uint8_t> DishonestSender::send_keyed(const Contents& contents,
                                                 Fault fault,
                                                 Stream& coins,
                                                 const LaneEdit& edit) const {
   std::vector<uint8_t> ciphertext =
      start(keyed_overhead(m_lane_size) + contents.block.bytes.size() + contents.payload.size());
   const KeyedRegions regions(m_lane_size, MutableBytes(ciphertext));
   const KeyedLanes& lanes = *m_lanes.at(m_lanes.contains(fault) ? fault : Fault::None);
   LaneKey message_key = lanes.make(Lane::Message, coins, regions.message_lane);
   LaneKey test_key = lanes.make(Lane::Test, coins, regions.test_lane);
   if(edit) {
      edit({regions.message_lane.data(), 2 * m_lane_size});
      message_key.summary = lanes.summarize(Lane::Message, regions.message_lane);
      test_key.summary = lanes.summarize(Lane::Test, regions.test_lane);
   }
   put(regions.sealed, {contents.tag, contents.block.bytes, contents.payload});
   seal(message_key, test_key, {}, regions);
   if(fault == Fault::MessageMac) {
      regions.message_mac.back() ^= 1;
      const Digest d = regions.digest(message_key.summary, test_key.summary, {});
      put(regions.test_mac, {LaneCipher(test_key.key).test_mac(d, regions.message_mac)});
   } else if(fault == Fault::TestMac) {
      regions.test_mac.back() ^= 1;
   }
   ct::declassify(ciphertext.data(), ciphertext.size());
   return ciphertext;
}

std::vector<uint8_t> DishonestSender::send(const Contents& contents, Stream& coins, const LaneEdit& edit) const {
   return is_keyed() ? send_keyed(contents, Fault::None, coins, edit) : send_signed(contents, coins, edit);
}

std::vector<Fault> DishonestSender::faults(size_t message_length) const {
   std::vector<Fault> all = {Fault::Tag, Fault::Padding};
   if(is_keyed()) {
      all.insert(all.end(), {Fault::MessageMac, Fault::TestMac});
   } else if(message_length >= block_size()) {
      all.push_back(Fault::Payload);
   }
   if(m_compact) {
      all.insert(all.end(), {Fault::MessageLaneZ0, Fault::MessageLaneZ1, Fault::TestLaneZ0, Fault::TestLaneZ1});
   }
   if(m_recipient->set.trust == Trust::Hybrid) {
      all.insert(all.end(), {Fault::MessageLanePoint, Fault::TestLanePoint});
   }
   all.insert(all.end(), {Fault::MessageLaneNoise, Fault::TestLaneNoise});
   return all;
}

std::vector<uint8_t> DishonestSender::send(Fault fault, Bytes message, Stream& coins) const {
   Contents contents = contents_for(message, coins);
   if(fault == Fault::Tag) {
      contents.tag.front() ^= 1;
   } else if(fault == Fault::Padding) {
      // A wrong end marker leaves the message as it was, and so its tag right.
      const bool has_marker = contents.payload.empty();
      contents.block.bytes[has_marker ? message.size() : contents.block.bytes.size() - 1] ^= 1;
   } else if(fault == Fault::Payload) {
      contents.payload.back() ^= 1;
   }
   if(is_keyed()) {
      return send_keyed(contents, fault, coins, [&](MutableBytes lanes) {
         // The MACs are true to the changed lane, but under the key that it had before.
         const bool is_in_message_lane = fault == Fault::MessageLanePoint || fault == Fault::MessageLaneNoise;
         const MutableBytes lane = is_in_message_lane ? lanes.first(m_lane_size) : lanes.last(m_lane_size);
         if(fault == Fault::MessageLanePoint || fault == Fault::TestLanePoint) {
            lane.last(32).front() ^= 1;
         } else if(!m_compact && (fault == Fault::MessageLaneNoise || fault == Fault::TestLaneNoise)) {
            lane.front() ^= 1;
         }
      });
   }
   return send_signed(contents, coins, [&](MutableBytes lanes) {
      // These are top bits of gadget coefficients.
      if(fault == Fault::MessageLaneNoise) {
         lanes[lanes.size() / 2] ^= 0xFF;
      } else if(fault == Fault::TestLaneNoise) {
         lanes.back() ^= 0xFF;
      }
   });
}

std::string name_of(Fault fault) {
   return std::array{"valid",
                     "tag",
                     "padding",
                     "payload",
                     "message-lane z_0",
                     "message-lane z_1",
                     "mac_M",
                     "test-lane z_0",
                     "test-lane z_1",
                     "mac_T",
                     "message-lane noise",
                     "test-lane noise",
                     "message-lane point",
                     "test-lane point"}[static_cast<size_t>(fault)];
}

std::vector<std::vector<uint8_t>> secretly_invalid(const PKEET_PublicKey& key) {
   const DishonestSender sender(key);
   Stream coins(hash("invalid", {}));
   std::vector<std::vector<uint8_t>> ciphertexts;
   for(const std::string& message : {std::string("four"), std::string(300, 0)}) {
      for(const Fault fault : sender.faults(message.size())) {
         ciphertexts.push_back(sender.send(fault, bytes_of(message), coins));
      }
   }
   return ciphertexts;
}

}  // namespace botan_pkeet::testing
