// Runs the application sets under Valgrind with every secret marked undefined, so that Memcheck reports any branch or
// address that depends on one. Noise, one-time keys and trapdoors inherit the mark from the seeds that they come from.
//
// With the argument "branch" or "index" it leaks on purpose instead, and Valgrind must object.
#include "botan_pkeet/internal/lattice/samplers.h"
#include "tests/support/dishonest_sender.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"
#include "tests/support/targets.h"

#include <botan/pkcs8.h>
#include <valgrind/memcheck.h>

#include <iostream>

// Highway 1.0.3 calibrates a timer when it is loaded, with an instruction that Valgrind refuses in some virtual
// machines. Nothing here uses that timer.
namespace hwy::platform {

uint64_t TimerResolution() {
   return 1;
}

}  // namespace hwy::platform

namespace botan_pkeet {

void ct::declassify(const void* data, size_t size) {
   VALGRIND_MAKE_MEM_DEFINED(data, size);
}

namespace testing {
namespace {

void expect(bool condition, const char* what) {
   if(!condition) {
      throw std::logic_error(what);
   }
}

template <typename Container>
Container secret(Container bytes) {
   VALGRIND_MAKE_MEM_UNDEFINED(bytes.data(), bytes.size());
   return bytes;
}

/// Shows that the marks have reached a result, and so have passed through all that computed it.
void expect_secret(Bytes bytes) {
   ByteVector undefined_bits(bytes.size());
   expect(VALGRIND_GET_VBITS(bytes.data(), undefined_bits.data(), bytes.size()) == 1, "not running under Valgrind");
   expect(std::ranges::count(undefined_bits, 0) == 0, "a secret has lost its mark");
}

class SecretRng final : public SeededRng {
   public:
      SecretRng() : SeededRng("memcheck") {}

      void fill(MutableBytes out) override {
         SeededRng::fill(out);
         secret(out);
      }
};

void check_accepting(const PKEET_PrivateKey& key, const PKEET_Trapdoor& trapdoor, size_t length) {
   SecretRng rng;
   const PKEET_Context context("label", rng.bytes(32));
   const ByteVector message = rng.bytes(length);
   const ByteVector row(length % 2, 'r');
   const ByteVector ciphertext = PKEET_Encryptor(key, context, row).encrypt(message, rng);

   const PKEET_Decryptor decryptor(key, context, row);
   const SecretBytes decrypted = decryptor.decrypt(ciphertext);
   expect_secret(decrypted);
   expect(ct::Mask::is_equal(decrypted, message).declassify(), "the message did not come back");
   expect_secret(decryptor.decrypt_or_random(ciphertext.data(), ciphertext.size(), length, rng));

   expect_secret(PKEET_Authorization(trapdoor, row).tag(ciphertext).value());
   const SecretBytes token = PKEET_Token(trapdoor, ciphertext, row).BER_encode();
   expect_secret(Bytes(token).last(DishonestSender(key).sizes().token));
   expect(equality_test({load_from(token, load_token), key, row}, ciphertext, {trapdoor, row}, ciphertext),
          "the token disagrees");
}

void check_refusing(const PKEET_PrivateKey& key, const PKEET_Trapdoor& trapdoor) {
   SecretRng rng;
   const PKEET_Decryptor decryptor(key);
   const std::vector<ByteVector> invalid = secretly_invalid(key);
   for(const Bytes bytes : invalid) {
      expect(refusal_of([&] { decryptor.decrypt(bytes); }) == Cause::Refused, "a bad ciphertext decrypted");
      expect_secret(decryptor.decrypt_or_random(bytes.data(), bytes.size(), 4, rng));
   }
   const Bytes noisy = invalid.back();
   expect(refusal_of([&] { trapdoor.tag(noisy); }) == Cause::Refused, "a bad ciphertext gave a tag");
   const PKEET_Authorization false_token(trapdoor.token(invalid.front()), key);
   expect(refusal_of([&] { false_token.tag(noisy); }) == Cause::Refused, "a false token gave a tag");
}

/// The sealed parts of a record keep their marks, so not even they may steer a branch.
void check_batch(const PKEET_PrivateKey& key, const PKEET_Trapdoor& trapdoor) {
   SecretRng rng;
   const PKEET_Context context("label", rng.bytes(32));
   const PKEET_BatchEncryptor batch(key, rng);
   const PKEET_BatchDecryptor owner(key, batch.capsule());
   const PKEET_BatchTester tester(PKEET_Grant(trapdoor, batch.capsule()), batch.capsule());
   const ByteVector data = rng.bytes(5);

   const auto check_message = [&](const ByteVector& record, Bytes message) {
      expect_secret(Bytes(record).subspan(41));
      const SecretBytes decrypted = owner.decrypt(record, context, data);
      expect_secret(decrypted);
      expect(ct::Mask::is_equal(decrypted, message).declassify(), "a record's message did not come back");
   };
   const auto check_refusals = [&](const ByteVector& record, const auto& read_as_tester) {
      for(const size_t position : {size_t{60}, record.size() - 1}) {
         ByteVector changed = record;
         changed[position] ^= 1;
         expect(refusal_of([&] { owner.decrypt(changed, context, data); }) == Cause::Refused, "a bad record decrypted");
         expect(refusal_of([&] { read_as_tester(changed); }) == Cause::Refused, "a tester read a bad record");
      }
   };
   for(const ByteVector& message : {rng.bytes(9), rng.bytes(300)}) {
      const ByteVector record = batch.encrypt(message, context, data);
      check_message(record, message);
      expect_secret(tester.tag(record, data).value());
      check_refusals(record, [&](Bytes bytes) { tester.tag(bytes, data); });

      ByteVector index = rng.bytes(message.size() + 16);
      const ByteVector indexed = batch.encrypt_indexed(message, index, context, data);
      check_message(indexed, message);
      for(const SecretBytes& found : {owner.index(indexed, context, data), tester.index(indexed, data)}) {
         expect_secret(found);
         expect(ct::Mask::is_equal(found, index).declassify(), "an index did not come back");
      }
      tester.read_index(index, indexed, data);
      expect_secret(index);
      check_refusals(indexed, [&](Bytes bytes) { tester.read_index(index, bytes, data); });
   }
}

void check_document(const PKEET_PrivateKey& parent) {
   SecretRng rng;
   const PKEET_PrivateKey key = parent.derive("mail/2027");
   expect_secret(key.private_key_bits());
   const PKEET_Context context("label", rng.bytes(32));
   const ByteVector body = rng.bytes(300);
   ByteVector document = encrypt_document(key, rng, body, {secret(std::string("flu"))}, context);
   const PKEET_DocumentHead head(document);
   expect_secret(Bytes(document).subspan(head.bytes().size()));
   expect_secret(head.tags(head.grant(key.trapdoor(rng))).at(0).value());
   const PKEET_Document opened = decrypt_document(key, document);
   expect_secret(opened.body);
   expect(opened.tags.at(0) == context.tag(secret(std::string("flu"))), "a keyword did not come back");
   document[head.bytes().size() - 1] ^= 1;
   expect(refusal_of([&] { decrypt_document(key, document); }) == Cause::Refused, "a bad head was opened");
}

void check_set(const std::string& set) {
   SecretRng rng;
   const PKEET_PrivateKey generated(rng, set);
   expect_secret(generated.private_key_bits());
   const auto loaded = private_key_from(Botan::PKCS8::BER_encode(generated));
   const auto& key = dynamic_cast<const PKEET_PrivateKey&>(*loaded);
   const PKEET_Trapdoor trapdoor = load_from(key.trapdoor(rng).BER_encode(), load_trapdoor);
   check_accepting(key, trapdoor, 9);
   check_accepting(key, trapdoor, 300);
   check_refusing(key, trapdoor);
   check_batch(key, trapdoor);
   check_document(key);
}

void leak_a_tag_by_a_branch() {
   SecretRng secret_rng;
   SeededRng public_rng("control");
   const PKEET_PrivateKey key(secret_rng);
   const ByteVector ciphertext = PKEET_Encryptor(key).encrypt(ByteVector(1), public_rng);
   if(key.trapdoor(public_rng).tag(ciphertext).value()[0] < 128) {
      std::cout << "low\n";
   }
}

void leak_noise_by_an_index() {
   SecretRng rng;
   Stream coins(draw_seed(rng));
   std::array<int32_t, 16> noise = {};
   lattice::sample_narrow(coins, noise);
   std::array<volatile int, 64> table = {};
   table[static_cast<size_t>(noise[0] & 63)] = 1;
}

}  // namespace
}  // namespace testing
}  // namespace botan_pkeet

int main(int argc, char** argv) {
   try {
      using namespace botan_pkeet::testing;
      const std::string control = argc > 1 ? argv[1] : "";
      if(!control.empty()) {
         control == "branch" ? leak_a_tag_by_a_branch() : leak_noise_by_an_index();
         return 0;
      }
      for(const std::string& name : target_names()) {
         const ForcedTarget target(name);
         size_t checked = 0;
         for(const botan_pkeet::PKEET_Parameters& set : botan_pkeet::PKEET_Parameters::all()) {
            if(set.is_constant_time()) {
               // A hybrid has no kernel of its own, so one target will do.
               if(!set.is_hybrid() || name == target_names().front()) {
                  check_set(set.name());
               }
               ++checked;
            }
         }
         if(checked < 5) {
            throw std::logic_error("an application set does not claim to be constant-time");
         }
         std::cout << "checked " << name << '\n';
      }
      return 0;

   } catch(const std::exception& error) {
      std::cerr << error.what() << '\n';
      return 1;
   }
}
