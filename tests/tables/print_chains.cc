// print_chains TRAPDOOR COLUMN TABLE...: prints the number of each row's chain in that column, which counts from 0.
#include "examples/tables/link/table_loader.h"
#include "tests/tables/chains.h"
#include "tests/tables/support.h"

#include <botan/data_src.h>

#include <fstream>
#include <iostream>
#include <iterator>

namespace {

std::string read_file(const std::string& path) {
   std::ifstream file(path);
   return {std::istreambuf_iterator<char>(file), {}};
}

void print_chains(const std::vector<std::string>& arguments) {
   using namespace pkeet::tables;
   Botan::DataSource_Stream trapdoor(arguments.at(1));
   const Authority authority = {{botan_pkeet::load_trapdoor(trapdoor)}};
   const size_t column = std::stoul(arguments.at(2));
   std::vector<TableToLink> tables = {{input_of(read_file(arguments.at(3))), {}}};
   for(const std::string& path : std::span(arguments).subspan(4)) {
      tables.push_back({input_of(read_file(path)), {}});
   }

   Notes notes;
   const Job job = {{}, 1, nullptr, notes};
   for(const Ordinal chain : chains_in(*TableLoader(job, std::move(tables), authority).load(), column)) {
      std::cout << chain << '\n';
   }
}

}  // namespace

int main(int count, char** words) {
   try {
      print_chains({words, words + count});
   } catch(const std::exception& error) {
      std::cerr << "print_chains: " << error.what() << '\n';
      return 2;
   }
}
