// Reading and comparing tags.
#include "botan_pkeet/internal/base/wiped_string.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/flags.h"
#include "examples/cli/objects/documents.h"

#include <botan/hex.h>

#include <algorithm>
#include <array>
#include <iterator>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

std::vector<PKEET_Authorization> load_authorizations(Invocation& run,
                                                     const std::string& path,
                                                     const std::vector<PKEET_PublicKey>& public_keys,
                                                     Bytes associated_data) {
   const PKEET_Keyring keys(public_keys);
   std::vector<PKEET_Authorization> authorizations;
   for(const TrapdoorOrToken& object : load_trapdoors_and_tokens(run, path)) {
      if(const auto* whole_key = std::get_if<PKEET_Trapdoor>(&object)) {
         authorizations.emplace_back(*whole_key, associated_data);
         continue;
      }
      const auto& one_ciphertext = std::get<PKEET_Token>(object);
      if(const PKEET_PublicKey* key = keys.find(one_ciphertext.key_id())) {
         authorizations.emplace_back(one_ciphertext, *key, associated_data);
      }
   }
   if(authorizations.empty()) {
      throw FileError(path, public_keys.empty()
                               ? "a token needs its public key; give that with --pub"
                               : "wrong key: the token's public key is not among those given with --pub");
   }
   return authorizations;
}

/// Several tokens may be for one key, so each has a try.
PKEET_Tag read_tag(const std::vector<PKEET_Authorization>& testers, const ObjectFile& ciphertext) {
   std::string refusal;
   for(const PKEET_Authorization& tester : testers) {
      try {
         return tester.tag(ciphertext.bytes);
      } catch(const PKEET_Error& error) {
         if(refusal.empty() || error.cause() != PKEET_Error::Cause::WrongKey) {
            refusal = error.what();
         }
      }
   }
   throw FileError(ciphertext.name, refusal);
}

PKEET_ContextId parse_context_id(const std::string& text) {
   PKEET_ContextId id = {};
   if(text.size() != 2 * id.size() || text.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos) {
      throw std::invalid_argument("expected 16 hex digits, as 'pkeet info' shows them, not '" + text + "'");
   }
   Botan::hex_decode(id.data(), text);
   return id;
}

std::string lines_of(const std::vector<PKEET_Tag>& tags) {
   std::string lines;
   for(const PKEET_Tag& tag : tags) {
      lines += to_hex(tag.value()) + "\n";
   }
   return lines;
}

struct Tag final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("tag", "Print the equality tag of a ciphertext, of a document's keywords or of a message, in hex")
            .file("--trapdoor", trapdoor_file, "The trapdoor of the ciphertext's key", false)
            .file("--grant", grant_file, "A document's grant, in place of the trapdoor", false)
            .with(in, "The ciphertext or document")
            .with(bound)
            .parsed("--context-id", "HEX", "Refuse any other context; for a tester, who lacks the secret",
                    [this](const std::string& text) { context_id = parse_context_id(text); })
            .file("--message", message_file, "A message, in place of all these: print its tag in the context", false)
            .with(context)
            .example(
               "pkeet tag --trapdoor north.trapdoor --in north.ct\n"
               "  printf Ada | pkeet tag --message -");
      }

      Exit execute(Invocation& run) const override {
         if(std::ranges::count(std::array{trapdoor_file, grant_file, message_file}, "") != 2) {
            throw std::runtime_error("give one of --trapdoor, --grant and --message; see 'pkeet tag --help'");
         }
         if(context_id && (context.is_given() || !message_file.empty())) {
            throw std::runtime_error("--context-id goes with none of --message, --label and --secret-file");
         }
         const PKEET_Context agreed = context.load(run);
         const auto insisted_on = context.is_given() ? std::optional(agreed.id()) : context_id;
         print(run,
               lines_of(message_file.empty() ? read_tags(run, insisted_on) : std::vector{tag_of_message(run, agreed)}));
         return Exit::Success;
      }

      PKEET_Tag tag_of_message(Invocation& run, const PKEET_Context& agreed) const {
         if(in.path != standard_stream || !bound.text.empty()) {
            throw std::runtime_error("--message goes with neither --in nor --associated-data");
         }
         InputFile file(message_file, run.files);
         const SecretBytes message = file.read_all(size_t{1} << 30, "a message has at most 1 GiB");
         // What echo writes, for a word that was meant.
         if(const std::string_view text = as_text(message); !text.empty() && text.find('\n') == text.size() - 1) {
            run.files.warn(file.name(), "its line end is part of the message, so this is not the tag of a keyword");
         }
         return agreed.tag(message);
      }

      std::vector<PKEET_Tag> read_tags(Invocation& run, const std::optional<PKEET_ContextId>& insisted_on) const {
         const PKEET_Keyring trapdoors(trapdoor_file.empty() ? std::vector<PKEET_Trapdoor>()
                                                             : load_trapdoors(run, trapdoor_file));
         InputFile source(in.path, run.files);
         if(is_document(source)) {
            const PKEET_DocumentHead head = read_head(run, source);
            const PKEET_ContextId id = insisted_on.value_or(head.context_id());
            return blame(source.name(), [&] {
               return grant_file.empty() ? head.tags_in(id, trapdoors.key_for(head.bytes()), bound.bytes())
                                         : head.tags_in(id, grant_for(run, head), bound.bytes());
            });
         }
         const ObjectFile ciphertext = read_ciphertext(source);
         if(!grant_file.empty()) {
            throw FileError(ciphertext.name, "a grant does not read a single ciphertext; give --trapdoor");
         }
         return {blame(ciphertext.name, [&] {
            const PKEET_Authorization tester(trapdoors.key_for(ciphertext.bytes), bound.bytes());
            return insisted_on ? tester.tag_in(*insisted_on, ciphertext.bytes) : tester.tag(ciphertext.bytes);
         })};
      }

      /// If none fits, the first, which the library refuses.
      PKEET_Grant grant_for(Invocation& run, const PKEET_DocumentHead& head) const {
         const std::vector<PKEET_Grant> grants = load_grants(run, grant_file);
         const auto found = std::ranges::find(grants, head.capsule_info().batch_id, &PKEET_Grant::batch_id);
         return found != grants.end() ? *found : grants.front();
      }

      std::string trapdoor_file;
      std::string grant_file;
      InFlag in;
      AssociatedDataFlag bound;
      std::optional<PKEET_ContextId> context_id;
      std::string message_file;
      ContextFlags context;
};

struct Token final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("token", "Authorise the testing of one ciphertext")
            .file("--trapdoor", trapdoor, "The trapdoor of the ciphertext's key")
            .with(in, "The ciphertext")
            .with(out, "the token")
            .with(bound)
            .example("pkeet token --trapdoor north.trapdoor --in north.ct --out north.token");
      }

      Exit execute(Invocation& run) const override {
         const PKEET_Keyring issuers(load_trapdoors(run, trapdoor));
         InputFile source(in.path, run.files);
         const ObjectFile ciphertext = read_ciphertext(source);
         const PKEET_Trapdoor issuer = blame(ciphertext.name, [&] { return issuers.key_for(ciphertext.bytes); });
         if(!issuer.parameters().supports_tokens()) {
            throw FileError(trapdoor, issuer.parameters().name() + " has no tokens");
         }
         OutputFile file = out.open(run, {.is_secret = true});
         const PKEET_Token token =
            blame(ciphertext.name, [&] { return PKEET_Token(issuer, ciphertext.bytes, bound.bytes()); });
         file.write(WipedString(token.PEM_encode()).text);
         file.commit();
         return Exit::Success;
      }

      std::string trapdoor;
      InFlag in;
      OutFlags out;
      AssociatedDataFlag bound;
};

struct Test final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("test", "Compare two ciphertexts; exit with 0 if equal, 1 if different, 2 on trouble")
            .file("TRAPDOOR_A", authorities[0], "A trapdoor or token")
            .file("CIPHERTEXT_A", sides[0], "Its ciphertext")
            .file("TRAPDOOR_B", authorities[1], "A trapdoor or token")
            .file("CIPHERTEXT_B", sides[1], "Its ciphertext")
            .file("--pub", pubs, "A token's public key; repeat it for two tokens", false)
            .repeated("--associated-data", "TEXT",
                      "What a ciphertext is bound to; give it for A and then for B, with '' for none",
                      [this](const std::string& text) { bound.push_back(text); })
            .example("pkeet test north.trapdoor north.ct south.trapdoor south.ct");
      }

      Exit execute(Invocation& run) const override {
         if(!bound.empty() && bound.size() != sides.size()) {
            throw FileError("--associated-data", "give it twice, for A and then for B; '' stands for none");
         }
         std::vector<PKEET_PublicKey> keys;
         for(const std::string& path : pubs) {
            std::ranges::copy(load_public_keys(run, path), std::back_inserter(keys));
         }
         const auto tag_of = [&](size_t side) {
            const auto authorizations =
               load_authorizations(run, authorities.at(side), keys, bound.empty() ? Bytes() : as_bytes(bound[side]));
            InputFile source(sides.at(side), run.files);
            return read_tag(authorizations, read_ciphertext(source));
         };

         const PKEET_Tag first = tag_of(0);
         const PKEET_Tag second = tag_of(1);
         const bool is_equal = blame(sides[0] + " and " + sides[1], [&] { return first == second; });
         print(run, is_equal ? "equal\n" : "different\n");
         return is_equal ? Exit::Success : Exit::Different;
      }

      std::array<std::string, 2> authorities;
      std::array<std::string, 2> sides;
      std::vector<std::string> pubs;
      std::vector<std::string> bound;
};

}  // namespace

void add_tag_commands(Commands& commands) {
   commands.push_back(std::make_unique<Tag>());
   commands.push_back(std::make_unique<Token>());
   commands.push_back(std::make_unique<Test>());
}

}  // namespace pkeet::cli
