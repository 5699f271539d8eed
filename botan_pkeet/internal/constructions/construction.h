// What a construction supplies: keys, and whole operations on a whole ciphertext.
//
// The scheme writes and checks a ciphertext's header, and its length; all that follows the header is the
// construction's. Every other span has the length that Sizes gives. Keys are immutable, and shared between threads.
// An operation throws PKEET_Error if a public check fails, and returns a mask for the checks that involve a secret.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"
#include "botan_pkeet/internal/base/ct.h"
#include "botan_pkeet/internal/base/hash.h"
#include "botan_pkeet/internal/base/stream.h"
#include "botan_pkeet/internal/constructions/associated_data.h"
#include "botan_pkeet/internal/constructions/header.h"

#include <memory>

namespace botan_pkeet::scheme {

constexpr size_t max_message_size = size_t{1} << 30;

/// The paper's H(M), which equal messages share. In this library the word means nothing else.
struct Tag : Digest {};

/// A ciphertext encrypts twice: one lane for the message, and one for its tag.
enum class Lane : uint8_t { Message, Test };

/// In bytes, but for the dimension.
struct Sizes {
      size_t dimension;   ///< n
      size_t public_key;  ///< The raw public key.
      size_t trapdoor;    ///< A raw trapdoor, after its public key.
      size_t token;       ///< A raw token, after its key id; 0 in a set without tokens.
};

/// The parts of a private key's seed.
struct KeySeeds {
      Digest rho;
      Digest message_lane;
      Digest test_lane;
};

/// The message is the first `length` bytes. The rest is its padding.
struct DecodedMessage {
      ct::Mask is_valid;
      SecretBytes bytes;
      size_t length;
};

/// Opens the test lane. A function that returns a mask has written nothing of worth unless the mask is set.
class TrapdoorKey {
   public:
      virtual ~TrapdoorKey() = default;

      virtual void encode(MutableBytes trapdoor) const = 0;

      /// The paper's Test, up to the comparison. Writes the token too, unless `token` is empty.
      virtual ct::Mask read_tag(Bytes ciphertext, Bytes associated_data, Tag& tag, MutableBytes token) const = 0;
};

class PublicKey {
   public:
      virtual ~PublicKey() = default;

      virtual void encode(MutableBytes public_key) const = 0;

      /// The paper's Enc. Fills the ciphertext after its header.
      virtual void encrypt(Bytes message,
                           const Tag& tag,
                           Bytes associated_data,
                           Stream& coins,
                           MutableBytes ciphertext) const = 0;

      /// Null unless the trapdoor is this key's, whose id is given. The result may refer to this key, which outlives
      /// it.
      virtual std::shared_ptr<const TrapdoorKey> decode_trapdoor(const KeyId& key_id, Bytes trapdoor) const = 0;

      /// Called only in a set with tokens.
      virtual ct::Mask read_tag_by_token(Bytes token, Bytes ciphertext, Bytes associated_data, Tag& tag) const = 0;
};

/// Opens both lanes.
class SecretKey {
   public:
      virtual ~SecretKey() = default;

      virtual std::shared_ptr<const PublicKey> public_key() const = 0;

      /// The paper's Dec, up to the comparison of the tag with the message's. It compares the context before it
      /// uses a secret. The result's length is public, and depends on no secret unless the lanes are sound.
      virtual DecodedMessage decrypt(const ContextId& context,
                                     Bytes ciphertext,
                                     Bytes associated_data,
                                     Tag& tag) const = 0;

      /// The paper's Td. The result may refer to public_key(), but not to this key.
      virtual std::shared_ptr<const TrapdoorKey> trapdoor(Botan::RandomNumberGenerator& rng) const = 0;
};

/// A construction with the constants of one set. It lives as long as the program.
class Construction {
   public:
      virtual ~Construction() = default;

      virtual const Sizes& sizes() const = 0;

      /// Whether it has the signed shape, or else the keyed one.
      virtual bool is_signed() const = 0;

      /// With the header.
      virtual size_t ciphertext_size(size_t message_size) const = 0;

      /// The longest message whose ciphertext is at most this long, or else as short as any can be.
      virtual size_t longest_message_in(size_t ciphertext_size) const = 0;

      /// If not, key generation draws another seed, and loading refuses it.
      virtual bool is_good_seed(const KeySeeds& /*seeds*/) const { return true; }

      /// The paper's Setup. Gives the same key on every machine, so no byte of it comes from floating point.
      virtual std::unique_ptr<const SecretKey> expand(const KeySeeds& seeds) const = 0;

      /// Null if a value is out of range.
      virtual std::shared_ptr<const PublicKey> decode_public_key(Bytes public_key) const = 0;

      /// If not, loading refuses it. Using a token checks far more.
      virtual bool is_token_in_range(Bytes /*token*/) const { return true; }
};

}  // namespace botan_pkeet::scheme
