#pragma once

#include <botan/mem_ops.h>

#include <string>
#include <utility>

namespace botan_pkeet {

/// A string that is wiped when it goes, for Botan's calls that take or give a secret as one.
struct WipedString {
      explicit WipedString(std::string secret) : text(std::move(secret)) {}

      ~WipedString() { Botan::secure_scrub_memory(text.data(), text.size()); }

      WipedString(const WipedString&) = delete;
      WipedString& operator=(const WipedString&) = delete;

      std::string text;
};

}  // namespace botan_pkeet
