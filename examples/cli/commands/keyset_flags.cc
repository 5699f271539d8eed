#include "examples/cli/commands/keyset_flags.h"

#include "examples/cli/commands/periods.h"

#include <algorithm>
#include <iterator>

namespace pkeet::cli {

using namespace botan_pkeet;

void RecipientFlags::declare(Syntax& syntax) {
   syntax.file("--pub", path, "The public key, a certificate for it, or a keyset")
      .parsed("--name", "NAME", "Take the keyset's key of this name", [this](const std::string& text) { name = text; })
      .parsed("--scope", "SCOPE", "Take the keyset's key for this scope and today's date in UTC",
              [this](const std::string& text) { scope = text; })
      .parsed("--date", "YYYY-MM-DD", "With --scope, the date to use in place of today's",
              [this](const std::string& text) { date = start_of_day(text); });
}

PKEET_PublicKey RecipientFlags::load(Invocation& run) const {
   if(name && scope) {
      throw std::runtime_error("give either --name or --scope");
   }
   if(date && !scope) {
      throw std::runtime_error("--date needs --scope");
   }
   const PublicKeyOrKeyset object = read_public_key_or_keyset(run, path);
   const auto* keyset = std::get_if<PKEET_Keyset>(&object);
   if((keyset != nullptr) != (name || scope)) {
      throw FileError(path, keyset != nullptr ? "this is a keyset; choose its key with --name or --scope"
                                              : "--name and --scope need a keyset, and this is one public key");
   }
   if(keyset == nullptr) {
      return std::get<PKEET_PublicKey>(object);
   }
   return blame(path, [&] {
      return name ? keyset->key(*name)
                  : keyset->key_at(scope.value_or(""), date.value_or(std::chrono::system_clock::now()));
   });
}

void NameFlags::declare(Syntax& syntax, const std::string& help, Count count) {
   syntax.repeated("--name", "NAME", help, [this, count](const std::string& text) {
      std::ranges::copy(expand_range(text), std::back_inserter(names));
      if(count == One && names.size() > 1) {
         throw std::invalid_argument("this command takes one name");
      }
   });
}

std::vector<PKEET_PrivateKey> NameFlags::keys_of(const PKEET_PrivateKey& parent) const {
   std::vector<PKEET_PrivateKey> keys;
   for(const std::string& name : names) {
      keys.push_back(blame("--name", [&] { return parent.derive(name); }));
   }
   return names.empty() ? std::vector{parent} : keys;
}

void NameFlags::require() const {
   if(names.empty()) {
      throw std::runtime_error("--name is required");
   }
}

void KeysetFlag::declare(Syntax& syntax) {
   syntax.file("--keyset", paths, "A keyset of the private key, to find its children; repeat it for each", false);
}

std::vector<PKEET_Keyset> KeysetFlag::load(Invocation& run) const {
   std::vector<PKEET_Keyset> keysets;
   for(const std::string& path : paths) {
      std::ranges::copy(load_keysets(run, path), std::back_inserter(keysets));
   }
   return keysets;
}

}  // namespace pkeet::cli
