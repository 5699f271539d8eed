#include "botan_pkeet/internal/parallel/pipeline.h"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <optional>
#include <span>
#include <system_error>
#include <thread>

namespace botan_pkeet::parallel {

namespace {

/// Every thread reads, works and writes. It has slots of its own, so that their rows stay in its core's cache, and
/// writes another's only when it has nothing else to do.
class Crew final {
   public:
      Crew(size_t slots, const SlotStages& stages) : m_stages(stages), m_states(slots, State::Free) {}

      /// For thread 0, before any serves.
      std::optional<size_t> read_first() { return read_next(0); }

      /// Starts with `slot`, if the thread has one that was read already.
      void serve(size_t thread, std::optional<size_t> slot) {
         try {
            for(slot = slot ? slot : read_next(thread); slot; slot = read_next(thread)) {
               m_stages.work(*slot);
               const std::lock_guard lock(m_mutex);
               m_states[*slot] = State::Ready;
            }
            std::unique_lock lock(m_mutex);
            while(may_write()) {
               write_oldest(lock);
            }
         } catch(...) {
            const std::lock_guard lock(m_mutex);
            m_exception = m_exception ? m_exception : std::current_exception();
            m_slot_freed.notify_all();
         }
      }

      void rethrow_any_exception() const {
         if(m_exception) {
            std::rethrow_exception(m_exception);
         }
      }

   private:
      enum class State { Free, Busy, Ready };

      /// Nothing, if a stage has thrown.
      std::optional<size_t> claim_slot(size_t thread) {
         const auto own = std::span(m_states).subspan(thread * slots_per_thread, slots_per_thread);
         std::unique_lock lock(m_mutex);
         while(!m_exception) {
            const auto free = std::ranges::find(own, State::Free);
            if(may_write() && (m_unwritten.front() / slots_per_thread == thread || free == own.end())) {
               write_oldest(lock);
            } else if(free == own.end()) {
               m_slot_freed.wait(lock);
            } else {
               *free = State::Busy;
               return &*free - m_states.data();
            }
         }
         return std::nullopt;
      }

      std::optional<size_t> read_next(size_t thread) {
         const std::optional<size_t> slot = claim_slot(thread);
         const std::lock_guard reading(m_read_mutex);
         if(!slot || !m_may_read) {
            return std::nullopt;
         }
         m_may_read = false;  // And so it stays if the stage throws.
         m_may_read = m_stages.read(*slot);
         if(!m_may_read) {
            return std::nullopt;
         }
         const std::lock_guard lock(m_mutex);
         m_unwritten.push_back(*slot);
         return slot;
      }

      bool may_write() const {
         return !m_exception && !m_unwritten.empty() && m_states[m_unwritten.front()] == State::Ready;
      }

      void write_oldest(std::unique_lock<std::mutex>& lock) {
         // While the oldest slot is busy, no other thread takes it, or any after it.
         const size_t oldest = m_unwritten.front();
         m_states[oldest] = State::Busy;
         lock.unlock();
         m_stages.write(oldest);
         lock.lock();
         m_unwritten.pop_front();
         m_states[oldest] = State::Free;
         m_slot_freed.notify_all();
      }

      const SlotStages& m_stages;

      std::mutex m_read_mutex;  // Guards the next.
      bool m_may_read = true;

      std::mutex m_mutex;  // Guards the rest.
      std::condition_variable m_slot_freed;
      std::vector<State> m_states;
      std::deque<size_t> m_unwritten;  // In the order of reading.
      std::exception_ptr m_exception;
};

}  // namespace

// What the stages share was allocated by the calling thread, before or during the first read. If that thread worked
// too, its short-lived buffers would fill the gaps in between, and take those cache lines from the others.
void run_slots(size_t threads, const SlotStages& stages) {
   Crew crew(slots_for(threads), stages);
   const std::optional<size_t> first = crew.read_first();
   std::vector<std::jthread> workers;
   try {
      for(size_t thread = 0; first && threads > 1 && thread < threads_for(threads); ++thread) {
         workers.emplace_back(&Crew::serve, &crew, thread, thread == 0 ? first : std::nullopt);
      }
   } catch(const std::system_error&) {
      // Fewer threads are only slower.
   }
   if(workers.empty()) {
      crew.serve(0, first);
   }
   workers.clear();
   crew.rethrow_any_exception();
}

}  // namespace botan_pkeet::parallel
