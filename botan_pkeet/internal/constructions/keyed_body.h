// The frame of a keyed ciphertext, and all that the lanes' keys do in it:
//
//    sealed     = (tag XOR pad_T) | (padded XOR pad_M)
//    ciphertext = header | message lane | test lane | sealed | mac_M | mac_T
#pragma once

#include "botan_pkeet/internal/constructions/keyed_lanes.h"

namespace botan_pkeet::scheme {

/// The length of a ciphertext without its padded message.
constexpr size_t keyed_overhead(size_t lane_size) {
   return header_size + 2 * lane_size + sizeof(Tag) + 2 * sizeof(Digest);
}

/// Views of the parts of a ciphertext whose length is valid.
template <typename Span>
struct KeyedRegions {
      KeyedRegions(size_t lane_size, Span ciphertext) :
            header(take(ciphertext, header_size)),
            message_lane(take(ciphertext, lane_size)),
            test_lane(take(ciphertext, lane_size)),
            sealed(take(ciphertext, ciphertext.size() - 2 * sizeof(Digest))),
            message_mac(take(ciphertext, sizeof(Digest))),
            test_mac(ciphertext),
            tag(sealed.first(sizeof(Tag))),
            padded(sealed.subspan(sizeof(Tag))) {}

      /// The format's D.
      Digest digest(const LaneSummary& message, const LaneSummary& test, Bytes associated_data) const {
         return bind_to(associated_data,
                        hash("body", {header, message.digest(), message_lane.subspan(message.front_size), test.digest(),
                                      test_lane.subspan(test.front_size), sealed}));
      }

      Span header;
      Span message_lane;
      Span test_lane;
      Span sealed;
      Span message_mac;
      Span test_mac;
      Span tag;
      Span padded;
};

/// Stream(key): a MAC's key, then a pad.
class LaneCipher final {
   public:
      explicit LaneCipher(const Digest& key) : m_stream(key), m_mac_key() { m_stream.read(m_mac_key); }

      /// Called once.
      void apply_pad(MutableBytes bytes) { m_stream.apply_to(bytes); }

      Digest message_mac(const Digest& d) const { return hmac(m_mac_key, {d}); }

      /// It covers the other MAC, which the tester cannot check.
      Digest test_mac(const Digest& d, Bytes message_mac) const { return hmac(m_mac_key, {d, message_mac}); }

   private:
      Stream m_stream;
      Digest m_mac_key;
};

/// Finishes a ciphertext that has its header and lanes, and its tag and padded message in the clear.
void seal(const LaneKey& message_lane,
          const LaneKey& test_lane,
          Bytes associated_data,
          const KeyedRegions<MutableBytes>& regions);

/// Whether the test lane and mac_T both hold.
ct::Mask unseal_tag(const LaneKey& test_lane, const Digest& d, const KeyedRegions<Bytes>& regions, Tag& tag);

/// The message is valid if `tag_holds` is set, and the message lane, mac_M and the padding hold too.
DecodedMessage unseal_message(const LaneKey& message_lane,
                              const Digest& d,
                              const KeyedRegions<Bytes>& regions,
                              ct::Mask tag_holds);

}  // namespace botan_pkeet::scheme
