// One lane of Ring-1024 and Ring-2048: section 3's encryption in normal form, opened by inversion. Constant-time.
#pragma once

#include "botan_pkeet/internal/lattice/ring_trapdoor.h"

#include <vector>

namespace botan_pkeet::scheme {

struct RingLaneNoise {
      double gamma;      ///< The width of z.
      uint32_t y_norm2;  ///< The bound on the squared norm of (s, y).
      uint32_t z_max;    ///< The bound on z, with the error of rounding.
};

struct RingLaneCiphertext {
      lattice::Poly<uint32_t> carrier;  ///< The paper's CT1 or CT2.
      lattice::Poly<uint32_t> c;        ///< With c_gadget, the paper's CT3 or CT4.
      std::vector<lattice::Poly<uint32_t>> c_gadget;
};

/// A lane's public values under the identity h. It refers to its arguments.
class RingLane final {
   public:
      using Poly = lattice::Poly<uint32_t>;
      using NttPoly = lattice::NttPoly<uint32_t>;

      RingLane(const lattice::Gadget<uint32_t>& g,
               const RingLaneNoise& noise,
               const lattice::RingVector<uint32_t>& vector,
               const NttPoly& u,
               const NttPoly& h) :
            m_g(g), m_noise(noise), m_vector(vector), m_u(u), m_h(h) {}

      /// Gives the format's carrier, c and c_j. The carrier is of use only in as many coefficients as the message has
      /// bits.
      RingLaneCiphertext encrypt(Bytes message, Stream& coins) const;

      struct OpenedLane {
            ct::Mask is_valid;
            Poly s;
      };

      /// The format's Open a lane: finds s with the trapdoor, checks the noise and reads the message.
      OpenedLane open(const lattice::RingTrapdoor<uint32_t>& trapdoor,
                      const NttPoly& h_inverse,
                      const RingLaneCiphertext& ciphertext,
                      MutableBytes message) const;

      /// The same with an s that someone else has found.
      ct::Mask open(const Poly& s, const RingLaneCiphertext& ciphertext, MutableBytes message) const;

   private:
      ct::Mask check_and_read(const Poly& s,
                              const NttPoly& s_ntt,
                              Poly hs,
                              const RingLaneCiphertext& ciphertext,
                              MutableBytes message) const;

      const lattice::Gadget<uint32_t>& m_g;
      const RingLaneNoise& m_noise;
      const lattice::RingVector<uint32_t>& m_vector;
      const NttPoly& m_u;
      const NttPoly& m_h;
};

}  // namespace botan_pkeet::scheme
