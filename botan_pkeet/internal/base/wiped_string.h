#pragma once

#include <botan/mem_ops.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace botan_pkeet {

/// A string that is wiped when it goes, for Botan's calls that take or give a secret as one.
struct WipedString {
      explicit WipedString(std::string secret) : text(std::move(secret)) {}

      ~WipedString() { Botan::secure_scrub_memory(text.data(), text.size()); }

      WipedString(const WipedString&) = delete;
      WipedString& operator=(const WipedString&) = delete;

      std::string text;
};

/// The same for copies of several.
struct WipedStrings {
      explicit WipedStrings(const std::vector<std::string_view>& secrets) : texts(secrets.begin(), secrets.end()) {}

      ~WipedStrings() {
         for(std::string& text : texts) {
            Botan::secure_scrub_memory(text.data(), text.size());
         }
      }

      WipedStrings(const WipedStrings&) = delete;
      WipedStrings& operator=(const WipedStrings&) = delete;

      std::vector<std::string> texts;
};

}  // namespace botan_pkeet
