// The groups of benchmarks, and what they share.
#pragma once

#include "tests/support/targets.h"

#include <benchmark/benchmark.h>

#include <string>
#include <thread>
#include <vector>

namespace botan_pkeet::testing {

inline const std::string yardstick_name = "RSA-3072/decrypt";
inline const std::string encapsulation_name = "ML-KEM-768/encapsulate";
inline const std::string decapsulation_name = "ML-KEM-768/decapsulate";
inline const std::string ml_kem_keygen_name = "ML-KEM-768/keygen";
inline const std::string ml_kem_load_name = "ML-KEM-768/load_public_key";
inline const std::string x25519_name = "X25519/multiply";

/// Suffixes of the names of benchmarks. Each of the threads does the same work as the one.
inline const std::string of_bare_gcm = "/bare_gcm";
inline const std::string of_cached_gcm = "/cached_gcm";
inline const std::string on_one_thread = "/one_thread";
inline const std::string on_two_threads = "/two_threads";

/// Times `operation(fixture)` on one target, in process CPU time. `prepare` makes the fixture, outside the clock.
template <typename Prepare, typename Operation>
void add_benchmark(const std::string& name, const std::string& target, Prepare prepare, Operation operation) {
   const auto run = [=](benchmark::State& state) {
      const ForcedTarget forced(target);
      auto&& fixture = prepare();
      while(state.KeepRunning()) {
         benchmark::DoNotOptimize(operation(fixture));
      }
   };
   benchmark::RegisterBenchmark(name.c_str(), run)->MeasureProcessCPUTime()->Unit(benchmark::kMicrosecond);
}

/// Threads share one fixture, and each repeats the operation. Starting them takes a small part of that time.
template <typename Prepare, typename Operation>
void add_on_one_and_two_threads(const std::string& name, size_t repeats, Prepare prepare, Operation operation) {
   for(const size_t threads : {1U, 2U}) {
      const auto run = [=](benchmark::State& state) {
         const auto fixture = prepare();
         const auto repeat = [&] {
            for(size_t i = 0; i < repeats; ++i) {
               benchmark::DoNotOptimize(operation(fixture));
            }
         };
         while(state.KeepRunning()) {
            std::vector<std::jthread> workers;
            while(workers.size() < threads) {
               workers.emplace_back(repeat);
            }
         }
      };
      benchmark::RegisterBenchmark((name + (threads == 1 ? on_one_thread : on_two_threads)).c_str(), run)
         ->UseRealTime()
         ->MeasureProcessCPUTime()
         ->Unit(benchmark::kMicrosecond);
   }
}

void add_baselines();
void add_documents();
void add_hybrids();
void add_operations(const std::string& set, const std::string& target);
void add_kernels(const std::string& set, const std::string& target);
void add_subring_kernels(const std::string& target);
void add_records();
void add_sample_pre();
void add_matcher();

}  // namespace botan_pkeet::testing
