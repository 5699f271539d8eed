// Makes what the scripts need and the command cannot.
//
//   make_object batch <KEY       writes the files capsule, record (the second) and grant, and prints the batch's id
//   make_object relabel ID <DER  prints an object of the default set as if it were of the set with that id
#include "botan_pkeet/pkeet.h"

#include <botan/data_src.h>
#include <botan/hex.h>
#include <botan/system_rng.h>

#include <fstream>
#include <iostream>
#include <iterator>
#include <stdexcept>

namespace {

using namespace botan_pkeet;

template <typename Bytes>
std::string as_string(const Bytes& bytes) {
   return {bytes.begin(), bytes.end()};
}

std::string write_batch(const std::string& pem) {
   Botan::DataSource_Memory source(pem);
   const PKEET_PrivateKey key = load_pkeet_private_key(source);
   const PKEET_BatchEncryptor batch(key, Botan::system_rng());
   const PKEET_Grant grant(key.trapdoor(Botan::system_rng()), batch.capsule());
   batch.encrypt({});
   std::ofstream("record", std::ios::binary) << as_string(batch.encrypt({}));
   std::ofstream("capsule", std::ios::binary) << as_string(batch.capsule());
   std::ofstream("grant") << grant.PEM_encode();
   return Botan::hex_encode(grant.batch_id().data(), grant.batch_id().size(), false) + "\n";
}

/// A set's id is the last arc of its object identifier. Below 128 that is one byte, so no length changes.
std::string relabel(std::string der, int set_id) {
   const std::string identifier = as_string(PKEET_Parameters().object_identifier().BER_encode());
   const size_t start = der.find(identifier);
   if(start == std::string::npos || set_id < 0 || set_id >= 128) {
      throw std::invalid_argument("expected DER of the default set, and an id below 128");
   }
   der[start + identifier.size() - 1] = static_cast<char>(set_id);
   return der;
}

}  // namespace

int main(int argc, char** argv) {
   try {
      const std::vector<std::string> arguments(argv + 1, argv + argc);
      const std::string input(std::istreambuf_iterator<char>(std::cin), {});
      if(arguments.size() == 1 && arguments[0] == "batch") {
         std::cout << write_batch(input);
      } else if(arguments.size() == 2 && arguments[0] == "relabel") {
         std::cout << relabel(input, std::stoi(arguments[1]));
      } else {
         throw std::invalid_argument("expected 'batch' or 'relabel ID'");
      }
      return 0;
   } catch(const std::exception& error) {
      std::cerr << "make_object: " << error.what() << "\n";
      return 1;
   }
}
