#include "examples/cli/table_arguments.h"

#include "examples/cli/table_commands.h"
#include "examples/tables/characters.h"

#include <charconv>

namespace pkeet::cli {

namespace {

/// CLI11 would read "-1" as a huge number and "010" as eight.
size_t parse_count(const std::string& text, size_t least) {
   size_t count = 0;
   const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
   if(error != std::errc() || end != text.data() + text.size() || count < least) {
      throw std::invalid_argument("expected a number from " + std::to_string(least) + ", not '" + text + "'");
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
      throw std::invalid_argument("expected ',', ';', '|' or 'tab', not '" + text + "'");
   }
   return text.front();
}

tables::DateOrder parse_date_order(const std::string& text) {
   const std::string order = tables::fold_text(text);
   if(order == "dmy" || order == "day-first") {
      return tables::DateOrder::DayFirst;
   }
   if(order == "mdy" || order == "month-first") {
      return tables::DateOrder::MonthFirst;
   }
   throw std::invalid_argument("expected dmy or mdy, not '" + text + "'");
}

int parse_year(const std::string& text) {
   const size_t year = text.size() == 4 ? parse_count(text, 0) : 0;
   if(year < 1300 || year > 2900) {
      throw std::invalid_argument("expected a year like 1925, not '" + text + "'");
   }
   return static_cast<int>(year);
}

void declare_columns(Syntax& command, TableOptions& options) {
   command
      .parsed("--id", "COLUMN", "The column that names each row; it is not encrypted (default: number the rows)",
              [&options](const std::string& text) { options.id = text; })
      .text("--on", "COLUMN[:KIND],...", options.on,
            "A match key; repeat it for alternatives, or write 'any K of COLUMN,...'. Kinds: text (default), name, "
            "soundex, digits, number, code, phone, email, date, exact; :firstN or :lastN may follow",
            true)
      .text("--keep", "COLUMN,...", options.keep, "More columns to copy unencrypted")
      .text("--missing", "MARKER,...", options.missing, "Values that mean an empty cell, such as N/A")
      .text("--missing-in", "COLUMN=MARKER,...", options.missing_in, "The same for one column")
      .flag("--no-header", options.reading.no_header, "The first line is a row; name the columns 1, 2, ...");
}

void declare_conventions(Syntax& command, tables::Conventions& conventions) {
   tables::DateOptions& dates = conventions.dates;
   command
      .parsed("--date-order", "dmy|mdy", "How to read a date like 03/04/2001",
              [&dates](const std::string& text) { dates.order = parse_date_order(text); })
      .text("--date-format", "PATTERN", dates.formats, "An ICU pattern, such as dd-MMM-yy; repeat it for alternatives")
      .text("--date-locale", "LANGUAGE", dates.locale, "The language of the months in --date-format, such as de")
      .parsed("--century-start", "YEAR", "The earliest year that two digits can mean (default: 99 years ago)",
              [&dates](const std::string& text) { dates.century_start = parse_year(text); })
      .text("--time-zone", "ZONE", dates.time_zone, "Where a time with a zone has its date, such as Europe/Berlin")
      .text("--region", "COUNTRY", conventions.region, "The country of phone numbers that name none, such as US");
}

void declare_reading(Syntax& command, TableOptions& options) {
   tables::ReadOptions& reading = options.reading;
   command.text("--encoding", "NAME", reading.encoding, "The input's encoding, such as windows-1252")
      .parsed("--delimiter", "CHAR", "The input's delimiter: ',', ';', '|' or 'tab'",
              [&reading](const std::string& text) { reading.delimiter = parse_delimiter(text); })
      .parsed("--header-line", "N", "The line that has the input's column names",
              [&reading](const std::string& text) { reading.header_line = parse_count(text, 1); })
      .flag("--no-quotes", reading.no_quotes, "A quote in the input is a character like any other")
      .flag("--allow-multiline", reading.allow_multiline, "Accept a quoted cell whose lines look like rows")
      .flag("--backslashes", options.backslashes, "A backslash escapes the next character, as in MySQL's exports")
      .flag("--no-backslashes", options.no_backslashes, "A backslash is a character like any other, whatever follows")
      .parsed("--threads", "N", "Use at most this many threads (default: one for each core)",
              [&options](const std::string& text) { options.threads = parse_count(text, 0); });
}

void declare_private_keys(Syntax& command, TableOptions& options, bool are_required) {
   command.file("--key", options.keys, "A private key; repeat it for each key", are_required)
      .file("--passphrase-file", options.passphrase_files, "One passphrase for all the keys, or one for each", false);
}

void declare_matching(Syntax& command, TableOptions& options) {
   command.file("--trapdoor", options.trapdoors, "A trapdoor; repeat it for each key", false)
      .file("--grant", options.grants, "A table's grant, in place of its trapdoor; repeat it for each table", false)
      .parsed("--max-repeats", "N", "Ignore a value that more than N rows of a table have",
              [&options](const std::string& text) { options.matching.max_repeats = parse_count(text, 1); })
      .flag("--scores", options.matching.scores, "Add the number of match keys that agree")
      .out("the pairs");
}

void declare_encrypt_csv(Syntax command, TableOptions& options) {
   command.public_key()
      .in("The table")
      .out("the encrypted table")
      .context()
      .flag("--batch", options.batch, "Write table format 2, which is far smaller and faster, and has grants")
      .flag("--append", options.append, "Add the rows to the encrypted table in --out, all of them or none");
   declare_columns(command, options);
   declare_conventions(command, options.conventions);
   declare_reading(command, options);
   command.example(
      "pkeet encrypt-csv --batch --pub north.pub --secret-file study.secret --in north.csv --out north.enc.csv \\\n"
      "    --id patient --on surname:name,born:date --on ssn:digits");
}

void declare_decrypt_csv(Syntax command, TableOptions& options) {
   declare_private_keys(command, options, true);
   declare_reading(command.in("The encrypted table").out("the table").context(), options);
   command.example("pkeet decrypt-csv --key north.key --secret-file study.secret --in north.enc.csv");
}

void declare_grant(Syntax command, TableOptions& options) {
   declare_private_keys(command, options, false);
   command.file("--trapdoor", options.trapdoors, "A trapdoor, in place of its private key", false);
   declare_reading(command.in("The table, made with --batch").required_out("the grant"), options);
   command.example("pkeet grant --key north.key --in north.enc.csv --out north.grant");
}

void declare_join(Syntax command, TableOptions& options) {
   command.file("A", options.sides[0], "The first encrypted table").file("B", options.sides[1], "The second");
   declare_matching(command, options);
   command.flag("--best", options.matching.best,
                "Keep a pair only if its rows agree on more match keys than with any third");
   declare_reading(command, options);
   command.example("pkeet join --grant north.grant --grant south.grant north.enc.csv south.enc.csv");
}

void declare_duplicates(Syntax command, TableOptions& options) {
   declare_matching(command.in("The encrypted table", "TABLE,--in"), options);
   declare_reading(command, options);
   command.example("pkeet duplicates --grant north.grant north.enc.csv");
}

}  // namespace

void declare_table_commands(const AddCommand& add, Options& options) {
   TableOptions& table = options.table;
   declare_encrypt_csv(
      add("encrypt-csv", encrypt_csv, "Encrypt the columns of a table that its rows are to be matched on"), table);
   declare_decrypt_csv(add("decrypt-csv", decrypt_csv, "Recover the normalised values of an encrypted table"), table);
   declare_grant(add("grant", grant, "Authorise the matching of one encrypted table"), table);
   declare_join(add("join", join, "Print the pairs of ids that match between two encrypted tables"), table);
   declare_duplicates(add("duplicates", duplicates, "Print the pairs of ids that match within one encrypted table"),
                      table);
}

}  // namespace pkeet::cli
