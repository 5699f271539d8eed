// Tables in memory.
#pragma once

#include "examples/tables/csv/io.h"

#include <algorithm>
#include <limits>
#include <mutex>
#include <string>
#include <utility>

namespace pkeet::tables {

/// Gives at most `step` bytes to a call.
inline Input input_of(std::string text, std::string name = "t.csv", size_t step = std::numeric_limits<size_t>::max()) {
   return {std::move(name), [text = std::move(text), step, done = size_t{0}](std::span<char> buffer) mutable {
              const size_t count = text.copy(buffer.data(), std::min(step, buffer.size()), done);
              done += count;
              return count;
           }};
}

class Notes final : public Reporter {
   public:
      void note(const std::string& message) override {
         const std::lock_guard lock(m_mutex);
         m_text += message + "\n";
      }

      void progress(const std::string& /*file*/, size_t /*rows*/) override {}

      /// All that was noted since the last call.
      std::string take() { return std::exchange(m_text, ""); }

   private:
      std::mutex m_mutex;
      std::string m_text;
};

/// The message of the TableError that `action` throws.
template <typename Action>
std::string error_of(Action action) {
   try {
      action();
   } catch(const TableError& error) {
      return error.what();
   }
   return "no error";
}

}  // namespace pkeet::tables
