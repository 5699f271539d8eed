// It has only atomics and sleeps, because a mutex or a condition variable would be left in use by a fork too.
#include "botan_pkeet/ffi/gate.h"

#include "botan_pkeet/ffi/barrier.h"

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <thread>

namespace botan_pkeet::ffi {

namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

/// An exit normally ends the threads that wait. But a later exit handler may be waiting for them in turn.
constexpr auto patience_at_exit = 2s;

/// A signal handler that exits or forks may have interrupted the holder of a lock, for which the other threads wait.
constexpr auto patience_with_calls = 10s;

constexpr Clock::time_point never = Clock::time_point::max();

std::atomic<size_t> passages = 0;
std::atomic<size_t> forks = 0;
std::atomic<Clock::time_point> exited_at = never;

/// A signal handler may fork or exit in the middle of its own thread's call.
thread_local size_t own_passages = 0;
thread_local bool is_exiting_thread = false;

void wait_for_other_threads() {
   const Clock::time_point deadline = Clock::now() + patience_with_calls;
   while(passages > own_passages && Clock::now() < deadline) {
      std::this_thread::sleep_for(50us);
   }
}

bool is_open() {
   return forks == 0 && exited_at.load() == never;
}

void wait_until_open() {
   while(!is_open()) {
      if(const Clock::time_point since = exited_at;
         since != never && (is_exiting_thread || Clock::now() - since > patience_at_exit)) {
         throw CallError(BOTAN_PKEET_ERROR_INVALID_OBJECT_STATE, "the process is exiting");
      }
      std::this_thread::sleep_for(200us);
   }
}

struct Gate {
      Gate() {
         pthread_atfork(
            [] {
               ++forks;
               wait_for_other_threads();
            },
            [] { --forks; },
            [] {
               passages = own_passages;
               forks = 0;
            });
      }

      ~Gate() {
         is_exiting_thread = true;
         exited_at = Clock::now();
         wait_for_other_threads();
      }
};

/// Made after Botan's pool and our other static objects, and before those of the application. So the application's exit
/// handlers can still call the library, and nothing that a call needs is destroyed before this.
[[gnu::init_priority(300)]] const Gate gate;

}  // namespace

// Counting comes before looking, and closing comes before counting, so one of the two sides sees the other.
Passage::Passage() {
   for(++passages; own_passages == 0 && !is_open(); ++passages) {
      --passages;
      wait_until_open();
   }
   ++own_passages;
}

Passage::~Passage() {
   --own_passages;
   --passages;
}

}  // namespace botan_pkeet::ffi
