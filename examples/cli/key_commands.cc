#include "examples/cli/objects.h"

#include <botan/pkcs8.h>
#include <botan/system_rng.h>
#include <botan/x509_key.h>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

constexpr Content public_key_content = {.is_key = true};
constexpr Content secret_key_content = {.is_secret = true, .is_key = true};

PKEET_PrivateKey read_own_key(Invocation& run) {
   return read_private_key(run, run.options.key, read_passphrase(run, run.options.passphrase_file));
}

std::string field(const std::string& name, const std::string& value) {
   return name + ": " + value + "\n";
}

std::string describe(const PKEET_Parameters& set, const PKEET_KeyId& key_id) {
   const size_t strength = set.estimated_strength();
   return field("set", set.name()) +
          field("strength", std::to_string(strength) + (strength == 0 ? " (insecure)" : " bits")) +
          field("constant-time", set.is_constant_time() ? "yes" : "no") +
          field("tokens", set.supports_tokens() ? "yes" : "no") + field("key id", to_hex(key_id));
}

template <typename T>
std::string describe(const T& object) {
   return describe(object.parameters(), object.key_id());
}

std::string describe(const PKEET_CiphertextInfo& ciphertext) {
   const std::optional<size_t> length = ciphertext.message_length;
   return describe(ciphertext.parameters, ciphertext.key_id) + field("context id", to_hex(ciphertext.context_id)) +
          field("message length", length ? tables::count_of(*length, "byte") : "short, and hidden");
}

std::string describe(const LockedKey& /*key*/) {
   return field("encrypted", "yes; --passphrase-file shows the rest");
}

}  // namespace

Exit keygen(Invocation& run) {
   const Options& options = run.options;
   const PKEET_Parameters set = blame("--set", [&] { return PKEET_Parameters(options.set); });
   const SecretBytes passphrase_bytes = read_passphrase(run, options.passphrase_file);
   const WipedString passphrase{std::string(as_text(passphrase_bytes))};
   OutputFile key_file(options.key, secret_key_content, options.force, run.files);
   OutputFile pub_file(options.pub, public_key_content, options.force, run.files);
   run.console.warn_if_insecure(set);

   const PKEET_PrivateKey key(Botan::system_rng(), set.name());
   const WipedString pem(passphrase.text.empty() ? Botan::PKCS8::PEM_encode(key)
                                                 : Botan::PKCS8::PEM_encode(key, Botan::system_rng(), passphrase.text));
   key_file.write(pem.text);
   pub_file.write(Botan::X509::PEM_encode(key));

   // Neither appears until both are on the disk.
   pub_file.flush();
   key_file.commit();
   pub_file.commit();
   return Exit::Success;
}

Exit pubkey(Invocation& run) {
   const PKEET_PrivateKey key = read_own_key(run);
   OutputFile out(run.options.out, public_key_content, run.options.force, run.files);
   out.write(Botan::X509::PEM_encode(key));
   out.commit();
   return Exit::Success;
}

Exit trapdoor(Invocation& run) {
   const PKEET_PrivateKey key = read_own_key(run);
   OutputFile out(run.options.out, secret_key_content, run.options.force, run.files);
   out.write(WipedString(key.trapdoor(Botan::system_rng()).PEM_encode()).text);
   out.commit();
   return Exit::Success;
}

Exit secret(Invocation& run) {
   OutputFile out(run.options.out, secret_key_content, run.options.force, run.files);
   out.write(WipedString(to_hex(Botan::system_rng().random_vec(32))).text);
   out.write("\n");
   out.commit();
   return Exit::Success;
}

Exit info(Invocation& run) {
   const Object object = read_object(run, run.options.in, run.options.passphrase_file);
   print(run, field("type", type_of(object)) + std::visit([](const auto& held) { return describe(held); }, object));
   return Exit::Success;
}

}  // namespace pkeet::cli
