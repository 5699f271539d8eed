#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"
#include "examples/cli/objects/documents.h"
#include "examples/tables/describe.h"

#include <algorithm>
#include <iterator>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

std::string field(const std::string& name, const std::string& value) {
   return name + ": " + value + "\n";
}

std::string describe(const PKEET_Parameters& set) {
   const size_t strength = set.estimated_strength();
   return field("set", set.name()) +
          field("strength", std::to_string(strength) + (strength == 0 ? " (insecure)" : " bits")) +
          field("constant-time", set.is_constant_time() ? "yes" : "no") +
          field("hybrid", set.is_hybrid() ? "yes" : "no") + field("tokens", set.supports_tokens() ? "yes" : "no");
}

std::string describe(const PKEET_Parameters& set, const PKEET_KeyId& key_id) {
   return describe(set) + field("key id", to_hex(key_id));
}

template <typename T>
std::string describe(const T& object) {
   return describe(object.parameters(), object.key_id());
}

std::string describe(const LockedKey& /*key*/) {
   return field("encrypted", "yes; --passphrase-file shows the rest");
}

std::string describe(const UnloadedKey& key) {
   return describe(key.parameters) + field("checked", "no, since that is slow in this set; --check shows the rest");
}

std::string describe(const PKEET_Grant& grant) {
   return describe(grant.parameters(), grant.key_id()) + field("batch id", to_hex(grant.batch_id()));
}

std::string describe(const PKEET_CiphertextInfo& ciphertext) {
   const std::optional<size_t> length = ciphertext.message_length;
   const std::string hidden = ciphertext.parameters.is_signed() ? "short, and hidden" : "hidden by padding";
   return describe(ciphertext.parameters, ciphertext.key_id) + field("context id", to_hex(ciphertext.context_id)) +
          field("message length", length ? tables::count_of(*length, "byte") : hidden);
}

std::string describe(const PKEET_CapsuleInfo& capsule) {
   return describe(capsule.parameters, capsule.key_id) + field("batch id", to_hex(capsule.batch_id));
}

std::string describe(const PKEET_RecordInfo& record) {
   return field("batch id", to_hex(record.batch_id)) + field("context id", to_hex(record.context_id)) +
          field("serial", std::to_string(record.serial));
}

std::string describe(const PKEET_Keyset& keyset) {
   const std::vector<std::string> names = keyset.names();
   std::string text = describe(keyset.parameters()) + field("keyset id", to_hex(keyset.id())) +
                      field("keys", std::to_string(names.size()));
   for(const std::string& name : names) {
      text += field("key", to_hex(keyset.key(name).key_id()) + " " + name);
   }
   return text;
}

std::string describe(const PKEET_DocumentHead& head) {
   return describe(head.capsule_info()) + field("context id", to_hex(head.context_id())) +
          field("keywords", std::to_string(head.keyword_count()));
}

std::string describe_objects(Invocation& run, const ObjectFile& file, Bytes passphrase, CostlyKeys costly_keys) {
   std::string text;
   for(const Piece& piece : file.pieces()) {
      const Object object = parse(run, piece, passphrase, costly_keys);
      text += (text.empty() ? "" : "\n") + field("type", type_of(object)) +
              blame(piece.name, [&] { return std::visit([](const auto& held) { return describe(held); }, object); });
   }
   return text;
}

/// One like "pkeet-v1/".
bool has_column_name(std::string_view text) {
   constexpr std::string_view prefix = "pkeet-v";
   for(size_t at = text.find(prefix); at != std::string_view::npos; at = text.find(prefix, at + 1)) {
      const size_t after_version = text.find_first_not_of("0123456789", at + prefix.size());
      if(after_version != std::string_view::npos && text[after_version] == '/') {
         return true;
      }
   }
   return false;
}

/// Whether a ciphertext or record follows an id, as in a table whose header has been sorted further down.
bool has_encrypted_cell(std::string_view text) {
   const std::string_view before = text.substr(0, std::min(text.find("UEtFVA"), text.find(tables::record_mark)));
   const size_t delimiter = before.find_last_not_of(" \"");
   return before.size() < text.size() && delimiter != std::string_view::npos &&
          std::string_view(",;|").find(before[delimiter]) != std::string_view::npos;
}

/// A table may be too large for memory, so what comes first, and before any PEM, must tell what a file is.
SecretBytes start_of(InputFile& file) {
   // Without its zeros, UTF-16 will pass.
   SecretBytes start;
   std::ranges::remove_copy(file.peek(size_t{1} << 16), std::back_inserter(start), '\0');
   start.resize(as_text(start).substr(0, as_text(start).find(pem_begin)).size());
   return start;
}

bool looks_like_plan(std::string_view start) {
   const size_t first = start.find_first_not_of(" \t\r\n\xEF\xBB\xBF\xFE\xFF");
   return first != std::string_view::npos && start[first] == '{' &&
          start.find("\"pkeet_plan\"") != std::string_view::npos;
}

struct Info final : Command {
      void declare(Syntax& syntax) override {
         syntax
            .about("info",
                   "Describe a key, keyset, trapdoor, token, grant, ciphertext, document, plan or encrypted table")
            .file("FILE", path, "The file");
         declare_passphrase(syntax, passphrase_file)
            .flag("--check", check, "Load a private key to show its id, even in a set where that is slow")
            .example("pkeet info north.pub");
      }

      Exit execute(Invocation& run) const override {
         const SecretBytes passphrase = read_passphrase(run, passphrase_file);
         InputFile file(path, run.files);
         const SecretBytes start = start_of(file);
         if(is_document(file)) {
            print(run, field("type", "document") + describe(read_head(run, file)));
         } else if(looks_like_plan(as_text(start))) {
            print(run, tables::describe_plan(as_input(file)));
         } else if(has_column_name(as_text(start)) || has_encrypted_cell(as_text(start))) {
            print(run, tables::describe_table(as_input(file), run.console));
         } else {
            print(run,
                  describe_objects(run, ObjectFile(file), passphrase, check ? CostlyKeys::Load : CostlyKeys::OnlyName));
         }
         return Exit::Success;
      }

      std::string path;
      std::string passphrase_file;
      bool check = false;
};

}  // namespace

void add_info(Commands& commands) {
   commands.push_back(std::make_unique<Info>());
}

}  // namespace pkeet::cli
