#include "botan_pkeet/internal/base/wiped_string.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/flags.h"

#include <botan/system_rng.h>
#include <algorithm>
#include <array>
#include <iterator>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

std::vector<PKEET_Authorization> load_authorizations(Invocation& run,
                                                     const std::string& path,
                                                     const std::vector<PKEET_PublicKey>& keys,
                                                     Bytes associated_data) {
   std::vector<PKEET_Authorization> authorizations;
   for(const TrapdoorOrToken& object : load_trapdoors_and_tokens(run, path)) {
      if(const auto* whole_key = std::get_if<PKEET_Trapdoor>(&object)) {
         authorizations.emplace_back(*whole_key, associated_data);
         continue;
      }
      const auto& one_ciphertext = std::get<PKEET_Token>(object);
      const auto key = std::ranges::find(keys, one_ciphertext.key_id(), &PKEET_PublicKey::key_id);
      if(key != keys.end()) {
         authorizations.emplace_back(one_ciphertext, *key, associated_data);
      }
   }
   if(authorizations.empty()) {
      throw FileError(path, keys.empty() ? "a token needs its public key; give that with --pub"
                                         : "wrong key: the token's public key is not among those given with --pub");
   }
   return authorizations;
}

/// What `open` makes of the ciphertext with the first key, trapdoor or token that fits it.
template <typename Key, typename Open>
auto open_with_any(const std::vector<Key>& keys, const ObjectFile& ciphertext, Open open) {
   std::string refusal;
   for(const Key& key : keys) {
      try {
         return open(key);
      } catch(const PKEET_Error& error) {
         if(refusal.empty() || error.cause() != PKEET_Error::Cause::WrongKey) {
            refusal = error.what();
         }
      }
   }
   throw FileError(ciphertext.name, refusal);
}

void declare_trapdoor(Syntax& syntax, std::string& path) {
   syntax.file("--trapdoor", path, "The trapdoor of the ciphertext's key");
}

struct Encrypt final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("encrypt", "Encrypt a message")
            .with(pub)
            .with(in, "The message")
            .with(out, "the ciphertext")
            .with(context)
            .with(bound)
            .example("printf Ada | pkeet encrypt --pub north.pub --out north.ct");
      }

      Exit execute(Invocation& run) const override {
         const PKEET_PublicKey key = read_public_key(run, pub.path);
         const PKEET_Encryptor encryptor(key, PKEET_Context(context.label, context.secret(run)), bound.bytes());
         InputFile source(in.path, run.files);
         OutputFile file = out.open(run, {});
         if(file.is_terminal()) {
            throw FileError("standard output", "a ciphertext is binary and this is a terminal; give --out");
         }

         const SecretBytes message = source.read_all(encryptor.maximum_input_size(), "a message has at most 1 GiB");
         file.write(as_text(encryptor.encrypt(message, Botan::system_rng())));
         file.commit();
         return Exit::Success;
      }

      PublicKeyFlag pub;
      InFlag in;
      OutFlags out;
      ContextFlags context;
      AssociatedDataFlag bound;
};

struct Decrypt final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("decrypt", "Decrypt a ciphertext")
            .with(key)
            .with(in, "The ciphertext")
            .with(out, "the message")
            .with(context)
            .with(bound)
            .example("pkeet decrypt --key north.key --in north.ct");
      }

      Exit execute(Invocation& run) const override {
         const auto keys = load_private_keys(run, key.path, key.passphrase(run));
         const PKEET_Context agreed(context.label, context.secret(run));
         const ObjectFile ciphertext = read_ciphertext(run, in.path);
         OutputFile file = out.open(run, {.is_secret = true});
         const auto open = [&](const PKEET_PrivateKey& owner) {
            return PKEET_Decryptor(owner, agreed, bound.bytes()).decrypt(ciphertext.bytes);
         };
         file.write(as_text(open_with_any(keys, ciphertext, open)));
         file.commit();
         return Exit::Success;
      }

      PrivateKeyFlags key;
      InFlag in;
      OutFlags out;
      ContextFlags context;
      AssociatedDataFlag bound;
};

struct Tag final : Command {
      void declare(Syntax& syntax) override {
         declare_trapdoor(syntax.about("tag", "Print a ciphertext's equality tag in hex"), trapdoor);
         syntax.with(in, "The ciphertext").with(bound).example("pkeet tag --trapdoor north.trapdoor --in north.ct");
      }

      Exit execute(Invocation& run) const override {
         const std::vector<PKEET_Trapdoor> testers = load_trapdoors(run, trapdoor);
         const ObjectFile ciphertext = read_ciphertext(run, in.path);
         const auto read = [&](const PKEET_Trapdoor& tester) {
            return PKEET_Authorization(tester, bound.bytes()).tag(ciphertext.bytes);
         };
         print(run, to_hex(open_with_any(testers, ciphertext, read).value()) + "\n");
         return Exit::Success;
      }

      std::string trapdoor;
      InFlag in;
      AssociatedDataFlag bound;
};

struct Token final : Command {
      void declare(Syntax& syntax) override {
         declare_trapdoor(syntax.about("token", "Authorise the testing of one ciphertext"), trapdoor);
         syntax.with(in, "The ciphertext")
            .with(out, "the token")
            .with(bound)
            .example("pkeet token --trapdoor north.trapdoor --in north.ct --out north.token");
      }

      Exit execute(Invocation& run) const override {
         std::vector<PKEET_Trapdoor> issuers = load_trapdoors(run, trapdoor);
         const std::string first_set = issuers.front().parameters().name();
         std::erase_if(issuers, [](const PKEET_Trapdoor& issuer) { return !issuer.parameters().supports_tokens(); });
         if(issuers.empty()) {
            throw FileError(trapdoor, first_set + " has no tokens");
         }
         const ObjectFile ciphertext = read_ciphertext(run, in.path);
         OutputFile file = out.open(run, {.is_secret = true});
         const auto issue = [&](const PKEET_Trapdoor& issuer) {
            return PKEET_Token(issuer, ciphertext.bytes, bound.bytes());
         };
         file.write(WipedString(open_with_any(issuers, ciphertext, issue).PEM_encode()).text);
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
            const ObjectFile ciphertext = read_ciphertext(run, sides.at(side));
            return open_with_any(authorizations, ciphertext,
                                 [&](const PKEET_Authorization& tester) { return tester.tag(ciphertext.bytes); });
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

void add_message_commands(Commands& commands) {
   commands.push_back(std::make_unique<Encrypt>());
   commands.push_back(std::make_unique<Decrypt>());
   commands.push_back(std::make_unique<Tag>());
   commands.push_back(std::make_unique<Token>());
   commands.push_back(std::make_unique<Test>());
}

}  // namespace pkeet::cli
