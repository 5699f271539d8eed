#include "botan_pkeet/internal/constructions/signed_shape.h"

#include "botan_pkeet/errors.h"

#include <algorithm>

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;

template <typename Span>
Head head_of(const SignedRegions<Span>& regions) {
   // The label is the format's older word for the identity.
   return {hash("tag", {regions.head}), regions.verification_key};
}

Digest signed_digest(const Head& head, Bytes body, Bytes associated_data) {
   return bind_to(associated_data, hash("sign", {head.hash, body}));
}

Bytes published(Bytes part) {
   // A finished part of a ciphertext is public.
   ct::declassify(part.data(), part.size());
   return part;
}

}  // namespace

void SignedPublicKey::encrypt(Bytes message,
                              const Tag& tag,
                              Bytes associated_data,
                              Stream& coins,
                              MutableBytes ciphertext) const {
   const SignedDraft draft(*this, coins, ciphertext);
   const Block block = encode_message(message, m_sizes.block, coins, draft.regions().payload);
   draft.encrypt_lanes(block, tag, coins);
   draft.sign(associated_data);
}

Lanes SignedPublicKey::verify(Bytes ciphertext, Bytes associated_data) const {
   const SignedRegions regions(m_sizes, ciphertext);
   Lanes lanes = {head_of(regions), regions.lanes};
   const Digest digest = signed_digest(lanes.head, regions.body, associated_data);
   if(!verify_signature(regions.verification_key, digest, regions.signature)) {
      throw PKEET_Error(Cause::BadSignature,
                        std::string("bad signature: the ciphertext was changed or cut after it was made") +
                           (associated_data.empty() ? "" : ", or has other associated data"));
   }
   if(!is_canonical(regions.lanes)) {
      throw PKEET_Error(Cause::Malformed, "malformed ciphertext: a value is out of range");
   }
   return lanes;
}

ct::Mask SignedPublicKey::read_tag_by_token(Bytes token, Bytes ciphertext, Bytes associated_data, Tag& tag) const {
   return open_by_token(token, verify(ciphertext, associated_data), tag);
}

ct::Mask SignedPublicKey::open_by_token(Bytes /*token*/, const Lanes& /*lanes*/, Tag& /*tag*/) const {
   throw Botan::Internal_Error("PKEET: this set has no tokens");
}

SignedDraft::SignedDraft(const SignedPublicKey& key, Stream& coins, MutableBytes ciphertext) :
      m_key(key),
      m_regions(key.signed_sizes(), ciphertext),
      m_one_time_key(key.generate_one_time_key(coins, m_regions.verification_key)),
      m_head() {
   published(m_regions.head);
   m_head = head_of(m_regions);
}

void SignedDraft::encrypt_lanes(const Block& block, const Tag& tag, Stream& coins) const {
   m_key.encrypt_lanes(m_head, block, tag, coins, m_regions.lanes);
}

void SignedDraft::sign(Bytes associated_data) const {
   m_one_time_key->sign(signed_digest(m_head, published(m_regions.body), associated_data), m_regions.signature);
}

size_t SignedConstruction::ciphertext_size(size_t message_size) const {
   const SignedSizes sizes = signed_sizes();
   return header_size + sizes.verification_key + sizes.lanes + payload_size(sizes.block, message_size) +
          sizes.signature;
}

size_t SignedConstruction::longest_message_in(size_t ciphertext_size) const {
   const size_t overhead = this->ciphertext_size(0) + gcm_mac_size;
   return std::max(ciphertext_size, overhead + signed_sizes().block - 1) - overhead;
}

}  // namespace botan_pkeet::scheme
