#include "examples/tables/link/plan_file.h"

#include "absl/strings/str_join.h"
#include "examples/tables/csv/encoding.h"

#include <botan/hash.h>
#include <botan/hex.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <charconv>
#include <set>

namespace pkeet::tables {

namespace {

using Json = nlohmann::ordered_json;

constexpr int plan_version = 1;
constexpr size_t max_file_size = size_t{1} << 20;
constexpr int max_depth = 4;

/// Twice what the keys of the largest plan have. The parser's time grows with the square of a list or an object.
constexpr size_t max_values = 2 * max_plan_keys * (1 + max_plan_columns * (1 + parts_of_a_value));

/// The fewest digits that give the number back, and no exponent.
std::string decimal(double number) {
   std::array<char, 64> text = {};
   return {text.data(), std::to_chars(text.begin(), text.end(), number, std::chars_format::fixed).ptr};
}

std::vector<std::string> column_objects(const Plan& plan) {
   std::vector<std::string> objects;
   objects.reserve(plan.columns.size());
   for(const PlanColumn& column : plan.columns) {
      const std::string_view role = role_names.at(static_cast<size_t>(column.role));
      objects.push_back(Json{{"name", column.name}, {"kind", name_of(column.form)}, {"role", role}}.dump());
   }
   return objects;
}

std::vector<std::string> key_objects(const Plan& plan) {
   std::vector<std::string> objects;
   for(const PlanKey& key : plan.keys) {
      Json object = Json::object();
      for(size_t column = 0; column < plan.columns.size(); ++column) {
         for(size_t part = 0; part < parts_of_a_value; ++part) {
            if((key.at(column) >> part & 1) != 0) {
               object[plan.columns[column].name].push_back(plan.columns[column].part_name(part));
            }
         }
      }
      objects.push_back(object.dump());
   }
   return objects;
}

/// A member that is there twice would show a person one plan, and give this program another.
Json parse_strictly(std::string_view text) {
   std::vector<std::set<std::string>> names;
   size_t values = 0;
   const auto check = [&](int depth, Json::parse_event_t event, Json& parsed) {
      if(depth > max_depth) {
         throw TableError("it is nested too deeply");
      }
      const bool ends_value = event == Json::parse_event_t::value || event == Json::parse_event_t::object_end ||
                              event == Json::parse_event_t::array_end;
      if(ends_value && ++values > max_values) {
         throw TableError("it has more values than any plan");
      }
      if(event == Json::parse_event_t::object_start) {
         names.emplace_back();
      } else if(event == Json::parse_event_t::object_end) {
         names.pop_back();
      } else if(event == Json::parse_event_t::key && !names.back().insert(parsed.get<std::string>()).second) {
         throw TableError("an object has the same member twice");
      }
      return true;
   };
   try {
      // The parser takes a zero byte for the end.
      if(text.find('\0') == std::string_view::npos) {
         return Json::parse(text, check);
      }
   } catch(const Json::parse_error& error) {
      throw TableError("it is not JSON, from byte " + std::to_string(error.byte) + " on");
   } catch(const Json::exception&) {
      throw TableError("a number is out of range");
   }
   throw TableError("it is not JSON");
}

void expect(bool holds, const std::string& rule) {
   if(!holds) {
      throw TableError(rule);
   }
}

void expect_members(const Json& object, std::initializer_list<const char*> names, const std::string& what) {
   const auto is_present = [&](const char* name) { return object.contains(name); };
   expect(object.is_object() && object.size() == names.size() && std::ranges::all_of(names, is_present),
          what + " must have just these members: " + absl::StrJoin(names, ", "));
}

PlanColumn parse_column(const Json& object) {
   expect_members(object, {"name", "kind", "role"}, "a column");
   expect(std::all_of(object.begin(), object.end(), [](const Json& member) { return member.is_string(); }),
          "a column's name, kind and role must be strings");
   const std::string name = object.at("name").get<std::string>();
   const std::optional<TypedColumn> part = parse_part_with_kind(":" + object.at("kind").get<std::string>());
   if(!part || !part->column.empty()) {
      throw TableError("a column has an unknown kind");
   }
   const auto* const role = std::ranges::find(role_names, object.at("role").get<std::string>());
   expect(role != role_names.end(), "a column's role must be personal, family or address");
   return {name, part->form, static_cast<Role>(role - role_names.begin())};
}

PartSet parse_parts(const Json& names, const PlanColumn& column) {
   PartSet parts = 0;
   expect(names.is_array() && !names.empty(), "a key must list parts of '" + column.name + "'");
   for(const Json& name : names) {
      size_t part = 0;
      while(part < parts_of_a_value && name != Json(column.part_name(part))) {
         ++part;
      }
      expect(part < parts_of_a_value, "a key has an unknown part of '" + column.name + "'");
      expect((parts >> part & 1) == 0, "a key has a part of '" + column.name + "' twice");
      parts |= static_cast<PartSet>(1U << part);
   }
   return parts;
}

PlanKey parse_key(const Json& object, const std::vector<PlanColumn>& columns) {
   expect(object.is_object(), "a key must be an object");
   PlanKey key = {};
   for(const auto& member : object.items()) {
      const auto column = std::ranges::find(columns, member.key(), &PlanColumn::name);
      expect(column != columns.end(), "a key names a column that the plan lacks");
      key.at(static_cast<size_t>(column - columns.begin())) = parse_parts(member.value(), *column);
   }
   return key;
}

Plan plan_in(const Json& root) {
   expect(root.is_object() && root.contains("pkeet_plan"), "it lacks the member pkeet_plan");
   expect(root.at("pkeet_plan") == plan_version, "its version is unknown; it may need a later pkeet");
   expect_members(root, {"pkeet_plan", "rarity", "columns", "keys"}, "it");
   expect(root.at("rarity").is_number(), "the rarity must be a number");
   expect(root.at("columns").is_array() && root.at("keys").is_array(), "the columns and the keys must be lists");

   Plan plan = {{}, root.at("rarity").get<double>()};
   for(const Json& column : root.at("columns")) {
      plan.columns.push_back(parse_column(column));
   }
   check_columns(plan.columns);
   for(const Json& key : root.at("keys")) {
      plan.keys.push_back(parse_key(key, plan.columns));
   }
   check_plan(plan);
   return plan;
}

}  // namespace

std::string to_json(const Plan& plan) {
   const auto list = [](const std::vector<std::string>& objects) {
      return "[\n    " + absl::StrJoin(objects, ",\n    ") + "\n  ]";
   };
   return "{\n  \"pkeet_plan\": " + std::to_string(plan_version) + ",\n  \"rarity\": " + decimal(plan.rarity) +
          ",\n  \"columns\": " + list(column_objects(plan)) + ",\n  \"keys\": " + list(key_objects(plan)) + "\n}\n";
}

std::string to_canonical_json(const Plan& plan) {
   return "{\"pkeet_plan\":" + std::to_string(plan_version) + ",\"rarity\":" + decimal(plan.rarity) + ",\"columns\":[" +
          absl::StrJoin(column_objects(plan), ",") + "],\"keys\":[" + absl::StrJoin(key_objects(plan), ",") + "]}";
}

std::string id_of(const Plan& plan) {
   return Botan::hex_encode(Botan::HashFunction::create_or_throw("SHA-256")->process(to_canonical_json(plan)), false);
}

Plan parse_plan(std::string_view json, const std::string& file) {
   try {
      return plan_in(parse_strictly(json));
   } catch(const TableError& error) {
      throw TableError(file + ": not a sound plan: " + error.what());
   }
}

Plan read_plan(Input input) {
   TextSource source(std::move(input), "UTF-8");
   std::string text;
   while(source.append_to(text)) {
      if(text.size() > max_file_size) {
         throw TableError(source.name() + ": not a sound plan: it is longer than 1 MiB");
      }
   }
   return parse_plan(text, source.name());
}

}  // namespace pkeet::tables
