#include "examples/cli/io/console.h"

#include <unistd.h>

#include <cstdio>
#include <utility>

namespace pkeet::cli {

namespace {

using tables::printable;

void print(const std::string& text) {
   std::fputs(text.c_str(), stderr);
}

}  // namespace

Console::Console() : m_is_terminal(isatty(STDERR_FILENO) == 1) {}

void Console::note(const std::string& message) {
   const std::lock_guard lock(m_mutex);
   print(take_eraser() + "pkeet: " + printable(message) + "\n");
}

void Console::progress(const std::string& file, size_t rows) {
   if(m_is_terminal) {
      show_progress(file, tables::count_of(rows, "row"));
   }
}

void Console::show_progress(const std::string& file, const std::string& amount) {
   if(!m_is_terminal) {
      return;
   }
   const std::lock_guard lock(m_mutex);
   if(const auto now = std::chrono::steady_clock::now(); now >= m_next_progress) {
      print(take_eraser() + printable(file) + ": " + amount + "...");
      m_shows_progress = true;
      m_next_progress = now + std::chrono::milliseconds(100);
   }
}

void Console::warn_if_insecure(const botan_pkeet::PKEET_Parameters& set) {
   if(set.estimated_strength() == 0 && m_insecure_sets.insert(set.name()).second) {
      warn(set.name() + " is insecure: it has strength 0, and is for study and tests only");
   }
}

void Console::end_progress() {
   const std::lock_guard lock(m_mutex);
   print(take_eraser());
}

std::string Console::take_eraser() {
   return std::exchange(m_shows_progress, false) ? "\r\x1B[K" : "";
}

}  // namespace pkeet::cli
