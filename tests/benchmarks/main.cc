// Runs the benchmarks, then gives each operation as a ratio to the yardsticks and to Ring-1024, from the same run.
#include "tests/benchmarks/registry.h"
#include "tests/support/objects.h"

#include <cstdio>
#include <map>

namespace botan_pkeet::testing {

namespace {

const std::vector<std::string> application_sets = {"Ring-1024", "Ring-2048", "Compact-1024", "Compact-2048"};

class RatioReporter final : public benchmark::ConsoleReporter {
   public:
      RatioReporter() : ConsoleReporter(OO_None) {}

      void ReportRuns(const std::vector<Run>& runs) override {
         ConsoleReporter::ReportRuns(runs);
         for(const Run& run : runs) {
            // With repetitions, the median comes last and stays.
            if(run.run_type == Run::RT_Iteration || run.aggregate_name == "median") {
               m_microseconds[run.run_name.function_name] = run.GetAdjustedCPUTime();
               m_wall_microseconds[run.run_name.function_name] = run.GetAdjustedRealTime();
            }
         }
      }

      void Finalize() override {
         print_operations();
         print_against_ml_kem();
         print_threads();
         print_hybrids();
         print_documents();
      }

   private:
      void print_threads() {
         std::printf("\n");
         for(const auto& [one, time] : m_microseconds) {
            const std::string name = one.substr(0, one.rfind('/'));
            if(const std::string two = name + on_two_threads;
               one == name + on_one_thread && m_microseconds.contains(two)) {
               std::printf("%-32s %6.2f times as fast on two threads, at %.2f of the CPU time\n", name.c_str(),
                           2 * m_wall_microseconds[one] / m_wall_microseconds[two], m_microseconds.at(two) / time / 2);
            }
         }
      }

      void print_documents() {
         for(const auto& [name, time] : m_microseconds) {
            for(const std::string& suffix : {of_bare_gcm, of_cached_gcm}) {
               if(const auto bare = m_microseconds.find(name + suffix); bare != m_microseconds.end()) {
                  std::printf("%-32s %6.2f of the speed of %s\n", name.c_str(), bare->second / time,
                              bare->first.c_str());
               }
            }
         }
      }

      /// Benchmarks, and how often an operation needs each.
      using Parts = std::map<std::string, double>;

      void print_over_sum(const std::string& name, const Parts& parts) {
         double sum = 0;
         for(const auto& [part, count] : parts) {
            if(!m_microseconds.contains(part) || !m_microseconds.contains(name)) {
               return;
            }
            sum += count * m_microseconds[part];
         }
         std::printf("%-44s %8.1f us, %5.2f of its parts' sum\n", name.c_str(), m_microseconds[name],
                     m_microseconds[name] / sum);
      }

      /// A hybrid's parts are what its lattice alone would do, and some multiplications of X25519.
      void print_hybrids() {
         const auto print = [&](const std::string& operation, double multiplications, Parts of_ml_kem) {
            const std::string suffix = "/" + target_names().front() + "/" + operation;
            print_over_sum("Compact-1024-X25519" + suffix,
                           {{"Compact-1024" + suffix, 1}, {x25519_name, multiplications}});
            of_ml_kem[x25519_name] = multiplications;
            print_over_sum("ML-KEM-768-X25519" + suffix, of_ml_kem);
         };
         print("keygen", 2, {{ml_kem_keygen_name, 2}});
         print("load_private_key", 2, {{ml_kem_keygen_name, 2}});
         print("load_trapdoor", 1, {{ml_kem_keygen_name, 1}, {ml_kem_load_name, 2}});
         print("encrypt", 4, {{encapsulation_name, 2}});
         print("decrypt", 2, {{decapsulation_name, 2}});
         print("tag", 1, {{decapsulation_name, 1}});
      }

      /// A scheme made of ML-KEM has a key for each lane. It encrypts and decrypts with both, and reads a tag with one.
      void print_against_ml_kem() {
         if(!m_microseconds.contains(encapsulation_name) || !m_microseconds.contains(decapsulation_name)) {
            return;
         }
         const std::map<std::string, double> rival = {{"tag", m_microseconds[decapsulation_name]},
                                                      {"decrypt", 2 * m_microseconds[decapsulation_name]},
                                                      {"encrypt", 2 * m_microseconds[encapsulation_name]}};
         std::printf("\n%-32s %24s\n", "", "over ML-KEM-768's time");
         for(const std::string& set : application_sets) {
            for(const auto& [operation, time] : rival) {
               const std::string name = (set + "/").append(target_names().front()).append("/").append(operation);
               if(m_microseconds.contains(name)) {
                  std::printf("%-32s %24.2f\n", name.c_str(), m_microseconds[name] / time);
               }
            }
         }
      }

      void print_operations() {
         if(!m_microseconds.contains(yardstick_name)) {
            return;
         }
         std::printf("\n%-32s %14s %18s %14s %14s\n", "", "microseconds", "per RSA decrypt", "over floor",
                     "of Ring-1024");
         for(const std::string& set : application_sets) {
            for(const std::string& target : target_names()) {
               print_ratios(set, target, "tag", "open");
               print_ratios(set, target, "decrypt", "open");
               print_ratios(set, target, "encrypt", "encrypt");
            }
         }
      }

      void print_ratios(const std::string& set, const std::string& target, const char* operation, const char* floor) {
         const std::string name = set + "/" + target + "/" + operation;
         const std::string floor_name = set + "/floor/" + floor;
         const std::string default_name = "Ring-1024/" + target + "/" + operation;
         if(m_microseconds.contains(name) && m_microseconds.contains(floor_name) &&
            m_microseconds.contains(default_name)) {
            const double time = m_microseconds[name];
            std::printf("%-32s %14.1f %18.1f %14.2f %14.2f\n", name.c_str(), time,
                        m_microseconds[yardstick_name] / time, time / m_microseconds[floor_name],
                        time / m_microseconds[default_name]);
         }
      }

      std::map<std::string, double> m_microseconds;  // Of CPU time.
      std::map<std::string, double> m_wall_microseconds;
};

}  // namespace

}  // namespace botan_pkeet::testing

int main(int argc, char** argv) {
   using namespace botan_pkeet::testing;
   benchmark::Initialize(&argc, argv);
   if(benchmark::ReportUnrecognizedArguments(argc, argv)) {
      return 2;
   }
   add_baselines();
   for(const std::string& set : application_sets) {
      for(const std::string& target : target_names()) {
         add_operations(set, target);
      }
   }
   for(const std::string& set : hybrid_sets()) {
      add_operations(set, target_names().front());
   }
   add_hybrids();
   for(const std::string& target : target_names()) {
      add_kernels("Ring-1024", target);
      add_kernels("Ring-2048", target);
      add_subring_kernels(target);
   }
   add_records();
   add_documents();
   add_sample_pre();
   add_matcher();
   RatioReporter reporter;
   benchmark::RunSpecifiedBenchmarks(&reporter);
   benchmark::Shutdown();
   return 0;
}
