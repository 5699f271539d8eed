#include "examples/tables/results/report.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "examples/tables/results/page.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pkeet::tables {

namespace {

using Colour = Page::Colour;

/// More would not fit a sheet.
constexpr size_t most_tables_in_square = 25;

std::string count_text(size_t count) {
   return number_text(static_cast<double>(count));
}

std::string counted(size_t count, const std::string& one, const std::string& several) {
   return count_text(count) + " " + (count == 1 ? one : several);
}

double share(size_t part, size_t whole) {
   return whole > 0 ? static_cast<double>(part) / static_cast<double>(whole) : 0;
}

/// Rounded down, so that only all is 100%.
std::string percent(double share, int decimals = 1) {
   const double scale = std::pow(10, decimals);
   return number_text(std::floor(share * 100 * scale + 1e-9) / scale, decimals) + "%";
}

std::string threshold_text(double threshold) {
   return absl::StrCat(100 * threshold, "%");
}

/// With two digits that count, or as a whole number.
std::string roughly(double number) {
   return number_text(number, number < 9.95 ? 1 : 0);
}

/// On a scale where 1 still shows beside millions.
double compressed(size_t count, size_t most) {
   return most > 0 ? std::log1p(static_cast<double>(count)) / std::log1p(static_cast<double>(most)) : 0;
}

void introduce(const Figures& figures, Page& page) {
   const std::optional<double> precision = figures.estimated_precision();
   page.paragraph(
      "Rows that seem to describe one person were joined, from " + counted(figures.tables.size(), "table", "tables") +
      ". A link is a pair of such rows, so a person with four rows has up to six. Its probability says how sure the "
      "program is of it, and had to be above " +
      threshold_text(figures.min_probability) + "." +
      (figures.project.empty() ? "" : " The pseudonyms are those of the project \"" + figures.project + "\"."));
   page.headlines({{count_text(figures.rows), "rows"},
                   {count_text(figures.people), "people"},
                   {count_text(figures.links), "links"},
                   {precision ? percent(*precision) : "none", "of the links are estimated to be right"}});
   page.notice(
      {"Missed links cannot be estimated. Two rows are compared only if they agree on enough, so a person whose rows "
       "differ too much leaves no trace here. The shares of linked rows, below, can only hint at who was missed.",
       "The share of right links is an estimate from the probabilities, and no person has checked it."});
   page.paragraph(
      "The file pairs.csv lists the pairs that deserve a look: " + counted(figures.doubtful_links, "link", "links") +
      " below " + threshold_text(doubtful_probability) + ", and " +
      counted(figures.near_misses, "near miss", "near misses") + ". A near miss is a pair above " +
      threshold_text(near_miss_probability) + " that was not linked." +
      (figures.verdicts > 0 ? " The result obeys " + counted(figures.verdicts, "verdict", "verdicts") + " of reviewers."
                            : ""));
   if(const auto& changes = figures.changes) {
      page.paragraph("Since the previous run: " + counted((*changes)[Change::New], "new person", "new people") + ", " +
                     counted((*changes)[Change::Merged], "merge", "merges") + ", " +
                     counted((*changes)[Change::Split], "split", "splits") + " and " +
                     counted((*changes)[Change::Gone], "person", "people") + " gone. The file changes.csv lists them.");
   }
}

void show_warnings(const Figures& figures, Page& page) {
   Page::Texts warnings = figures.warnings;
   if(figures.faults > 0) {
      warnings.insert(warnings.begin(), "Some rows were damaged, missing or could not be opened (" +
                                           counted(figures.faults, "fault", "faults") +
                                           "). They count as withdrawn, so these results are not complete.");
   }
   if(!warnings.empty()) {
      page.section("Warnings");
      page.notice(warnings);
   }
}

void show_square(const Figures& figures, Page& page) {
   const std::vector<TableFigures>& tables = figures.tables;
   std::vector<size_t> shown(tables.size());
   std::iota(shown.begin(), shown.end(), 0);
   std::ranges::stable_sort(shown, std::greater(), [&](size_t table) { return tables[table].people; });
   if(shown.size() > most_tables_in_square) {
      shown.erase(shown.begin() + most_tables_in_square, shown.end());
   }
   std::ranges::sort(shown);

   Page::Texts labels;
   std::vector<std::vector<Page::Shade>> lines;
   for(const size_t table : shown) {
      labels.push_back(tables[table].name);
      std::vector<Page::Shade>& line = lines.emplace_back();
      for(const size_t other : shown) {
         const double common = share(tables[table].people_in_common[other], tables[table].people);
         const std::string text = common > 0 && common < 0.01 ? "<1%" : percent(common, 0);
         line.push_back(other == table ? Page::Shade{"", 0} : Page::Shade{text, common});
      }
   }
   page.paragraph("Each line below takes one table's people, and gives the share who are also in each other table." +
                  (shown.size() < tables.size()
                      ? " Only the " + count_text(shown.size()) + " largest tables are shown; summary.json has all."
                      : ""));
   page.square(labels, lines);
}

void show_overlap(const Figures& figures, Page& page) {
   page.section("How the tables overlap");
   Page::Plot plot = {{"table", "people", "also elsewhere", ""}};
   plot.legend = {{Colour::Blue, "people who are in another table too"}, {Colour::Pale, "people in this table only"}};
   const size_t most = std::ranges::max_element(figures.tables, {}, &TableFigures::people)->people;
   for(const TableFigures& table : figures.tables) {
      const double shared = share(table.people_in_other_tables, most);
      plot.lines.push_back({table.name,
                            {{{{0, shared}, {shared, share(table.people, most), Colour::Pale}},
                              {count_text(table.people), count_text(table.people_in_other_tables)}}}});
   }
   page.plot(plot);
   if(figures.tables.size() > 1) {
      show_square(figures, page);
   }
}

void show_probabilities(const Figures& figures, Page& page) {
   page.section("How sure the links are");
   page.paragraph(
      "In a good result, nearly all pairs are in the top line. A pair that is likely but not linked lost to a better "
      "one, or would have put a person twice in a table that has nobody twice. The bars are compressed, so that small "
      "counts still show.");
   size_t most = 0;
   for(const Band& band : figures.bands) {
      most = std::max({most, band.links, band.near_misses});
   }
   Page::Plot plot = {{"probability", "linked", "", "not linked", ""}};
   double top = 1;
   for(auto band = figures.bands.rbegin(); band != figures.bands.rend(); top = band++->threshold) {
      plot.lines.push_back(
         {threshold_text(band->threshold) + " to " + threshold_text(top),
          {{{{0, compressed(band->links, most)}}, {count_text(band->links)}},
           {{{0, compressed(band->near_misses, most), Colour::Orange}}, {count_text(band->near_misses)}}}});
   }
   page.plot(plot);
}

void show_thresholds(const Figures& figures, Page& page) {
   page.section("What another threshold would give");
   page.paragraph(
      "The threshold is the probability that a link must exceed, and this run's is marked. A higher one gives fewer "
      "false links, and misses more true ones. The other lines are estimates, since links can stand in each other's "
      "way. The two sets of bars have different scales.");
   const Band& lowest = figures.bands.front();
   Page::Plot plot = {{"threshold", "links", "", "expected false links", ""}};
   for(auto band = figures.bands.rbegin(); band != figures.bands.rend(); ++band) {
      const double false_share = band->false_links_above / std::max(lowest.false_links_above, 1.0);
      plot.lines.push_back({threshold_text(band->threshold),
                            {{{{0, share(band->links_above, lowest.links_above)}}, {count_text(band->links_above)}},
                             {{{0, false_share, Colour::Orange}}, {roughly(band->false_links_above)}}},
                            band->threshold == figures.min_probability});
   }
   page.plot(plot);
}

void show_worths(const Figures& figures, Page& page) {
   page.section("What each column is worth");
   page.paragraph(
      "The program learnt this from the tables. \"100 times for\" means that one person's rows show this 100 times as "
      "often as two strangers' rows do. A missing value says nothing. A column whose bars are all short is of little "
      "use. The bars are compressed.");
   double least = -1;
   double most = 1;
   for(const ColumnFigures& column : figures.columns) {
      for(const Worth& worth : column.worths) {
         least = std::min(least, std::log10(worth.factor));
         most = std::max(most, std::log10(worth.factor));
      }
   }
   const auto place_of = [&](double factor) { return (std::log10(factor) - least) / (most - least); };
   Page::Plot plot = {{"if the column", "it speaks", ""}};
   plot.legend = {{Colour::Orange, "against one person"}, {Colour::Blue, "for one person"}};
   plot.axis = place_of(1);
   for(const ColumnFigures& column : figures.columns) {
      plot.lines.push_back({column.name});
      for(const auto [likeness, factor] : column.worths) {
         const bool is_for = factor >= 1;
         plot.lines.push_back({likeness_names.at(static_cast<size_t>(likeness)),
                               {{{{plot.axis, place_of(factor), is_for ? Colour::Blue : Colour::Orange}},
                                 {is_for ? roughly(factor) + " times for" : roughly(1 / factor) + " times against"}}}});
      }
   }
   page.plot(plot);
}

void show_linked_rows(const Figures& figures, Page& page) {
   page.section("Who is linked less often");
   page.paragraph(
      "This is the share of the rows that were joined to another. Many rows rightly have no partner, so compare the "
      "lines. If rows that lack a column are linked far less often than complete ones, some of those people were "
      "probably missed, and a study will count too few of them.");
   Page::Plot plot = {{"rows", "linked", "of", ""}};
   const auto add = [&](const std::string& label, const LinkedRows& counts) {
      if(const double linked = share(counts.linked, counts.rows); counts.rows > 0) {
         plot.lines.push_back(
            {label, {{{{0, linked}, {linked, 1, Colour::Pale}}, {percent(linked), count_text(counts.rows)}}}});
      }
   };
   plot.lines.push_back({"by table"});
   for(const TableFigures& table : figures.tables) {
      add(table.name, table.rows);
   }
   plot.lines.push_back({"by missing column"});
   add("with every column", figures.complete_rows);
   for(const ColumnFigures& column : figures.columns) {
      add("without " + column.name, column.rows_without);
   }
   add("with too little to be compared", figures.rows_without_key);
   page.plot(plot);
}

void show_sizes(const Figures& figures, Page& page) {
   page.section("How many rows people have");
   page.paragraph("A person with far more rows than is plausible may be several people. The bars are compressed.");
   const size_t most = std::ranges::max(figures.sizes, {}, &SizeBand::people).people;
   Page::Plot plot = {{"rows", "people", ""}};
   for(const SizeBand& band : figures.sizes) {
      plot.lines.push_back({count_text(band.least) + (band.most > band.least ? " to " + count_text(band.most) : ""),
                            {{{{0, compressed(band.people, most)}}, {count_text(band.people)}}}});
   }
   page.plot(plot);

   std::vector<Page::Texts> lines;
   for(const LargePerson& person : figures.largest) {
      lines.push_back({std::to_string(person.number), count_text(person.rows), percent(person.weakest),
                       absl::StrJoin(person.first_rows, ", ", absl::PairFormatter(": ")) +
                          (person.rows > person.first_rows.size() ? ", …" : "")});
   }
   if(!lines.empty()) {
      page.paragraph(
         "These people have the most rows. The weakest link is the least sure of those that hold the person together.");
      page.table({"person", "rows", "weakest link", "first rows, by table and id"}, lines);
   }
}

}  // namespace

std::string report_of(const Figures& figures) {
   Page page("Linkage report");
   for(const auto part : {introduce, show_warnings, show_overlap, show_probabilities, show_thresholds, show_worths,
                          show_linked_rows, show_sizes}) {
      part(figures, page);
   }
   return page.finish();
}

}  // namespace pkeet::tables
