#include "botan_pkeet/internal/scheme/lwe_construction.h"

#include "botan_pkeet/internal/scheme/seeded_keys.h"

namespace botan_pkeet::scheme {

namespace {

using lattice::ImplicitMatrix;
using lattice::Matrix;
using Tail = IntegerSetting::Tail;

/// B has this index, and A_i the i-th after it.
constexpr uint16_t b_index = IntegerPublicKey::u_index + 1;

static_assert(LweConstants::l == 8 * sizeof(Digest), "Each bit of a digest is one sign b_i.");

struct Setting : IntegerSetting {
      explicit Setting(const LweConstants& set) : IntegerSetting(set.lattice, 1, LweConstants::l), sigma(set.sigma) {}

      double sigma;
};

class Key final : public IntegerPublicKey {
   public:
      Key(const Setting& setting, const Digest& rho, const std::vector<Tail>& tails) :
            IntegerPublicKey(setting, rho, tails, matrices_of(setting, rho, tails)), m_setting(setting) {}

      LaneOpener opener(size_t lane, lattice::MatrixTrapdoor trapdoor, const Digest& seed) const {
         const auto t = std::make_shared<const lattice::MatrixTrapdoor>(std::move(trapdoor));
         if(m_setting.constants.opening == Opening::Inversion) {
            return open_by_inversion([this, t](const lattice::Vector& c) { return invert(m_setting.g, *t, c); });
         }
         const auto make_sampler = [this, t, lane] {
            return lattice::PreimageSampler(m_setting.g, matrices().left[lane], Matrix<double>(t->r), m_setting.sigma);
         };
         return open_by_sample_left(make_sampler, seed);
      }

      std::shared_ptr<const TrapdoorKey> decode_trapdoor(Bytes encoded) const override {
         const Digest seed = seed_from(encoded);
         lattice::MatrixKeyPair pair = m_setting.trap_gen(rho(), 1, seed);
         if(pair.tail != *tails()[1]) {
            return nullptr;
         }
         return std::make_shared<SeededTrapdoorKey<Key>>(*this, seed, opener(1, std::move(pair.trapdoor), seed));
      }

   private:
      static Matrices matrices_of(const Setting& setting, const Digest& rho, const std::vector<Tail>& tails) {
         // Signatures are under the message lane's A: under the test lane's, the tester could forge them.
         const ImplicitMatrix a = setting.public_matrix(rho, 0, tails[0]);
         return {.signing = a, .left = {a, setting.public_matrix(rho, 1, tails[1])}};
      }

      /// b = H'(c_1 | c_2 | D)
      Digest tag_seed(const Digest& head_hash, Bytes carriers) const override {
         return hash("signs", {head_hash, carriers});
      }

      /// Expanding 257 matrices is most of an operation's time, so their sum is kept for both lanes.
      ImplicitMatrix tag_block(const Digest& b) const override {
         std::vector<lattice::SignedMatrix> terms = {{false, m_setting.uniform(rho(), b_index, m_setting.nk())}};
         for(size_t i = 0; i < LweConstants::l; ++i) {
            const bool is_negative = (b[i / 8] >> (i % 8) & 1) != 0;
            terms.push_back(
               {is_negative, m_setting.uniform(rho(), static_cast<uint16_t>(b_index + 1 + i), m_setting.nk())});
         }
         return lattice::stored_matrix(m_setting.constants.q,
                                       std::make_shared<Matrix<uint64_t>>(materialize(signed_sum(terms))));
      }

      const Setting& m_setting;
};

class LweConstruction final : public Construction {
   public:
      explicit LweConstruction(const LweConstants& constants) :
            m_setting(constants), m_sizes(m_setting.sizes(2, sizeof(Digest))) {}

      const Sizes& sizes() const override { return m_sizes; }

      std::unique_ptr<const SecretKey> expand(const KeySeeds& seeds) const override {
         lattice::MatrixKeyPair first = m_setting.trap_gen(seeds.rho, 0, seeds.message_lane);
         lattice::MatrixKeyPair second = m_setting.trap_gen(seeds.rho, 1, seeds.test_lane);
         const std::vector<Tail> tails = {std::make_shared<Matrix<uint64_t>>(std::move(first.tail)),
                                          std::make_shared<Matrix<uint64_t>>(std::move(second.tail))};
         const auto key = std::make_shared<Key>(m_setting, seeds.rho, tails);
         return std::make_unique<SeededSecretKey<Key>>(key, seeds,
                                                       key->opener(0, std::move(first.trapdoor), seeds.message_lane),
                                                       key->opener(1, std::move(second.trapdoor), seeds.test_lane));
      }

      std::shared_ptr<const PublicKey> decode_public_key(Bytes public_key) const override {
         const Digest rho = seed_from(take(public_key, sizeof(Digest)));
         const std::vector<Tail> tails = m_setting.decode_tails(public_key);
         return tails.empty() ? nullptr : std::make_shared<Key>(m_setting, rho, tails);
      }

   private:
      Setting m_setting;
      Sizes m_sizes;
};

}  // namespace

std::unique_ptr<const Construction> make_construction(const LweConstants& constants) {
   return std::make_unique<LweConstruction>(constants);
}

}  // namespace botan_pkeet::scheme
