#include "examples/cli/io/key_detection.h"

#include "examples/cli/io/files.h"
#include "examples/tables/results/state.h"

#include <botan/secmem.h>

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <cctype>

namespace pkeet::cli {

namespace {

constexpr size_t block_size = size_t{1} << 16;

/// More than a PEM header takes, so that each lies whole in some block.
constexpr size_t overlap = 128;

bool has_pem_key(std::string_view text) {
   constexpr std::array label_ends = {" KEY-----", " CERTIFICATE-----", " TRAPDOOR-----", " GRANT-----",
                                      " KEYSET-----"};
   for(size_t at = text.find(pem_begin); at != std::string_view::npos; at = text.find(pem_begin, at + 1)) {
      const std::string_view header = text.substr(at, overlap);
      if(std::ranges::any_of(label_ends, [&](const char* end) { return header.find(end) != std::string_view::npos; })) {
         return true;
      }
   }
   return false;
}

bool is_der_key(std::string_view start) {
   // These are the identifiers 1.2.840.113556 and 1.2.840.113549, under which lie PKEET and encrypted keys.
   return start.starts_with('\x30') && start.find("\x2A\x86\x48\x86\xF7") != std::string_view::npos;
}

/// In any form that read_secret takes.
bool is_context_secret(std::string_view start) {
   start.remove_prefix(start.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
   return start.find_first_not_of("0123456789abcdefABCDEF \t\r\n") == std::string_view::npos &&
          std::ranges::count_if(start, [](unsigned char character) { return std::isxdigit(character) != 0; }) >= 32;
}

}  // namespace

bool holds_key(const std::string& path) {
   Descriptor file;
   file.adopt(open(path.c_str(), O_RDONLY), path);
   Botan::secure_vector<char> buffer(overlap + block_size);
   const std::span<char> block = std::span(buffer).subspan(overlap);

   size_t size = file.read(block, path);
   if(const std::string_view start(block.data(), size);
      is_der_key(start) || is_context_secret(start) || start.starts_with(tables::state_mark)) {
      return true;
   }
   for(; size > 0; size = file.read(block, path)) {
      if(has_pem_key({buffer.data(), overlap + size})) {
         return true;
      }
      std::shift_left(buffer.data(), buffer.data() + overlap + size, static_cast<std::ptrdiff_t>(size));
   }
   return false;
}

}  // namespace pkeet::cli
