// Setup, the public key and the lanes' identity of section 3: all that the ring sets have in common.
#pragma once

#include "botan_pkeet/internal/constructions/ring/ring_signature.h"
#include "botan_pkeet/internal/constructions/signed_shape.h"
#include "botan_pkeet/internal/lattice/ring_trapdoor.h"

#include <optional>

namespace botan_pkeet::scheme {

struct RingConstants {
      size_t n;
      uint64_t q;
      unsigned base_bits;  ///< The gadget's base B is 2^base_bits.
      double gamma;        ///< The wide width.
      uint32_t t_norm2;    ///< The bound on a trapdoor column's squared norm.
      uint32_t w;          ///< The weight of a signature's challenge.
      uint32_t b;          ///< The bound on the one-time key.
};

/// What follows from the constants.
template <typename Word>
struct RingSetting {
      explicit RingSetting(const RingConstants& constants);

      Sizes sizes(size_t token) const;
      SignedSizes signed_sizes(size_t lanes) const;

      /// The paper's h = H_1(v): the format's identity of the lanes.
      lattice::NttPoly<Word> identity(const Digest& head_hash) const;

      lattice::Ring<Word> ring;
      lattice::Gadget<Word> g;
      RingSignature<Word> signature;
      uint32_t t_norm2;
};

/// The paper's PK = (a, b, u).
template <typename Word>
struct RingPublicValues {
      Digest rho;
      lattice::NttPoly<Word> u;
      lattice::RingVector<Word> message_lane;
      lattice::RingVector<Word> test_lane;
};

template <typename Word>
struct RingKeyMaterial {
      RingPublicValues<Word> public_values;
      lattice::RingTrapdoor<Word> message_lane;
      lattice::RingTrapdoor<Word> test_lane;
};

template <typename Word>
RingKeyMaterial<Word> ring_setup(const RingSetting<Word>& setting, const KeySeeds& seeds);

/// Empty if a value is out of range.
template <typename Word>
std::optional<RingPublicValues<Word>> decode_ring_public_values(const RingSetting<Word>& setting, Bytes public_key);

/// A set adds its lanes to this.
template <typename Word>
class RingPublicKey : public SignedPublicKey {
   public:
      RingPublicKey(const RingSetting<Word>& setting, size_t lanes_size, RingPublicValues<Word> values);

      void encode(MutableBytes public_key) const final;
      std::unique_ptr<OneTimeKey> generate_one_time_key(Stream& coins, MutableBytes verification_key) const final;
      bool verify_signature(Bytes verification_key, const Digest& digest, Bytes signature) const final;

   protected:
      const lattice::NttPoly<Word>& u() const { return m_values.u; }

      const lattice::RingVector<Word>& vector_of(Lane lane) const {
         return lane == Lane::Message ? m_values.message_lane : m_values.test_lane;
      }

      /// Empty unless the seed reproduces the test lane's vector.
      std::optional<lattice::RingTrapdoor<Word>> expand_test_trapdoor(const Digest& seed) const;

   private:
      const RingSetting<Word>& m_setting;
      RingPublicValues<Word> m_values;
};

}  // namespace botan_pkeet::scheme
