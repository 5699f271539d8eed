// One lane of a compact set, which carries a 32-byte key:
//
//    front = c | carrier, rounded
//    back  = c_0 | c_1, rounded, under the identity h that is the front's hash
#pragma once

#include "botan_pkeet/internal/constructions/compact/compact_keys.h"
#include "botan_pkeet/internal/constructions/keyed_lanes.h"

namespace botan_pkeet::scheme {

/// What a sender draws. The two lanes share a and u, so a shared s would give the tester the message.
struct LaneCoins {
      static LaneCoins draw(const CompactSetting& setting, Stream& coins);

      Digest key;
      lattice::Poly<uint32_t> s;
      lattice::Poly<uint32_t> y;
      lattice::Poly<uint32_t> e;
      lattice::Poly<uint32_t> z_0;
      lattice::Poly<uint32_t> z_1;
};

/// A lane, decompressed.
struct ReceivedLane {
      LaneSummary summary;
      lattice::SubringElement h;
      lattice::Poly<uint32_t> c;
      lattice::Poly<uint32_t> carrier;
      lattice::Poly<uint32_t> c_0;
      lattice::Poly<uint32_t> c_1;
};

size_t front_size(const CompactSetting& setting);
size_t back_size(const CompactSetting& setting);

/// Open, up to the check. Finds s from c and c_j = (g * h - t0 - a * t1) * s + z, if s passes the check. If not, the
/// result depends on t1 and may give all of it away.
lattice::Poly<uint32_t> find_s(const CompactSetting& setting,
                               const lattice::NttPoly<uint32_t>& t1,
                               const lattice::SubringElement& h,
                               const lattice::Poly<uint32_t>& c,
                               const lattice::Poly<uint32_t>& c_j);

/// It refers to its arguments. Each span is a whole lane.
class CompactLane final {
   public:
      using Poly = lattice::Poly<uint32_t>;
      using NttPoly = lattice::NttPoly<uint32_t>;

      CompactLane(const CompactSetting& setting, const CompactPublicValues& values, Lane lane) :
            m_setting(setting), m_values(values), m_lane(lane) {}

      /// Make. Throws PKEET_Error if the public key makes four draws fail.
      LaneKey make(Stream& coins, MutableBytes out) const;

      /// One draw of Make. The mask says whether s would pass the check.
      LaneKey write(const LaneCoins& coins, MutableBytes out) const;

      /// Nothing of the header may enter its digest: the key id would make the proof circular.
      LaneSummary summarize(Bytes bytes) const;

      ReceivedLane receive(Bytes bytes) const;

      /// Check s, and the rest of Open.
      LaneKey open(const Poly& s, const ReceivedLane& lane) const;

   private:
      /// What s contributes to the back.
      struct BackProducts {
            Poly v_s;
            Poly w_s;
      };

      BackProducts back_products(const lattice::SubringElement& h, const NttPoly& s) const;

      /// Check s, given the differences that it leaves in c, c_0 and c_1.
      ct::Mask check(const Poly& s, const Poly& y, const Poly& z_0, const Poly& z_1) const;

      const CompactSetting& m_setting;
      const CompactPublicValues& m_values;
      Lane m_lane;
};

}  // namespace botan_pkeet::scheme
