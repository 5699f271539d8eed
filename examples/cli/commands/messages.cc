// Encrypting and decrypting one message or document.
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/flags.h"
#include "examples/cli/objects/documents.h"
#include "examples/tables/formats/private_keys.h"

#include <botan/system_rng.h>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

PKEET_Sink sink_to(Invocation& run, OutputFile& file) {
   return [&run, &file, is_terminal = file.is_terminal()](Bytes bytes) {
      if(is_terminal) {
         run.console.end_progress();
      }
      file.write(as_text(bytes));
   };
}

struct Encrypt final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("encrypt", "Encrypt a message, or a document of any length")
            .with(pub)
            .with(in, "The message")
            .with(out, "the ciphertext")
            .with(context)
            .with(bound)
            .flag("--document", as_document, "Write a document: a tester can compare only its keywords")
            .file("--keywords", keywords_file, "The document's keywords, one to a line", false)
            .example(
               "printf Ada | pkeet encrypt --pub north.pub --out north.ct\n"
               "  echo Dear Ada | pkeet encrypt --pub north.keyset --name ssn --document --out north.letter");
      }

      Exit execute(Invocation& run) const override {
         if(!keywords_file.empty() && !as_document) {
            throw std::runtime_error("--keywords needs --document");
         }
         const PKEET_PublicKey key = pub.load(run);
         const PKEET_Context agreed = context.load(run);
         const WipedStrings keywords = read_keywords(run, keywords_file);
         InputFile source(in.path, run.files);
         OutputFile file = out.open(run, {});
         if(file.is_terminal()) {
            throw FileError("standard output", "a ciphertext is binary and this is a terminal; give --out");
         }

         if(as_document) {
            PKEET_DocumentEncryptor encryptor(key, Botan::system_rng(), sink_to(run, file), keywords.texts, agreed,
                                              bound.bytes());
            FileSource body(source, run.console);
            encryptor.update(body);
            encryptor.finish();
         } else {
            const PKEET_Encryptor encryptor(key, agreed, bound.bytes());
            const SecretBytes message = source.read_all(encryptor.maximum_input_size(), "a message has at most 1 GiB");
            file.write(as_text(encryptor.encrypt(message, Botan::system_rng())));
         }
         file.commit();
         return Exit::Success;
      }

      RecipientFlags pub;
      InFlag in;
      OutFlags out;
      ContextFlags context;
      AssociatedDataFlag bound;
      bool as_document = false;
      std::string keywords_file;
};

struct Decrypt final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("decrypt", "Decrypt a ciphertext or a document")
            .with(key)
            .with(keysets)
            .with(in, "The ciphertext or document")
            .with(out, "the message")
            .with(context)
            .with(bound)
            .example(
               "pkeet decrypt --key north.key --in north.ct\n"
               "  pkeet decrypt --key north.key --keyset north.keyset --in north.letter");
      }

      Exit execute(Invocation& run) const override {
         const tables::PrivateKeys keys{load_private_keys(run, key.path, key.passphrase(run)), keysets.load(run)};
         const PKEET_Context agreed = context.load(run);
         InputFile source(in.path, run.files);
         if(is_document(source)) {
            decrypt_document(run, keys, agreed, source);
            return Exit::Success;
         }
         const ObjectFile ciphertext = read_ciphertext(source);
         OutputFile file = out.open(run, {.is_secret = true});
         file.write(as_text(blame(ciphertext.name, [&] {
            return PKEET_Decryptor(key_for(keys, ciphertext.bytes), agreed, bound.bytes()).decrypt(ciphertext.bytes);
         })));
         file.commit();
         return Exit::Success;
      }

      void decrypt_document(Invocation& run,
                            const tables::PrivateKeys& keys,
                            const PKEET_Context& agreed,
                            InputFile& source) const {
         const PKEET_DocumentHead head = read_head(run, source);
         if(context.is_given() && head.context_id() != agreed.id()) {
            throw FileError(source.name(), "wrong context: the document was made with another label or secret");
         }
         OutputFile file = out.open(run, {.is_secret = true});
         blame(source.name(), [&] {
            PKEET_DocumentDecryptor decryptor(key_for(keys, head.bytes()), head, sink_to(run, file), bound.bytes());
            FileSource rest(source, run.console);
            decryptor.update(rest);
            decryptor.finish();
         });
         file.commit();
      }

      static PKEET_PrivateKey key_for(const tables::PrivateKeys& keys, Bytes encrypted) {
         if(const PKEET_PrivateKey* found = keys.find(encrypted)) {
            return *found;
         }
         throw PKEET_Error(PKEET_Error::Cause::WrongKey, "wrong key: the ciphertext was made for another");
      }

      PrivateKeyFlags key;
      KeysetFlag keysets;
      InFlag in;
      OutFlags out;
      ContextFlags context;
      AssociatedDataFlag bound;
};

}  // namespace

void add_message_commands(Commands& commands) {
   commands.push_back(std::make_unique<Encrypt>());
   commands.push_back(std::make_unique<Decrypt>());
}

}  // namespace pkeet::cli
