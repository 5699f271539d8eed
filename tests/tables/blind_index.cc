// The floor for ./dev bench-tables: replaces all but the first cell of each line with its HMAC, as a blind index does.
#include "examples/tables/formats/base64.h"

#include <botan/mac.h>

#include <array>
#include <iostream>

int main() {
   const auto hmac = Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)");
   std::array<uint8_t, 32> tag = {};
   hmac->set_key(tag.data(), tag.size());

   std::ios::sync_with_stdio(false);
   std::cin.tie(nullptr);
   for(std::string line; std::getline(std::cin, line);) {
      const size_t start = line.find(',') + 1;
      hmac->update(reinterpret_cast<const uint8_t*>(&line[start]), line.size() - start);
      hmac->final(tag.data());
      line.resize(start);
      pkeet::tables::append_base64(tag, line);
      std::cout << line << '\n';
   }
}
