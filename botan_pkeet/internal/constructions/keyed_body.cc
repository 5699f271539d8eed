#include "botan_pkeet/internal/constructions/keyed_body.h"

#include "botan_pkeet/internal/base/padding.h"

namespace botan_pkeet::scheme {

void seal(const LaneKey& message_lane,
          const LaneKey& test_lane,
          Bytes associated_data,
          const KeyedRegions<MutableBytes>& regions) {
   LaneCipher message_cipher(message_lane.key);
   LaneCipher test_cipher(test_lane.key);
   message_cipher.apply_pad(regions.padded);
   test_cipher.apply_pad(regions.tag);
   const Digest d = regions.digest(message_lane.summary, test_lane.summary, associated_data);
   put(regions.message_mac, {message_cipher.message_mac(d)});
   put(regions.test_mac, {test_cipher.test_mac(d, regions.message_mac)});
}

ct::Mask unseal_tag(const LaneKey& test_lane, const Digest& d, const KeyedRegions<Bytes>& regions, Tag& tag) {
   LaneCipher cipher(test_lane.key);
   put(tag, {regions.tag});
   cipher.apply_pad(tag);
   return test_lane.is_valid & ct::Mask::is_equal(cipher.test_mac(d, regions.message_mac), regions.test_mac);
}

DecodedMessage unseal_message(const LaneKey& message_lane,
                              const Digest& d,
                              const KeyedRegions<Bytes>& regions,
                              ct::Mask tag_holds) {
   LaneCipher cipher(message_lane.key);
   const ct::Mask is_authentic =
      tag_holds & message_lane.is_valid & ct::Mask::is_equal(cipher.message_mac(d), regions.message_mac);
   SecretBytes message(regions.padded.begin(), regions.padded.end());
   cipher.apply_pad(message);
   const auto [is_valid, length] = unpad(is_authentic, message, padding_block, max_message_size);
   return {is_valid, std::move(message), length};
}

}  // namespace botan_pkeet::scheme
