// The flags that name a derived key, or a keyset.
#pragma once

#include "examples/cli/commands/command_line.h"
#include "examples/cli/objects/objects.h"

#include <chrono>
#include <optional>

namespace pkeet::cli {

/// The key that a sender encrypts with.
struct RecipientFlags {
      void declare(Syntax& syntax);
      botan_pkeet::PKEET_PublicKey load(Invocation& run) const;

      std::string path;
      std::optional<std::string> name;
      std::optional<std::string> scope;
      std::optional<std::chrono::system_clock::time_point> date;
};

/// The children of a private key.
struct NameFlags {
      enum Count { One, Many };

      void declare(Syntax& syntax, const std::string& help, Count count);

      /// The parent itself, if no name was given.
      std::vector<botan_pkeet::PKEET_PrivateKey> keys_of(const botan_pkeet::PKEET_PrivateKey& parent) const;

      void require() const;

      std::vector<std::string> names;
};

struct KeysetFlag {
      void declare(Syntax& syntax);
      std::vector<botan_pkeet::PKEET_Keyset> load(Invocation& run) const;

      std::vector<std::string> paths;
};

}  // namespace pkeet::cli
