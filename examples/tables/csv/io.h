// How the table code meets the outside. It opens none of the user's files and prints nothing itself.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace pkeet::tables {

struct Input {
      std::string name;

      /// Fills some of the buffer and says how much; 0 means the end.
      std::function<size_t(std::span<char>)> read;

      /// The same for a second reading from the start, if the input allows one.
      std::function<size_t(std::span<char>)> read_again = nullptr;
};

using Output = std::function<void(std::string_view)>;

/// Hears what does not stop the work. It is called from several threads at once.
class Reporter {
   public:
      virtual ~Reporter() = default;

      virtual void note(const std::string& message) = 0;
      virtual void progress(const std::string& file, size_t rows) = 0;

      virtual void warn(const std::string& message) { note("warning: " + message); }
};

inline std::string at_line(const std::string& file, size_t line, const std::string& cause) {
   return file + ": line " + std::to_string(line) + ": " + cause;
}

inline std::string at_lines(const std::string& file, size_t first, size_t last, const std::string& cause) {
   return first == last ? at_line(file, first, cause)
                        : file + ": line " + std::to_string(first) + " to line " + std::to_string(last) + ": " + cause;
}

/// "1 row", "2 rows".
inline std::string count_of(size_t count, const std::string& noun) {
   return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// Names come from other people's files, and must neither break a line nor steer the terminal.
inline std::string printable(std::string text) {
   for(char& character : text) {
      character = static_cast<unsigned char>(character) < ' ' || character == 0x7F ? '?' : character;
   }
   return text;
}

/// Stops the work on a table.
class TableError : public std::runtime_error {
   public:
      using std::runtime_error::runtime_error;

      TableError(const std::string& file, size_t line, const std::string& cause) :
            std::runtime_error(at_line(file, line, cause)) {}
};

}  // namespace pkeet::tables
