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

std::vector<std::string> count_lists(const Plan& plan) {
   std::vector<std::string> lists;
   lists.reserve(plan.counts.size());
   for(const ColumnCounts& counts : plan.counts) {
      lists.push_back(Json(counts).dump());
   }
   return lists;
}

/// The space that goes between the pieces of JSON.
struct Spacing {
      std::string before_member;
      std::string after_colon;
      std::string before_item;
      std::string at_end;
};

std::string json_of(const Plan& plan, const Spacing& spacing) {
   std::vector<std::string> members;
   const auto add = [&](const std::string& name, const std::string& value) {
      members.push_back(spacing.before_member + "\"" + name + "\":" + spacing.after_colon + value);
   };
   const auto list = [&](const std::vector<std::string>& items) {
      return "[" + spacing.before_item + absl::StrJoin(items, "," + spacing.before_item) + spacing.before_member + "]";
   };
   const bool is_first = plan.version == PlanVersion::First;
   add("pkeet_plan", std::to_string(static_cast<int>(plan.version)));
   add("rarity", decimal(plan.rarity));
   add("columns", list(column_objects(plan)));
   if(!is_first) {
      const auto name = [&](size_t column) { return plan.columns[column].name; };
      add("names", plan.names ? Json::array({name(plan.names->given), name(plan.names->surname)}).dump() : "[]");
   }
   add("keys", list(key_objects(plan)));
   if(!is_first) {
      add("counts", list(count_lists(plan)));
   }
   return "{" + absl::StrJoin(members, ",") + spacing.at_end + "}" + spacing.at_end;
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
   expect(role != role_names.end(), "a column's role must be personal, family, address or identifier");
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

std::optional<Names> parse_names(const Json& list, const std::vector<PlanColumn>& columns) {
   expect(list.is_array() && (list.empty() || list.size() == 2), "the names must be a list of two columns, or empty");
   const auto place_of = [&](const Json& name) {
      const auto column =
         std::ranges::find_if(columns, [&](const PlanColumn& each) { return name == Json(each.name); });
      expect(column != columns.end(), "a name is a column that the plan lacks");
      return static_cast<size_t>(column - columns.begin());
   };
   return list.empty() ? std::nullopt : std::optional(Names{place_of(list.at(0)), place_of(list.at(1))});
}

std::vector<ColumnCounts> parse_counts(const Json& lists) {
   const auto are_counts = [](const Json& list) {
      return list.is_array() && list.size() == ColumnCounts().size() &&
             std::all_of(list.begin(), list.end(), [](const Json& count) { return count.is_number_unsigned(); });
   };
   expect(lists.is_array() && std::all_of(lists.begin(), lists.end(), are_counts),
          "the counts must be lists of eight whole numbers");
   return lists.get<std::vector<ColumnCounts>>();
}

Plan plan_in(const Json& root) {
   expect(root.is_object() && root.contains("pkeet_plan"), "it lacks the member pkeet_plan");
   const bool is_first = root.at("pkeet_plan") == 1;
   expect(is_first || root.at("pkeet_plan") == 2, "its version is unknown; it may need a later pkeet");
   is_first ? expect_members(root, {"pkeet_plan", "rarity", "columns", "keys"}, "it")
            : expect_members(root, {"pkeet_plan", "rarity", "columns", "names", "keys", "counts"}, "it");
   expect(root.at("rarity").is_number(), "the rarity must be a number");
   expect(root.at("columns").is_array() && root.at("keys").is_array(), "the columns and the keys must be lists");

   Plan plan = {{}, root.at("rarity").get<double>(), {}, is_first ? PlanVersion::First : PlanVersion::Second};
   for(const Json& column : root.at("columns")) {
      plan.columns.push_back(parse_column(column));
   }
   if(!is_first) {
      plan.names = parse_names(root.at("names"), plan.columns);
      plan.counts = parse_counts(root.at("counts"));
   }
   check_columns(plan);
   for(const Json& key : root.at("keys")) {
      plan.keys.push_back(parse_key(key, plan.columns));
   }
   check_plan(plan);
   return plan;
}

}  // namespace

std::string to_json(const Plan& plan) {
   return json_of(plan, {"\n  ", " ", "\n    ", "\n"});
}

std::string to_canonical_json(const Plan& plan) {
   return json_of(plan, {});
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
