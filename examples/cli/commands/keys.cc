#include "botan_pkeet/internal/base/wiped_string.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/flags.h"

#include <botan/pkcs8.h>
#include <botan/system_rng.h>
#include <botan/x509_key.h>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

constexpr Content public_key_content = {.is_key = true};
constexpr Content secret_key_content = {.is_secret = true, .is_key = true};

std::string set_names() {
   std::string names;
   for(const PKEET_Parameters& set : PKEET_Parameters::all()) {
      names.append(names.empty() ? "" : ", ").append(set.name());
   }
   return names;
}

/// Encrypts the key, unless the passphrase is empty.
void write_private_key(OutputFile& out, const PKEET_PrivateKey& key, Bytes passphrase_bytes) {
   const WipedString phrase{std::string(as_text(passphrase_bytes))};
   const WipedString pem(phrase.text.empty() ? Botan::PKCS8::PEM_encode(key)
                                             : Botan::PKCS8::PEM_encode(key, Botan::system_rng(), phrase.text));
   out.write(pem.text);
}

struct Keygen final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("keygen", "Make a private key and its public key")
            .text("--set", "NAME", set_name, "One of " + set_names() + " (default: " + set_name + ")")
            .file("--key", key_path, "Where to write the private key")
            .file("--pub", pub_path, "Where to write the public key");
         declare_force(declare_passphrase(syntax, passphrase_file), force)
            .example("pkeet keygen --key north.key --pub north.pub");
      }

      Exit execute(Invocation& run) const override {
         const PKEET_Parameters set = blame("--set", [&] { return PKEET_Parameters(set_name); });
         const SecretBytes passphrase = read_passphrase(run, passphrase_file);
         OutputFile key_file(key_path, secret_key_content, force, run.files);
         OutputFile pub_file(pub_path, public_key_content, force, run.files);
         run.console.warn_if_insecure(set);

         const PKEET_PrivateKey key(Botan::system_rng(), set.name());
         write_private_key(key_file, key, passphrase);
         pub_file.write(Botan::X509::PEM_encode(key));

         // Neither appears until both are on the disk.
         pub_file.flush();
         key_file.commit();
         pub_file.commit();
         return Exit::Success;
      }

      std::string set_name = PKEET_Parameters().name();
      std::string key_path;
      std::string pub_path;
      std::string passphrase_file;
      bool force = false;
};

struct Pubkey final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("pubkey", "Write the public key of a private key")
            .with(key)
            .with(child, "Write that of the key's child of this name", NameFlags::One)
            .with(out, "the public key", OutFlags::Required)
            .example("pkeet pubkey --key north.key --out north-copy.pub");
      }

      Exit execute(Invocation& run) const override {
         const PKEET_PrivateKey owner = read_private_key(run, key.path, key.passphrase(run));
         OutputFile file = out.open(run, public_key_content);
         file.write(Botan::X509::PEM_encode(child.keys_of(owner).front()));
         file.commit();
         return Exit::Success;
      }

      PrivateKeyFlags key;
      NameFlags child;
      OutFlags out;
};

struct Keyset final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("keyset", "Write the public keys of a key's children, one for each column or period")
            .with(key)
            .with(children, "A child's name, or a range of years, months or days; repeat it for more", NameFlags::Many)
            .with(out, "the keyset", OutFlags::Required)
            .example("pkeet keyset --key north.key --name ssn --name mail/2027-01..2029-12 --out north.keyset");
      }

      Exit execute(Invocation& run) const override {
         children.require();
         const PKEET_PrivateKey owner = read_private_key(run, key.path, key.passphrase(run));
         OutputFile file = out.open(run, public_key_content);
         file.write(blame("--name", [&] { return PKEET_Keyset(owner, children.names); }).PEM_encode());
         file.commit();
         return Exit::Success;
      }

      PrivateKeyFlags key;
      NameFlags children;
      OutFlags out;
};

struct Derive final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("derive", "Write the private key of a key's child")
            .with(key)
            .with(child, "The child's name", NameFlags::One)
            .file("--new-passphrase-file", new_passphrase_file, "The child's passphrase (default: none)", false)
            .with(out, "the child's key", OutFlags::Required)
            .example("pkeet derive --key north.key --name ssn --out north-ssn.key");
      }

      Exit execute(Invocation& run) const override {
         child.require();
         const PKEET_PrivateKey owner = read_private_key(run, key.path, key.passphrase(run));
         const SecretBytes new_passphrase = read_passphrase(run, new_passphrase_file);
         OutputFile file = out.open(run, secret_key_content);
         write_private_key(file, child.keys_of(owner).front(), new_passphrase);
         file.commit();
         return Exit::Success;
      }

      PrivateKeyFlags key;
      NameFlags child;
      std::string new_passphrase_file;
      OutFlags out;
};

struct Trapdoor final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("trapdoor", "Write the trapdoor, which compares a key's ciphertexts but cannot decrypt")
            .with(key)
            .with(children, "Write that of the key's child of this name; repeat it, or give a range", NameFlags::Many)
            .with(out, "the trapdoor", OutFlags::Required)
            .example("pkeet trapdoor --key north.key --out north.trapdoor");
      }

      Exit execute(Invocation& run) const override {
         const PKEET_PrivateKey owner = read_private_key(run, key.path, key.passphrase(run));
         OutputFile file = out.open(run, secret_key_content);
         for(const PKEET_PrivateKey& each : children.keys_of(owner)) {
            file.write(WipedString(each.trapdoor(Botan::system_rng()).PEM_encode()).text);
         }
         file.commit();
         return Exit::Success;
      }

      PrivateKeyFlags key;
      NameFlags children;
      OutFlags out;
};

struct Passphrase final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("passphrase", "Write a private key under a new passphrase, or under none")
            .with(key)
            .file("--new-passphrase-file", new_passphrase_file, "The new passphrase", false)
            .flag("--no-passphrase", no_passphrase, "Write the key unencrypted")
            .with(out, "the key", OutFlags::Required)
            .example("pkeet passphrase --key north.key --new-passphrase-file passphrase.txt --out north-new.key");
      }

      Exit execute(Invocation& run) const override {
         if(new_passphrase_file.empty() != no_passphrase) {
            throw std::runtime_error(
               "give either --new-passphrase-file or --no-passphrase; see 'pkeet passphrase --help'");
         }
         const SecretBytes old_passphrase = key.passphrase(run);
         const SecretBytes new_passphrase = read_passphrase(run, new_passphrase_file);
         const ObjectFile in(run, key.path);

         // The new file is to take the place of the old, so no object may be left out.
         std::vector<PKEET_PrivateKey> keys;
         for(const Piece& piece : in.pieces()) {
            keys.push_back(parse_private_key(run, piece, old_passphrase));
         }
         OutputFile file = out.open(run, secret_key_content);
         for(const PKEET_PrivateKey& each : keys) {
            write_private_key(file, each, new_passphrase);
         }
         file.commit();
         return Exit::Success;
      }

      PrivateKeyFlags key;
      std::string new_passphrase_file;
      bool no_passphrase = false;
      OutFlags out;
};

struct Secret final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("secret", "Make a context secret, which stops the tester from guessing")
            .with(out, "the secret")
            .example("pkeet secret --out study.secret");
      }

      Exit execute(Invocation& run) const override {
         OutputFile file = out.open(run, secret_key_content);
         file.write(WipedString(to_hex(Botan::system_rng().random_vec(32))).text);
         file.write("\n");
         file.commit();
         return Exit::Success;
      }

      OutFlags out;
};

}  // namespace

void add_key_commands(Commands& commands) {
   commands.push_back(std::make_unique<Keygen>());
   commands.push_back(std::make_unique<Pubkey>());
   commands.push_back(std::make_unique<Keyset>());
   commands.push_back(std::make_unique<Derive>());
   commands.push_back(std::make_unique<Trapdoor>());
   commands.push_back(std::make_unique<Passphrase>());
   commands.push_back(std::make_unique<Secret>());
}

}  // namespace pkeet::cli
