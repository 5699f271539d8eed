#include "tests/support/dishonest_sender.h"

#include "botan_pkeet/internal/scheme/message_modes.h"

#include <algorithm>

namespace botan_pkeet::testing {

DishonestSender::DishonestSender(const PKEET_PublicKey& key) {
   const auto sets = scheme::parameter_sets();
   const auto& set = *std::ranges::find(sets, key.parameters().name(), &scheme::ParameterSet::name);
   m_recipient = scheme::Recipient::decode(set, key.public_key_bits());
}

Contents DishonestSender::contents_for(Bytes message, Stream& coins) const {
   const Digest tag = scheme::Context("", {}).tag(message, 0);
   Contents contents = {
      .block = std::vector<uint8_t>(sizes().block),
      .tag = {tag.begin(), tag.end()},
      .payload = std::vector<uint8_t>(scheme::payload_size(sizes().block, message.size())),
   };
   scheme::encode_message(message, coins, contents.block, contents.payload);
   return contents;
}

std::vector<uint8_t> DishonestSender::send(const Contents& contents, Stream& coins, const LaneEdit& edit) const {
   std::vector<uint8_t> ciphertext(scheme::ciphertext_size(sizes(), 0) + contents.payload.size());
   const scheme::Regions regions(sizes(), MutableBytes(ciphertext));
   scheme::write_header({&m_recipient->set, m_recipient->key_id, scheme::Context("", {}).id}, ciphertext);
   const auto one_time_key = m_recipient->key->generate_one_time_key(coins, regions.verification_key);
   const Digest head_hash = hash("tag", {regions.head});
   m_recipient->key->encrypt(head_hash, contents.block, contents.tag, coins, regions.lanes);
   std::ranges::copy(contents.payload, regions.payload.begin());
   if(edit) {
      edit(regions.lanes);
   }
   one_time_key->sign(hash("sign", {head_hash, regions.body}), regions.signature);
   return ciphertext;
}

std::vector<uint8_t> DishonestSender::send(Fault fault, Bytes message, Stream& coins) const {
   Contents contents = contents_for(message, coins);
   if(fault == Fault::Tag) {
      contents.tag.front() ^= 1;
   } else if(fault == Fault::Padding) {
      contents.block.back() ^= 1;
   } else if(fault == Fault::Payload) {
      contents.payload.back() ^= 1;
   }
   return send(contents, coins, [&](MutableBytes lanes) {
      // These are top bits of gadget coefficients.
      if(fault == Fault::MessageLaneNoise) {
         lanes[lanes.size() / 2] ^= 0xFF;
      } else if(fault == Fault::TestLaneNoise) {
         lanes.back() ^= 0xFF;
      }
   });
}

std::string name_of(Fault fault) {
   return std::array{
      "valid", "tag", "padding", "payload", "message-lane noise", "test-lane noise"}[static_cast<size_t>(fault)];
}

std::vector<std::vector<uint8_t>> secretly_invalid(const PKEET_PublicKey& key) {
   const DishonestSender sender(key);
   Stream coins(hash("invalid", {}));
   const std::vector<uint8_t> long_message(300);
   std::vector<std::vector<uint8_t>> ciphertexts = {sender.send(Fault::Payload, long_message, coins)};
   for(const Fault fault : {Fault::Tag, Fault::Padding, Fault::MessageLaneNoise, Fault::TestLaneNoise}) {
      ciphertexts.push_back(sender.send(fault, bytes_of("four"), coins));
      ciphertexts.push_back(sender.send(fault, long_message, coins));
   }
   return ciphertexts;
}

}  // namespace botan_pkeet::testing
