#include "examples/cli/input_file.h"
#include "examples/cli/objects.h"

#include <botan/system_rng.h>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

PKEET_Context read_context(Invocation& run) {
   return PKEET_Context(run.options.label, read_secret(run, run.options.secret_file));
}

PKEET_Authorization read_authorization(Invocation& run,
                                       const std::string& path,
                                       const std::vector<PKEET_PublicKey>& keys) {
   const Object object = read_object(run, path);
   if(const auto* whole_key = std::get_if<PKEET_Trapdoor>(&object)) {
      return *whole_key;
   }
   const auto* one_ciphertext = std::get_if<PKEET_Token>(&object);
   if(one_ciphertext == nullptr) {
      throw FileError(path, "expected a trapdoor or token, not a " + type_of(object));
   }
   for(const PKEET_PublicKey& key : keys) {
      if(key.key_id() == one_ciphertext->key_id()) {
         return {*one_ciphertext, key};
      }
   }
   throw FileError(path, keys.empty() ? "a token needs its public key; give that with --pub"
                                      : "wrong key: the token's public key is not among those given with --pub");
}

PKEET_Tag read_tag(const PKEET_Authorization& authorization, const ObjectFile& ciphertext) {
   return blame(ciphertext.name, [&] { return authorization.tag(ciphertext.bytes); });
}

}  // namespace

Exit encrypt(Invocation& run) {
   const PKEET_PublicKey key = read_public_key(run, run.options.pub);
   const PKEET_Encryptor encryptor(key, read_context(run));
   InputFile in(run.options.in, run.files);
   OutputFile out(run.options.out, {}, run.options.force, run.files);
   if(out.is_terminal()) {
      throw FileError("standard output", "a ciphertext is binary and this is a terminal; give --out");
   }

   const SecretBytes message = in.read_all(encryptor.maximum_input_size(), "a message has at most 1 GiB");
   out.write(as_text(encryptor.encrypt(message, Botan::system_rng())));
   out.commit();
   return Exit::Success;
}

Exit decrypt(Invocation& run) {
   const Options& options = run.options;
   const PKEET_PrivateKey key = read_private_key(run, options.key, read_passphrase(run, options.passphrase_file));
   const PKEET_Decryptor decryptor(key, read_context(run));
   const ObjectFile in(run, options.in);
   OutputFile out(options.out, {.is_secret = true}, options.force, run.files);
   out.write(as_text(blame(in.name, [&] { return decryptor.decrypt(in.bytes); })));
   out.commit();
   return Exit::Success;
}

Exit tag(Invocation& run) {
   const PKEET_Trapdoor tester = read_trapdoor(run, run.options.trapdoor);
   print(run, to_hex(read_tag(tester, ObjectFile(run, run.options.in)).value()) + "\n");
   return Exit::Success;
}

Exit token(Invocation& run) {
   const PKEET_Trapdoor issuer = read_trapdoor(run, run.options.trapdoor);
   if(!issuer.parameters().supports_tokens()) {
      throw FileError(run.options.trapdoor, issuer.parameters().name() + " has no tokens");
   }
   const ObjectFile in(run, run.options.in);
   OutputFile out(run.options.out, {.is_secret = true}, run.options.force, run.files);
   out.write(WipedString(blame(in.name, [&] { return issuer.token(in.bytes).PEM_encode(); })).text);
   out.commit();
   return Exit::Success;
}

Exit test(Invocation& run) {
   const Options& options = run.options;
   std::vector<PKEET_PublicKey> keys;
   keys.reserve(options.pubs.size());
   for(const std::string& path : options.pubs) {
      keys.push_back(read_public_key(run, path));
   }
   const auto tag_of = [&](size_t side) {
      const PKEET_Authorization authorization = read_authorization(run, options.authorizations.at(side), keys);
      return read_tag(authorization, ObjectFile(run, options.sides.at(side)));
   };

   const PKEET_Tag first = tag_of(0);
   const PKEET_Tag second = tag_of(1);
   const bool is_equal = blame(options.sides[0] + " and " + options.sides[1], [&] { return first == second; });
   print(run, is_equal ? "equal\n" : "different\n");
   return is_equal ? Exit::Success : Exit::Different;
}

}  // namespace pkeet::cli
