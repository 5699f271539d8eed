#include "examples/cli/io/input_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

namespace pkeet::cli {

InputFile::InputFile(const std::string& path, FileRegister& files) :
      m_name(path == standard_stream ? "standard input" : path) {
   if(path == standard_stream || path == "/dev/stdin") {
      files.claim_standard_input();
      m_descriptor.adopt(dup(STDIN_FILENO), m_name);
   } else {
      m_descriptor.adopt(open(path.c_str(), O_RDONLY), m_name);
   }

   const struct stat status = m_descriptor.status(m_name);
   files.add_input(m_name, status);
   m_expected_size = S_ISREG(status.st_mode) ? static_cast<size_t>(status.st_size) : 0;
}

size_t InputFile::read(std::span<char> buffer) {
   if(m_unread.empty()) {
      // A terminal reports its end only once.
      return m_has_ended ? 0 : m_descriptor.read(buffer, m_name);
   }
   const size_t count = m_unread.copy(buffer.data(), buffer.size());
   m_unread.remove_prefix(count);
   return count;
}

std::string_view InputFile::peek(size_t size) {
   size_t filled = m_unread.size();
   m_peeked.resize(std::max(size, filled));
   while(filled < size && !m_has_ended) {
      const size_t count = m_descriptor.read(std::span(m_peeked).subspan(filled), m_name);
      m_has_ended = count == 0;
      filled += count;
   }
   m_unread = {m_peeked.data(), filled};
   return m_unread.substr(0, size);
}

Botan::secure_vector<uint8_t> InputFile::read_all(size_t limit, const std::string& limit_text) {
   Botan::secure_vector<uint8_t> bytes;
   for(size_t size = 0; std::max(size, m_expected_size) <= limit;) {
      if(size == bytes.size()) {
         // The spare byte is where the end of the file shows.
         const size_t wanted = std::max({m_expected_size, 2 * size, size_t{4096}});
         bytes.resize(std::min(wanted, limit) + 1);
      }
      const size_t count = read({reinterpret_cast<char*>(&bytes[size]), bytes.size() - size});
      if(count == 0) {
         bytes.resize(size);
         return bytes;
      }
      size += count;
   }
   throw FileError(m_name, "too long: " + limit_text);
}

}  // namespace pkeet::cli
