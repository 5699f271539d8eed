// What a construction supplies to the shared two-lane shape in two_lanes.h.
//
// Every span has the length that Sizes gives. Keys are immutable, and shared between threads. `head_hash` covers the
// one-time verification key, so it is what a construction derives the lanes' tag from.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"
#include "botan_pkeet/internal/base/ct.h"
#include "botan_pkeet/internal/base/hash.h"
#include "botan_pkeet/internal/base/stream.h"

#include <memory>

namespace botan_pkeet::scheme {

/// What the test lane carries: the paper's H(M).
constexpr size_t tag_size = 32;

/// In bytes, but for the dimension.
struct Sizes {
      size_t dimension;         ///< n
      size_t block;             ///< What the message lane carries; at least 32.
      size_t public_key;        ///< The raw public key.
      size_t trapdoor;          ///< A raw trapdoor, after its public key.
      size_t token;             ///< A raw token, after its key id; 0 in a set without tokens.
      size_t verification_key;  ///< The one-time key that ends a ciphertext's head.
      size_t lanes;             ///< A ciphertext's body, without its payload.
      size_t signature;
};

/// The parts of a private key's seed.
struct KeySeeds {
      Digest rho;  ///< Public.
      Digest message_lane;
      Digest test_lane;
};

enum class Lane { Message, Test };

/// The lanes of a ciphertext that has passed is_canonical and verify.
struct Lanes {
      const Digest& head_hash;
      Bytes bytes;
};

class OneTimeKey {
   public:
      virtual ~OneTimeKey() = default;

      /// Signs the challenge that `digest` expands to. Called once.
      virtual void sign(const Digest& digest, MutableBytes signature) const = 0;
};

/// Opens the test lane. A function that returns a mask has written nothing of worth unless the mask is set.
class TrapdoorKey {
   public:
      virtual ~TrapdoorKey() = default;

      virtual void encode(MutableBytes trapdoor) const = 0;

      /// Writes the token too, unless `token` is empty.
      virtual ct::Mask read_tag(const Lanes& lanes, MutableBytes tag, MutableBytes token) const = 0;
};

class PublicKey {
   public:
      virtual ~PublicKey() = default;

      virtual void encode(MutableBytes public_key) const = 0;

      virtual std::unique_ptr<OneTimeKey> generate_one_time_key(Stream& coins, MutableBytes verification_key) const = 0;

      /// Checks the ranges, the norm and the equation.
      virtual bool verify(Bytes verification_key, const Digest& digest, Bytes signature) const = 0;

      virtual void encrypt(const Digest& head_hash,
                           Bytes block,
                           Bytes tag,
                           Stream& coins,
                           MutableBytes lanes) const = 0;

      /// Whether every value in the lanes is in range.
      virtual bool is_canonical(Bytes lanes) const = 0;

      /// Null unless the trapdoor is this key's. The result may refer to this key, which outlives it.
      virtual std::shared_ptr<const TrapdoorKey> decode_trapdoor(Bytes trapdoor) const = 0;

      /// Checks the noise that the token implies, and reads the tag. Called only in a set with tokens.
      virtual ct::Mask read_tag_by_token(Bytes token, const Lanes& lanes, MutableBytes tag) const;
};

/// Opens both lanes.
class SecretKey {
   public:
      virtual ~SecretKey() = default;

      virtual std::shared_ptr<const PublicKey> public_key() const = 0;
      virtual ct::Mask decrypt(const Lanes& lanes, MutableBytes block, MutableBytes tag) const = 0;

      /// The paper's Td. The result may refer to public_key(), but not to this key.
      virtual std::shared_ptr<const TrapdoorKey> trapdoor(Botan::RandomNumberGenerator& rng) const = 0;
};

/// A construction with the constants of one set. It lives as long as the program.
class Construction {
   public:
      virtual ~Construction() = default;

      virtual const Sizes& sizes() const = 0;

      /// If not, key generation draws another seed, and loading refuses it.
      virtual bool is_good_seed(const KeySeeds& /*seeds*/) const { return true; }

      /// The paper's Setup. Gives the same key on every machine, so no byte of it comes from floating point.
      virtual std::unique_ptr<const SecretKey> expand(const KeySeeds& seeds) const = 0;

      /// Null if a value is out of range.
      virtual std::shared_ptr<const PublicKey> decode_public_key(Bytes public_key) const = 0;
};

inline ct::Mask PublicKey::read_tag_by_token(Bytes /*token*/, const Lanes& /*lanes*/, MutableBytes /*tag*/) const {
   throw Botan::Internal_Error("PKEET: this set has no tokens");
}

}  // namespace botan_pkeet::scheme
