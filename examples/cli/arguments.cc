// The only file that includes CLI11, which is slow to compile.
#include "examples/cli/arguments.h"

#include "examples/cli/output_file.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <charconv>

namespace pkeet::cli {

namespace {

using botan_pkeet::PKEET_Parameters;

/// An unset shell variable must not pass for an option that was left out, least of all for the secret.
std::string refuse_empty(const std::string& value) {
   return value.empty() ? "the value is empty" : "";
}

/// CLI11 would read "-1" as a huge number and "010" as eight.
size_t parse_count(const std::string& option, const std::string& text, size_t least) {
   size_t count = 0;
   const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
   if(error != std::errc() || end != text.data() + text.size() || count < least) {
      throw CLI::ValidationError(option, "expected a number from " + std::to_string(least) + ", not '" + text + "'");
   }
   return count;
}

char parse_delimiter(const std::string& text) {
   if(text == "tab" || text == "\\t" || text == "\t") {
      return '\t';
   }
   if(text == "comma" || text == "semicolon") {
      return text == "comma" ? ',' : ';';
   }
   if(text != "," && text != ";" && text != "|") {
      throw CLI::ValidationError("--delimiter", "expected ',', ';', '|' or 'tab', not '" + text + "'");
   }
   return text.front();
}

tables::DateOrder parse_date_order(const std::string& text) {
   const std::string order = CLI::detail::to_lower(text);
   if(order == "dmy" || order == "day-first") {
      return tables::DateOrder::DayFirst;
   }
   if(order == "mdy" || order == "month-first") {
      return tables::DateOrder::MonthFirst;
   }
   throw CLI::ValidationError("--date-order", "expected dmy or mdy, not '" + text + "'");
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

/// Declares one command's options.
class Syntax final {
   public:
      Syntax(CLI::App& command, Options& options) : m_command(command), m_options(options) {}

      /// A vector takes one value each time that its option is given, so as to leave the positional arguments.
      template <typename Target>
      CLI::Option* option(const std::string& name, const std::string& type, Target& target, const std::string& help) {
         return m_command.add_option(name, target, help)->type_name(type)->allow_extra_args(false);
      }

      template <typename Target>
      Syntax& file(const std::string& name, Target& target, const std::string& help, bool is_required = true) {
         option(name, "FILE", target, help)->check(refuse_empty)->required(is_required);
         return *this;
      }

      Syntax& in(const std::string& what, const std::string& name = "--in") {
         return file(name, m_options.in, what + " (default: standard input)", false);
      }

      Syntax& out(const std::string& what) {
         return file("--out", m_options.out, "Where to write " + what + " (default: standard output)", false).force();
      }

      /// A key goes to standard output only on request.
      Syntax& required_out(const std::string& what) {
         return file("--out", m_options.out, "Where to write " + what).force();
      }

      Syntax& force() {
         m_command.add_flag("--force", m_options.force, "Overwrite an existing key");
         return *this;
      }

      Syntax& passphrase() {
         return file("--passphrase-file", m_options.passphrase_file, "The private key's passphrase", false);
      }

      Syntax& private_key() { return file("--key", m_options.key, "The private key").passphrase(); }

      Syntax& public_key() { return file("--pub", m_options.pub, "The public key, or a certificate for it"); }

      Syntax& one_trapdoor() { return file("--trapdoor", m_options.trapdoor, "The trapdoor of the ciphertext's key"); }

      Syntax& trapdoors() { return file("--trapdoor", m_options.trapdoors, "A trapdoor; repeat it for each key"); }

      Syntax& set() {
         m_options.set = PKEET_Parameters().name();
         option("--set", "NAME", m_options.set, "One of " + set_names() + " (default: " + m_options.set + ")");
         return *this;
      }

      Syntax& context() {
         option("--label", "TEXT", m_options.label, "The context's label");
         return file("--secret-file", m_options.secret_file, "The context's secret, in hex", false);
      }

      Syntax& columns() {
         option("--id", "COLUMN", m_options.id, "The column that names each row; it is not encrypted")->required();
         option("--on", "COLUMN[:KIND],...", m_options.on,
                "A key to match on; repeat it for alternatives. Kinds: text (default), digits, date, exact")
            ->required();
         option("--keep", "COLUMN,...", m_options.keep, "More columns to copy unencrypted");
         option("--missing", "MARKER,...", m_options.missing, "Values that mean an empty cell, such as N/A");
         return parsed("--date-order", "dmy|mdy", "How to read a date like 03/04/2001",
                       [&order = m_options.date_order](const std::string& text) { order = parse_date_order(text); });
      }

      Syntax& table_reading() {
         tables::ReadOptions& reading = m_options.reading;
         option("--encoding", "NAME", reading.encoding, "The input's encoding, such as windows-1252");
         parsed("--delimiter", "CHAR", "The input's delimiter: ',', ';', '|' or 'tab'",
                [&reading](const std::string& text) { reading.delimiter = parse_delimiter(text); });
         parsed("--header-line", "N", "The line that has the input's column names",
                [&reading](const std::string& text) { reading.header_line = parse_count("--header-line", text, 1); });
         return parsed(
            "--threads", "N", "Use at most this many threads (default: one for each core)",
            [&threads = m_options.threads](const std::string& text) { threads = parse_count("--threads", text, 0); });
      }

   private:
      Syntax& parsed(const std::string& name,
                     const std::string& type,
                     const std::string& help,
                     const std::function<void(const std::string&)>& store) {
         m_command.add_option_function<std::string>(name, store, help)->type_name(type);
         return *this;
      }

      CLI::App& m_command;
      Options& m_options;
};

void declare_commands(CLI::App& app, Options& options, Command& chosen) {
   const auto add = [&](const std::string& name, Command command, const std::string& help) {
      return Syntax(*app.add_subcommand(name, help)->callback([&chosen, command] { chosen = command; }), options);
   };

   add("keygen", keygen, "Make a private key and its public key")
      .set()
      .file("--key", options.key, "Where to write the private key")
      .file("--pub", options.pub, "Where to write the public key")
      .passphrase()
      .force();
   add("pubkey", pubkey, "Write the public key of a private key").private_key().required_out("the public key");
   add("trapdoor", trapdoor, "Write the trapdoor, which compares a key's ciphertexts but cannot decrypt")
      .private_key()
      .required_out("the trapdoor");
   add("secret", secret, "Make a context secret, which stops the tester from guessing").out("the secret");
   add("info", info, "Describe a key, trapdoor, token or ciphertext").file("FILE", options.in, "The file").passphrase();

   add("encrypt", encrypt, "Encrypt a message").public_key().in("The message").out("the ciphertext").context();
   add("decrypt", decrypt, "Decrypt a ciphertext").private_key().in("The ciphertext").out("the message").context();
   add("tag", tag, "Print a ciphertext's equality tag in hex").one_trapdoor().in("The ciphertext");
   add("token", token, "Authorise the testing of one ciphertext").one_trapdoor().in("The ciphertext").out("the token");
   add("test", test, "Compare two ciphertexts; exit with 0 if equal, 1 if different, 2 on trouble")
      .file("TRAPDOOR_A", options.authorizations[0], "A trapdoor or token")
      .file("CIPHERTEXT_A", options.sides[0], "Its ciphertext")
      .file("TRAPDOOR_B", options.authorizations[1], "A trapdoor or token")
      .file("CIPHERTEXT_B", options.sides[1], "Its ciphertext")
      .file("--pub", options.pubs, "A token's public key; repeat it for two tokens", false);

   add("encrypt-csv", encrypt_csv, "Encrypt the columns of a table that its rows are to be matched on")
      .public_key()
      .in("The table")
      .out("the encrypted table")
      .columns()
      .context()
      .table_reading();
   add("decrypt-csv", decrypt_csv, "Recover the normalised values of an encrypted table")
      .file("--key", options.keys, "A private key; repeat it for each key")
      .file("--passphrase-file", options.passphrase_files, "One passphrase for all the keys, or one for each", false)
      .in("The encrypted table")
      .out("the table")
      .context()
      .table_reading();
   add("join", join, "Print the pairs of ids that match between two encrypted tables")
      .trapdoors()
      .file("A", options.sides[0], "The first encrypted table")
      .file("B", options.sides[1], "The second")
      .out("the pairs")
      .table_reading();
   add("duplicates", duplicates, "Print the pairs of ids that match within one encrypted table")
      .trapdoors()
      .in("The encrypted table", "TABLE,--in")
      .out("the pairs")
      .table_reading();
}

}  // namespace

Command parse_arguments(int argc, const char* const* argv, Invocation& run) {
   CLI::App app("Post-quantum public key encryption with equality test", "pkeet");
   app.require_subcommand(0, 1);
   Command chosen = nullptr;
   declare_commands(app, run.options, chosen);
   try {
      app.parse(arguments_for_cli11(argc, argv));
   } catch(const CLI::CallForHelp&) {
      OutputFile(std::string(standard_stream), {}, false, run.files).write(app.help());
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
