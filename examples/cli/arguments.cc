// The only file that includes CLI11, which is slow to compile.
#include "examples/cli/arguments.h"

#include "examples/cli/objects.h"
#include "examples/cli/syntax.h"
#include "examples/cli/table_arguments.h"
#include "examples/cli/version.h"

#include <botan/version.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace pkeet::cli {

namespace {

using botan_pkeet::PKEET_Parameters;

/// An unset shell variable must not pass for an option that was left out, least of all for the secret.
std::string refuse_empty(const std::string& value) {
   return value.empty() ? "the value is empty" : "";
}

std::string set_names() {
   std::string names;
   for(const PKEET_Parameters& set : PKEET_Parameters::all()) {
      names.append(names.empty() ? "" : ", ").append(set.name());
   }
   return names;
}

/// Last first, as CLI11 wants them. It would let "--label=" take the next argument as its value, so that is split.
std::vector<std::string> arguments_for_cli11(int argc, const char* const* argv) {
   std::vector<std::string> arguments;
   for(int i = argc - 1; i > 0; --i) {
      std::string argument = argv[i];
      if(argument.starts_with("--") && argument.find('=') == argument.size() - 1) {
         argument.pop_back();
         arguments.emplace_back();
      }
      arguments.push_back(argument);
   }
   return arguments;
}

/// A vector takes one value each time that its option is given, so as to leave the positional arguments.
template <typename Target>
CLI::Option* add_value(CLI::App& command,
                       const std::string& name,
                       const std::string& type,
                       Target& target,
                       const std::string& help) {
   return command.add_option(name, target, help)->type_name(type)->allow_extra_args(false);
}

void declare_key_commands(const auto& add, Options& options) {
   add("keygen", keygen, "Make a private key and its public key")
      .set()
      .file("--key", options.key, "Where to write the private key")
      .file("--pub", options.pub, "Where to write the public key")
      .passphrase()
      .force()
      .example("pkeet keygen --key north.key --pub north.pub");
   add("pubkey", pubkey, "Write the public key of a private key")
      .private_key()
      .required_out("the public key")
      .example("pkeet pubkey --key north.key --out north-copy.pub");
   add("trapdoor", trapdoor, "Write the trapdoor, which compares a key's ciphertexts but cannot decrypt")
      .private_key()
      .required_out("the trapdoor")
      .example("pkeet trapdoor --key north.key --out north.trapdoor");
   add("passphrase", change_passphrase, "Write a private key under a new passphrase, or under none")
      .private_key()
      .file("--new-passphrase-file", options.new_passphrase_file, "The new passphrase", false)
      .flag("--no-passphrase", options.no_passphrase, "Write the key unencrypted")
      .required_out("the key")
      .example("pkeet passphrase --key north.key --new-passphrase-file passphrase.txt --out north-new.key");
   add("secret", secret, "Make a context secret, which stops the tester from guessing")
      .out("the secret")
      .example("pkeet secret --out study.secret");
   add("info", info, "Describe a key, trapdoor, token, grant, ciphertext or encrypted table")
      .file("FILE", options.in, "The file")
      .passphrase()
      .flag("--check", options.check, "Load a private key to show its id, even in a set where that is slow")
      .example("pkeet info north.pub");
}

void declare_message_commands(const auto& add, Options& options) {
   add("encrypt", encrypt, "Encrypt a message")
      .public_key()
      .in("The message")
      .out("the ciphertext")
      .context()
      .example("printf Ada | pkeet encrypt --pub north.pub --out north.ct");
   add("decrypt", decrypt, "Decrypt a ciphertext")
      .private_key()
      .in("The ciphertext")
      .out("the message")
      .context()
      .example("pkeet decrypt --key north.key --in north.ct");
   add("tag", tag, "Print a ciphertext's equality tag in hex")
      .one_trapdoor()
      .in("The ciphertext")
      .example("pkeet tag --trapdoor north.trapdoor --in north.ct");
   add("token", token, "Authorise the testing of one ciphertext")
      .one_trapdoor()
      .in("The ciphertext")
      .out("the token")
      .example("pkeet token --trapdoor north.trapdoor --in north.ct --out north.token");
   add("test", test, "Compare two ciphertexts; exit with 0 if equal, 1 if different, 2 on trouble")
      .file("TRAPDOOR_A", options.authorizations[0], "A trapdoor or token")
      .file("CIPHERTEXT_A", options.sides[0], "Its ciphertext")
      .file("TRAPDOOR_B", options.authorizations[1], "A trapdoor or token")
      .file("CIPHERTEXT_B", options.sides[1], "Its ciphertext")
      .file("--pub", options.pubs, "A token's public key; repeat it for two tokens", false)
      .example("pkeet test north.trapdoor north.ct south.trapdoor south.ct");
}

/// A line of the help: its text starts in a fixed column, on the next line if the name reaches that.
std::string help_entry(const std::string& name, const std::string& text) {
   constexpr size_t column = 30;
   const std::string start = "  " + name;
   const bool fits = start.size() + 2 <= column;
   return start + (fits ? std::string(column - start.size(), ' ') : "\n" + std::string(column, ' ')) + text + "\n";
}

std::string help_entry(const CLI::Option& option, std::string name) {
   if(option.get_expected_max() > 0) {
      name.append(" ").append(option.get_type_name()).append(option.get_expected_max() > 1 ? " ..." : "");
   }
   return help_entry(name + (option.get_required() ? " REQUIRED" : ""), option.get_description());
}

/// CLI11's own layout changes between its releases, and the man page is made from this one.
std::string help_of(const CLI::App& command) {
   std::string usage = "Usage: pkeet " + (command.get_parent() != nullptr ? command.get_name() + " " : "") + "[OPTIONS]";
   std::string positionals;
   std::string options;
   for(const CLI::Option* option : command.get_options()) {
      if(option->get_positional()) {
         const std::string name = option->get_name(true);
         const std::string shown = name + (option->get_expected_max() > 1 ? "..." : "");
         usage += option->get_required() ? " " + shown : " [" + shown + "]";
         positionals += help_entry(*option, name);
      }
      if(option->nonpositional()) {
         options += help_entry(*option, option->get_name(false, true));
      }
   }
   std::string commands;
   for(const CLI::App* each : command.get_subcommands({})) {
      commands += help_entry(each->get_name(), each->get_description());
   }
   const auto section = [](const std::string& title, const std::string& lines) {
      return lines.empty() ? "" : "\n" + title + ":\n" + lines;
   };
   return command.get_description() + "\n" + usage + (commands.empty() ? "\n" : " [SUBCOMMAND]\n") +
          section("Positionals", positionals) + section("Options", options) + section("Subcommands", commands) + "\n" +
          command.get_footer() + "\n";
}

std::string version_text() {
   return "pkeet " + std::string(version) + "\nBotan " + Botan::short_version_string() + "\n";
}

void declare_commands(CLI::App& app, Options& options, Command& chosen) {
   const auto add = [&](const std::string& name, Command command, const std::string& help) {
      return Syntax(*app.add_subcommand(name, help)->callback([&chosen, command] { chosen = command; }), options);
   };

   declare_key_commands(add, options);
   declare_message_commands(add, options);
   declare_table_commands(add, options);
}

}  // namespace

Syntax& Syntax::file(const std::string& name, std::string& target, const std::string& help, bool is_required) {
   add_value(m_command, name, "FILE", target, help)->check(refuse_empty)->required(is_required);
   return *this;
}

Syntax& Syntax::file(const std::string& name, Strings& target, const std::string& help, bool is_required) {
   add_value(m_command, name, "FILE", target, help)->check(refuse_empty)->required(is_required);
   return *this;
}

Syntax& Syntax::text(const std::string& name, const std::string& type, std::string& target, const std::string& help) {
   add_value(m_command, name, type, target, help);
   return *this;
}

Syntax& Syntax::text(const std::string& name,
                     const std::string& type,
                     Strings& target,
                     const std::string& help,
                     bool is_required) {
   add_value(m_command, name, type, target, help)->required(is_required);
   return *this;
}

Syntax& Syntax::flag(const std::string& name, bool& target, const std::string& help) {
   m_command.add_flag(name, target, help);
   return *this;
}

Syntax& Syntax::parsed(const std::string& name, const std::string& type, const std::string& help, const Store& store) {
   const auto store_or_refuse = [name, store](const std::string& value) {
      try {
         store(value);
      } catch(const std::invalid_argument& error) {
         throw CLI::ValidationError(name, error.what());
      }
   };
   m_command.add_option_function<std::string>(name, store_or_refuse, help)->type_name(type);
   return *this;
}

Syntax& Syntax::example(const std::string& command_line) {
   m_command.footer("Example:\n  " + command_line);
   return *this;
}

Syntax& Syntax::set() {
   m_options.set = PKEET_Parameters().name();
   return text("--set", "NAME", m_options.set, "One of " + set_names() + " (default: " + m_options.set + ")");
}

Command parse_arguments(int argc, const char* const* argv, Invocation& run) {
   CLI::App app("Post-quantum public key encryption with equality test", "pkeet");
   app.require_subcommand(0, 1);
   app.set_version_flag("--version", version_text, "Print the version and exit");
   Command chosen = nullptr;
   declare_commands(app, run.options, chosen);
   // Set last, or each command would inherit it.
   app.footer("'pkeet COMMAND --help' shows a command's options and an example.");
   try {
      app.parse(arguments_for_cli11(argc, argv));
   } catch(const CLI::CallForHelp&) {
      const std::vector<CLI::App*> given = app.get_subcommands();
      print(run, help_of(given.empty() ? app : *given.front()));
      return nullptr;
   } catch(const CLI::CallForVersion& call) {
      print(run, call.what());
      return nullptr;
   } catch(const CLI::ParseError& error) {
      const std::vector<CLI::App*> given = app.get_subcommands();
      const std::string command = given.empty() ? "" : given.front()->get_name() + " ";
      throw std::runtime_error(std::string(error.what()) + "; see 'pkeet " + command + "--help'");
   }
   if(chosen == nullptr) {
      throw std::runtime_error("a command is required; see 'pkeet --help'");
   }
   return chosen;
}

}  // namespace pkeet::cli
