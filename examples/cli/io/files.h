// What input and output files have in common.
#pragma once

#include <botan/exceptn.h>

#include <sys/stat.h>

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::cli {

class Console;

/// In place of a path.
constexpr std::string_view standard_stream = "-";

/// What some editors put at the start of a text file.
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr std::string_view pem_begin = "-----BEGIN ";

class FileError final : public std::runtime_error {
   public:
      FileError(const std::string& file, const std::string& cause) : std::runtime_error(file + ": " + cause) {}

      /// With the cause that errno gives.
      explicit FileError(const std::string& file);
};

/// Runs `action`, and puts the file's name to whatever the library refuses in it.
template <typename Action>
auto blame(const std::string& file, Action action) {
   try {
      return action();
   } catch(const Botan::Exception& error) {
      throw FileError(file, error.what());
   }
}

inline std::string_view as_text(std::span<const uint8_t> bytes) {
   return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline std::span<const uint8_t> as_bytes(std::string_view text) {
   return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

inline bool is_same_file(const struct stat& one, const struct stat& other) {
   return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

/// Makes its new names last through a crash, where the file system can. Anything but a directory is passed over.
void flush_directory(const std::string& path);

/// Owns a file descriptor.
class Descriptor final {
   public:
      Descriptor() = default;
      ~Descriptor();

      Descriptor(const Descriptor&) = delete;
      Descriptor& operator=(const Descriptor&) = delete;

      /// Takes the result of a call such as open(), and throws FileError if that failed.
      void adopt(int result, const std::string& file);

      /// Returns how much it read; 0 means the end. Throws FileError.
      size_t read(std::span<char> buffer, const std::string& file) const;

      /// Both throw FileError.
      void write(std::string_view bytes, const std::string& file) const;
      struct stat status(const std::string& file) const;

      int get() const { return m_descriptor; }

   private:
      int m_descriptor = -1;
};

/// The files of one command. Throws FileError if an output is also an input or another output, by whatever name.
class FileRegister final {
   public:
      explicit FileRegister(Console& console) : m_console(console) {}

      void add_input(const std::string& name, const struct stat& status);
      void add_output(const std::string& name, const struct stat& status);

      /// For an output that may not exist yet.
      void add_output_path(const std::string& name, const std::string& canonical_path);

      void claim_standard_input();

      void note(const std::string& file, const std::string& message);
      void warn(const std::string& file, const std::string& message);

   private:
      struct Use {
            std::string name;
            std::string identity;
            bool is_output;
      };

      void add(Use use);

      Console& m_console;
      std::vector<Use> m_uses;
      bool m_has_read_standard_input = false;
};

}  // namespace pkeet::cli
