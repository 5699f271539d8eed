// Made-up people who live in households.
#pragma once

#include <array>
#include <random>
#include <string>
#include <vector>

namespace pkeet::tables {

/// Given name, surname, date of birth, street and postcode.
using Person = std::array<std::string, 5>;

constexpr const char* person_header = "id,given,surname,born,street,postcode\n";

class Town final {
   public:
      /// Households of one to five. In one in twenty, the last two are twins.
      explicit Town(size_t size) {
         while(people.size() < size) {
            Person person = {"", word(3000), "", "", ""};
            move(person);
            const size_t members = 1 + below(5);
            const bool has_twins = members > 2 && below(20) == 0;
            for(size_t member = 0; member < members; ++member) {
               person[0] = word(400);
               if(!has_twins || member + 1 < members) {
                  person[2] = birth(1930, 90);
               } else {
                  twins.push_back(people.size());
               }
               people.push_back(person);
            }
         }
      }

      /// As another list has them: one in ten has moved, and one cell in eight has a typo.
      Person rewritten(Person person) {
         if(below(10) == 0) {
            move(person);
         }
         for(const size_t column : {0U, 1U, 3U, 4U}) {
            if(below(8) == 0) {
               person.at(column)[below(person.at(column).size())] = 'q';
            }
         }
         return person;
      }

      /// Somebody new, who lives alone and was born in those years.
      Person newcomer(size_t first_year = 1930, size_t years = 90) {
         Person person = {word(400), word(3000), birth(first_year, years), "", ""};
         move(person);
         return person;
      }

      size_t below(size_t bound) { return m_random() % bound; }

      std::vector<Person> people;

      /// The place of the second of each pair.
      std::vector<size_t> twins;

   private:
      /// The low numbers are the common words.
      std::string word(size_t choices) {
         std::mt19937_64 letters(choices + below(1 + below(choices)) * 7919);
         std::string text;
         for(size_t syllables = 3 + letters() % 2; syllables > 0; --syllables) {
            text += {"bdfghklmnprstvz"[letters() % 15], "aeiou"[letters() % 5]};
         }
         return text;
      }

      std::string birth(size_t first_year, size_t years) {
         const size_t day = 1 + below(28);
         const size_t month = 1 + below(12);
         return std::to_string(first_year + below(years)) + "-" + std::to_string(month) + "-" + std::to_string(day);
      }

      void move(Person& person) {
         person[3] = std::to_string(1 + below(200)) + " " + word(2000);
         person[4] = std::to_string(10000 + below(3000) * 29);
      }

      std::mt19937_64 m_random{1};
};

/// The id is the number of the person, a dash, and anything.
inline std::string row_of(const std::string& id, const Person& person) {
   std::string row = id;
   for(const std::string& cell : person) {
      row.append(",").append(cell);
   }
   return row + "\n";
}

}  // namespace pkeet::tables
