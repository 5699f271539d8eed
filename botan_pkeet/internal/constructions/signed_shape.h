// The shape that the paper's constructions share: two lanes under one identity, which comes from a one-time key that
// signs everything.
//
//    head = header | verification key
//    body = lanes | payload
//    ciphertext = head | body | signature
#pragma once

#include "botan_pkeet/internal/constructions/construction.h"
#include "botan_pkeet/internal/constructions/message_modes.h"

namespace botan_pkeet::scheme {

/// In bytes.
struct SignedSizes {
      size_t block;  ///< At least 32.
      size_t verification_key;
      size_t lanes;
      size_t signature;
};

/// Views of the parts of a ciphertext whose length is valid.
template <typename Span>
struct SignedRegions {
      SignedRegions(const SignedSizes& sizes, Span ciphertext) :
            head(take(ciphertext, header_size + sizes.verification_key)),
            body(take(ciphertext, ciphertext.size() - sizes.signature)),
            signature(ciphertext),
            verification_key(head.subspan(header_size)),
            lanes(body.first(sizes.lanes)),
            payload(body.subspan(sizes.lanes)) {}

      Span head;
      Span body;
      Span signature;
      Span verification_key;
      Span lanes;
      Span payload;
};

/// What a construction derives the lanes' identity from.
struct Head {
      Digest hash;  ///< The format's head_hash.
      Bytes verification_key;
};

/// The lanes of a ciphertext that has passed every public check.
struct Lanes {
      Head head;
      Bytes bytes;
};

class OneTimeKey {
   public:
      virtual ~OneTimeKey() = default;

      /// Signs the challenge that `digest` expands to. Called once.
      virtual void sign(const Digest& digest, MutableBytes signature) const = 0;
};

/// A construction adds its signature and its lanes.
class SignedPublicKey : public PublicKey {
   public:
      explicit SignedPublicKey(const SignedSizes& sizes) : m_sizes(sizes) {}

      const SignedSizes& signed_sizes() const { return m_sizes; }

      void encrypt(Bytes message,
                   const Tag& tag,
                   Bytes associated_data,
                   Stream& coins,
                   MutableBytes ciphertext) const final;
      ct::Mask read_tag_by_token(Bytes token, Bytes ciphertext, Bytes associated_data, Tag& tag) const final;

      /// The format's Verify. Throws PKEET_Error.
      Lanes verify(Bytes ciphertext, Bytes associated_data) const;

      virtual std::unique_ptr<OneTimeKey> generate_one_time_key(Stream& coins, MutableBytes verification_key) const = 0;

      /// Checks the ranges, the norm and the equation.
      virtual bool verify_signature(Bytes verification_key, const Digest& digest, Bytes signature) const = 0;

      virtual void encrypt_lanes(const Head& head,
                                 const Block& block,
                                 const Tag& tag,
                                 Stream& coins,
                                 MutableBytes lanes) const = 0;

      /// Whether every value in the lanes is in range.
      virtual bool is_canonical(Bytes lanes) const = 0;

      /// Checks the noise that the token implies, and reads the tag. A set with tokens overrides it.
      virtual ct::Mask open_by_token(Bytes token, const Lanes& lanes, Tag& tag) const;

   private:
      SignedSizes m_sizes;
};

/// A ciphertext in the making, from its header on. Call its members in this order.
class SignedDraft final {
   public:
      /// Draws the one-time key, which ends the head.
      SignedDraft(const SignedPublicKey& key, Stream& coins, MutableBytes ciphertext);

      const SignedRegions<MutableBytes>& regions() const { return m_regions; }

      void encrypt_lanes(const Block& block, const Tag& tag, Stream& coins) const;

      /// Ends the ciphertext.
      void sign(Bytes associated_data) const;

   private:
      const SignedPublicKey& m_key;
      SignedRegions<MutableBytes> m_regions;
      std::unique_ptr<OneTimeKey> m_one_time_key;
      Head m_head;
};

class SignedConstruction : public Construction {
   public:
      virtual SignedSizes signed_sizes() const = 0;

      bool is_signed() const final { return true; }

      size_t ciphertext_size(size_t message_size) const final;
      size_t longest_message_in(size_t ciphertext_size) const final;
};

}  // namespace botan_pkeet::scheme
