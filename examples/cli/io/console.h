#pragma once

#include "botan_pkeet/parameters.h"
#include "examples/tables/csv/io.h"

#include <chrono>
#include <mutex>
#include <set>
#include <string>

namespace pkeet::cli {

/// Standard error: one line to a message, and progress if it is a terminal.
class Console final : public tables::Reporter {
   public:
      Console();

      void note(const std::string& message) override;
      void progress(const std::string& file, size_t rows) override;

      /// `amount` is like "3 rows".
      void show_progress(const std::string& file, const std::string& amount);

      /// Warns once for each set.
      void warn_if_insecure(const botan_pkeet::PKEET_Parameters& set);

      /// Erases the progress line, as is due before anything else is written to the terminal.
      void end_progress();

   private:
      std::string take_eraser();

      const bool m_is_terminal;
      std::set<std::string> m_insecure_sets;

      std::mutex m_mutex;  // Guards the rest, and the stream.
      std::chrono::steady_clock::time_point m_next_progress;
      bool m_shows_progress = false;
};

}  // namespace pkeet::cli
