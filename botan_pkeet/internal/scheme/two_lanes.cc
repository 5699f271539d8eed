#include "botan_pkeet/internal/scheme/two_lanes.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/scheme/envelope.h"

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;

static_assert(sizeof(Digest) == tag_size);

Digest hash_head(Bytes head) {
   return hash("tag", {head});
}

Digest signed_digest(const Digest& head_hash, Bytes body) {
   return hash("sign", {head_hash, body});
}

struct Verified {
      Lanes lanes() const { return {head_hash, regions.lanes}; }

      ContextId context_id;
      Regions<Bytes> regions;
      Digest head_hash;
};

/// Every check that needs no secret.
Verified verify(const Recipient& recipient, Bytes ciphertext) {
   const Header header = read_header(ciphertext);
   if(header.set != &recipient.set || header.key_id != recipient.key_id) {
      throw PKEET_Error(Cause::WrongKey, "wrong key: the ciphertext was made for another");
   }
   const Regions regions(recipient.set.sizes(), ciphertext);
   const Digest head_hash = hash_head(regions.head);
   if(!recipient.key->verify(regions.verification_key, signed_digest(head_hash, regions.body), regions.signature)) {
      throw PKEET_Error(Cause::BadSignature, "bad signature: the ciphertext was changed or cut after it was made");
   }
   if(!recipient.key->is_canonical(regions.lanes)) {
      throw PKEET_Error(Cause::Malformed, "malformed ciphertext: a value is out of range");
   }
   return {header.context_id, regions, head_hash};
}

void publish(Bytes part) {
   // A finished part of a ciphertext is public.
   ct::declassify(part.data(), part.size());
}

}  // namespace

std::vector<uint8_t> encrypt(const Recipient& recipient,
                             const Context& context,
                             Bytes message,
                             Botan::RandomNumberGenerator& rng) {
   const ct::StackWiper wiper;
   const Sizes& sizes = recipient.set.sizes();
   std::vector<uint8_t> ciphertext(ciphertext_size(sizes, message.size()));
   const Regions regions(sizes, MutableBytes(ciphertext));
   Stream coins(draw_seed(rng));

   write_header({&recipient.set, recipient.key_id, context.id}, ciphertext);
   const auto one_time_key = recipient.key->generate_one_time_key(coins, regions.verification_key);
   publish(regions.head);
   const Digest head_hash = hash_head(regions.head);

   SecretBytes block(sizes.block);
   encode_message(message, coins, block, regions.payload);
   recipient.key->encrypt(head_hash, block, context.tag(message, sizes.block - 1), coins, regions.lanes);
   publish(regions.body);

   one_time_key->sign(signed_digest(head_hash, regions.body), regions.signature);
   publish(regions.signature);
   return ciphertext;
}

DecodedMessage decrypt(const Owner& owner, const Context& context, Bytes ciphertext) {
   const ct::StackWiper wiper;
   const Verified verified = verify(*owner.recipient, ciphertext);
   if(verified.context_id != context.id) {
      throw PKEET_Error(Cause::WrongContext, "wrong context: the ciphertext was made with another label or secret");
   }

   const size_t block_size = owner.recipient->set.sizes().block;
   SecretBytes block(block_size);
   Digest tag{};
   const ct::Mask lanes_are_valid = owner.key->decrypt(verified.lanes(), block, tag);

   DecodedMessage message = decode_message(lanes_are_valid, std::move(block), verified.regions.payload);
   message.is_valid &= ct::Mask::is_equal(tag, context.tag(message.bytes, block_size - 1));
   message.is_valid.zero_unless_set(message.bytes);
   return message;
}

void refuse_unless(ct::Mask is_valid) {
   // The caller is told this one bit, and not which check it came from.
   if(!is_valid.declassify()) {
      throw PKEET_Error(Cause::Refused, "refused: invalid ciphertext or token");
   }
}

Reading read_tag(const Tester& tester, Bytes ciphertext, MutableBytes token) {
   const ct::StackWiper wiper;
   const Verified verified = verify(*tester.recipient, ciphertext);
   Reading reading = {verified.context_id, {}};
   refuse_unless(tester.key->read_tag(verified.lanes(), reading.tag, token));
   return reading;
}

Reading read_tag_by_token(const Recipient& recipient, Bytes token, Bytes ciphertext) {
   const ct::StackWiper wiper;
   const Verified verified = verify(recipient, ciphertext);
   Reading reading = {verified.context_id, {}};
   refuse_unless(recipient.key->read_tag_by_token(token, verified.lanes(), reading.tag));
   return reading;
}

}  // namespace botan_pkeet::scheme
