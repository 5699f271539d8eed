// Times classes of inputs that differ only in their secrets, and compares each pair of classes by Welch's t-test. It is
// for the targets that Valgrind cannot run, and runs on the best that the CPU has. |t| above 4.5 suggests a leak.
//
//    bazel run //tests/constant_time:timing_experiment [SAMPLES_PER_CLASS]
#include "botan_pkeet/internal/constructions/compact/compact_lane.h"
#include "botan_pkeet/internal/constructions/ring/ring_lane.h"
#include "botan_pkeet/internal/lattice/polynomial_samplers.h"
#include "botan_pkeet/internal/scheme/sets/constants.h"
#include "tests/support/dishonest_sender.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"
#include "tests/support/targets.h"

#include <chrono>
#include <cmath>
#include <cstdio>

namespace botan_pkeet::testing {
namespace {

constexpr double threshold = 4.5;

struct Moments {
      Moments(const std::vector<double>& times, double cutoff) {
         double sum = 0;
         double squares = 0;
         double count = 0;
         for(const double time : times) {
            if(time <= cutoff) {
               sum += time;
               squares += time * time;
               count += 1;
            }
         }
         mean = sum / count;
         variance_of_mean = (squares / count - mean * mean) / (count - 1);
      }

      double mean;
      double variance_of_mean;
};

class Experiment final {
   public:
      explicit Experiment(size_t samples) : m_samples(samples) {}

      /// Prepares a batch of inputs of random classes, then times them. Returns the largest |t|.
      template <typename Prepare, typename Operation>
      double run(const std::string& name,
                 const std::vector<std::string>& classes,
                 Prepare prepare,
                 Operation operation) {
         std::vector<std::vector<double>> times(classes.size());
         std::vector<double> all;
         while(all.size() < m_samples * classes.size()) {
            std::vector<std::pair<size_t, decltype(prepare(0))>> prepared;
            while(prepared.size() < 64) {
               const size_t which = m_rng.below(classes.size());
               prepared.emplace_back(which, prepare(which));
            }
            // The copies lie in memory alike, however each class was made.
            for(const auto& entry : prepared) {
               const auto input = entry.second;
               const auto start = std::chrono::steady_clock::now();
               operation(input);
               all.push_back(
                  std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
               times[entry.first].push_back(all.back());
            }
         }

         // Interrupts make the slowest tenth.
         std::ranges::sort(all);
         const double cutoff = all[all.size() * 9 / 10];
         double worst = 0;
         for(size_t i = 0; i < classes.size(); ++i) {
            for(size_t j = 0; j < i; ++j) {
               const Moments a(times[j], cutoff);
               const Moments b(times[i], cutoff);
               const double t = (a.mean - b.mean) / std::sqrt(a.variance_of_mean + b.variance_of_mean);
               std::printf("%-18s %-20s %-20s %8.0f %8.0f ns   t = %6.2f\n", name.c_str(), classes[j].c_str(),
                           classes[i].c_str(), a.mean, b.mean, t);
               worst = std::max(worst, std::abs(t));
            }
         }
         return worst;
      }

   private:
      size_t m_samples;
      SeededRng m_rng{"classes"};
};

const std::vector<std::string> fixed_and_random = {"fixed", "random"};

std::vector<std::string> names_of(const std::vector<Fault>& faults) {
   std::vector<std::string> names;
   std::ranges::transform(faults, std::back_inserter(names), name_of);
   return names;
}

/// The lattice work alone, where the classes can share every public value.
double time_lanes(Experiment& experiment) {
   const auto& constants = scheme::ring_1024;
   const scheme::RingSetting<uint32_t> setting(constants.ring);
   const scheme::RingLaneNoise noise = {constants.ring.gamma, constants.y_norm2, constants.z_max};
   SeededRng rng("lanes");
   const auto make_key = [&] { return ring_setup(setting, {hash("rho", {}), draw_seed(rng), draw_seed(rng)}); };
   const auto key = make_key();
   const auto h = setting.identity(hash("head", {}));
   const auto h_inverse = inverse(h);
   const scheme::RingLane lane(setting.g, noise, key.public_values.message_lane, key.public_values.u, h);
   ByteVector opened(128);

   const auto make_secrets = [&](size_t is_random) {
      return is_random != 0 ? std::pair(draw_seed(rng), rng.bytes(128)) : std::pair(Digest{}, ByteVector(128));
   };
   const auto encrypt = [&](const std::pair<Digest, ByteVector>& secrets) {
      Stream coins(secrets.first);
      return lane.encrypt(secrets.second, coins);
   };
   const auto open = [&](const auto& trapdoor, const scheme::RingLaneCiphertext& ciphertext) {
      return lane.open(trapdoor, h_inverse, ciphertext, opened).is_valid.as_byte();
   };
   const scheme::RingLaneCiphertext fixed = encrypt(make_secrets(0));
   return std::max({
      experiment.run("encrypt: noise", fixed_and_random, make_secrets, encrypt),
      experiment.run(
         "open: noise", fixed_and_random, [&](size_t which) { return encrypt(make_secrets(which)); },
         [&](const auto& ciphertext) { return open(key.message_lane, ciphertext); }),
      experiment.run(
         "open: trapdoor", fixed_and_random,
         [&](size_t which) {
            auto other = make_key();
            return which != 0 ? other.message_lane : key.message_lane;
         },
         [&](const auto& trapdoor) { return open(trapdoor, fixed); }),
   });
}

/// The same for a compact lane.
double time_compact_lanes(Experiment& experiment) {
   const scheme::CompactSetting setting(scheme::compact_1024);
   SeededRng rng("compact lanes");
   const auto key = scheme::CompactKeyMaterial::expand(setting, {hash("rho", {}), draw_seed(rng), draw_seed(rng)});
   const scheme::CompactLane lane(setting, key.public_values, scheme::Lane::Test);
   ByteVector bytes(front_size(setting) + back_size(setting));

   const auto make_seed = [&](size_t is_random) { return is_random != 0 ? draw_seed(rng) : Digest{}; };
   const auto encrypt = [&](const Digest& seed) {
      Stream coins(seed);
      return lane.make(coins, bytes).key;
   };
   const auto make_lane = [&](size_t which) {
      encrypt(make_seed(which));
      return lane.receive(bytes);
   };
   const auto open = [&](const lattice::NttPoly<uint32_t>& t1, const scheme::ReceivedLane& received) {
      return lane.open(find_s(setting, t1, received.h, received.c, received.c_0), received).key;
   };
   const scheme::ReceivedLane fixed = make_lane(0);
   return std::max({
      experiment.run("encrypt: noise", fixed_and_random, make_seed, encrypt),
      experiment.run("open: noise", fixed_and_random, make_lane,
                     [&](const auto& received) { return open(key.test_t1, received); }),
      experiment.run(
         "open: trapdoor", fixed_and_random,
         [&](size_t which) {
            const auto other = scheme::CompactTrapdoor::expand(setting, key.public_values.a, draw_seed(rng));
            return which != 0 ? other.t1 : key.test_t1;
         },
         [&](const auto& t1) { return open(t1, fixed); }),
   });
}

/// Reading a tag, up to the exception that every failure shares.
double time_tag_refusals(Experiment& experiment) {
   SeededRng rng("tag refusals");
   const PKEET_PrivateKey key(rng, "Compact-1024");
   const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
   const DishonestSender sender(key);
   Stream coins = seeded_stream("tag refusals");
   const std::vector<Fault> faults = {Fault::TestLaneNoise, Fault::TestLaneZ0, Fault::TestLaneZ1, Fault::TestMac};
   return experiment.run(
      "tag", names_of(faults), [&](size_t which) { return sender.send(faults[which], rng.bytes(7), coins); },
      [&](const ByteVector& bytes) { return refusal_of([&] { trapdoor.tag(bytes); }); });
}

/// All of decrypt_or_random, on fresh ciphertexts of one length that fail in different ways, or do not.
double time_refusals(Experiment& experiment, const std::string& set, size_t message_length) {
   SeededRng rng("refusals");
   const PKEET_PrivateKey key(rng, set);
   const PKEET_Decryptor decryptor(key);
   const DishonestSender sender(key);
   Stream coins = seeded_stream("refusals");
   std::vector<Fault> faults = sender.faults(message_length);
   faults.push_back(Fault::None);
   return experiment.run(
      "decrypt " + std::to_string(message_length) + " bytes", names_of(faults),
      [&](size_t which) { return sender.send(faults[which], rng.bytes(message_length), coins); },
      [&](const ByteVector& bytes) {
         return decryptor.decrypt_or_random(bytes.data(), bytes.size(), message_length, rng);
      });
}

double time_a_leak(Experiment& experiment) {
   SeededRng rng("control");
   const ByteVector expected(256);
   volatile bool is_equal = false;
   return experiment.run(
      "leaky control", fixed_and_random, [&](size_t which) { return which != 0 ? rng.bytes(256) : expected; },
      [&](const ByteVector& guess) { is_equal = std::ranges::mismatch(guess, expected).in1 == guess.end(); });
}

}  // namespace
}  // namespace botan_pkeet::testing

int main(int argc, char** argv) {
   try {
      using namespace botan_pkeet::testing;
      Experiment experiment(argc > 1 ? std::stoul(argv[1]) : 50000);
      double worst = 0;
      for(const std::string set : {"Ring-1024", "Compact-1024"}) {
         std::printf("%s on %s\n", set.c_str(), target_names().front().c_str());
         worst = std::max(worst, set == "Ring-1024"
                                    ? time_lanes(experiment)
                                    : std::max(time_compact_lanes(experiment), time_tag_refusals(experiment)));
         for(const size_t length : {7U, 100U, 200U}) {
            worst = std::max(worst, time_refusals(experiment, set, length));
         }
      }
      const double control = time_a_leak(experiment);
      std::printf("largest |t|: %.2f; of the control: %.2f\n", worst, control);
      return worst < threshold && control > threshold ? 0 : 1;

   } catch(const std::exception& error) {
      std::fprintf(stderr, "%s\n", error.what());
      return 2;
   }
}
