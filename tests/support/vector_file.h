// Reads the files in tests/vectors.
#pragma once

#include <fstream>
#include <map>
#include <string>
#include <vector>

namespace botan_pkeet::testing {

using Block = std::map<std::string, std::string>;

inline std::vector<Block> read_blocks(const std::string& path) {
   std::ifstream file(path);
   std::vector<Block> blocks(1);
   for(std::string line; std::getline(file, line);) {
      if(line.empty() && !blocks.back().empty()) {
         blocks.emplace_back();
      }
      if(const size_t equals = line.find(" ="); equals != std::string::npos) {
         blocks.back()[line.substr(0, equals)] = line.substr(std::min(line.size(), equals + 3));
      }
   }
   std::erase_if(blocks, [](const Block& block) { return block.empty(); });
   return blocks;
}

}  // namespace botan_pkeet::testing
