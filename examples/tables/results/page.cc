#include "examples/tables/results/page.h"

#include "absl/strings/str_replace.h"
#include "examples/tables/csv/io.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace pkeet::tables {

namespace {

constexpr const char* head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
* { print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { font: 15px/1.45 system-ui, sans-serif; color: #1b1f24; background: #fff; max-width: 54em; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.8em; margin: 0 0 .3em; }
h2 { font-size: 1.25em; margin: 1.6em 0 .3em; break-after: avoid; }
p { margin: .5em 0; overflow-wrap: anywhere; }
section, tr, .square { break-inside: avoid; }
.group, .legend { break-after: avoid; }
table { border-collapse: collapse; width: 100%; margin: .7em 0; font-size: .9em; font-variant-numeric: tabular-nums; }
th, td { padding: .15em .5em; text-align: right; white-space: nowrap; }
thead th { font-weight: 600; border-bottom: 1px solid #8c959f; vertical-align: bottom; white-space: normal; }
tbody th { font-weight: normal; }
.text { text-align: left; white-space: normal; overflow-wrap: anywhere; min-width: 7em; }
.bars { text-align: left; width: 48%; }
.halves .bars { width: 30%; }
.group th { font-weight: 600; padding-top: .6em; }
.marked { background: #fff3cd; font-weight: 600; }
.marked th { font-weight: 600; }
svg { display: block; width: 100%; height: 1.05em; }
.legend svg { display: inline-block; width: 1em; margin: 0 .35em -.15em 0; }
.legend span { margin-right: 1.5em; font-size: .9em; }
.blue { fill: #1f5fa8; } .orange { fill: #f0a030; } .pale { fill: #d5dde6; }
line { stroke: #57606a; vector-effect: non-scaling-stroke; }
.notice { border-left: 4px solid #f0a030; background: #fff8eb; padding: .2em .9em; margin: .9em 0; }
.headlines { display: flex; flex-wrap: wrap; gap: .6em; margin: 1em 0; }
.headlines p { flex: 1; min-width: 7em; margin: 0; padding: .5em .7em; border: 1px solid #d0d7de; border-radius: 6px; }
.headlines b { display: block; font-size: 1.5em; }
.square { width: auto; }
.square td, .square thead th { text-align: center; min-width: 4em; border: 1px solid #fff; }
.dense { font-size: .72em; }
.dense td, .dense thead th { min-width: 1.7em; padding: .15em .1em; }
.dark { color: #fff; }
@media print { body { font-size: 10pt; margin: 0; max-width: none; } }
</style>
)";

/// Past so many columns, a square takes smaller type.
constexpr size_t most_wide_columns = 6;

std::string escaped(const std::string& text) {
   return absl::StrReplaceAll(printable(text),
                              {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}});
}

std::string decimal(double number, int decimals) {
   std::array<char, 400> digits = {};  // Enough for any double.
   return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed, decimals).ptr};
}

std::string rectangle(double from, double to, Page::Colour colour) {
   constexpr std::array classes = {"blue", "orange", "pale"};
   return "<rect x=\"" + decimal(std::min(from, to), 4) + "\" width=\"" + decimal(std::abs(to - from), 4) +
          "\" height=\"1\" class=\"" + classes.at(static_cast<size_t>(colour)) + "\"/>";
}

/// The figures beside it say the same in words.
std::string drawing(const std::string& shapes) {
   return R"(<svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">)" + shapes + "</svg>";
}

}  // namespace

std::string number_text(double number, int decimals) {
   std::string text = decimal(number, decimals);
   for(size_t end = std::min(text.find('.'), text.size()); end > 3;) {
      text.insert(end -= 3, 1, ',');
   }
   return text;
}

Page::Page(const std::string& title) : m_html(head) {
   element("title", title);
   m_html += "\n</head>\n<body>\n<section>\n";
   element("h1", title);
}

void Page::element(const std::string& name, const std::string& text, const std::string& attributes) {
   m_html += "<" + name + (attributes.empty() ? "" : " ") + attributes + ">" + escaped(text) + "</" + name + ">";
}

void Page::section(const std::string& heading) {
   m_html += "\n</section>\n<section>\n";
   element("h2", heading);
}

void Page::paragraph(const std::string& text) {
   m_html += "\n";
   element("p", text);
}

void Page::notice(const Texts& paragraphs) {
   m_html += "\n<div class=\"notice\">";
   for(const std::string& text : paragraphs) {
      paragraph(text);
   }
   m_html += "</div>";
}

void Page::headlines(const std::vector<std::pair<std::string, std::string>>& figures) {
   m_html += "\n<div class=\"headlines\">";
   for(const auto& [figure, what] : figures) {
      m_html += "<p><b>" + escaped(figure) + "</b> " + escaped(what) + "</p>";
   }
   m_html += "</div>";
}

void Page::bars(const std::vector<Bar>& bars, double axis) {
   std::string shapes;
   for(const auto [from, to, colour] : bars) {
      shapes += rectangle(from, to, colour);
   }
   shapes += "<line x1=\"" + decimal(axis, 4) + "\" x2=\"" + decimal(axis, 4) + R"(" y1="0" y2="1"/>)";
   m_html += "<td class=\"bars\">" + drawing(shapes) + "</td>";
}

void Page::plot(const Plot& plot) {
   if(!plot.legend.empty()) {
      m_html += "\n<p class=\"legend\">";
      for(const auto& [colour, meaning] : plot.legend) {
         m_html += "<span>" + drawing(rectangle(0, 1, colour)) + escaped(meaning) + "</span>";
      }
      m_html += "</p>";
   }
   const bool has_halves = std::ranges::any_of(plot.lines, [](const Line& line) { return line.series.size() > 1; });
   m_html += has_halves ? "\n<table class=\"halves\"><thead><tr>" : "\n<table><thead><tr>";
   for(const std::string& heading : plot.headings) {
      element("th", heading, &heading == &plot.headings.front() ? "class=\"text\"" : "");
   }
   m_html += "</tr></thead><tbody>";
   for(const Line& line : plot.lines) {
      m_html += line.series.empty() ? "\n<tr class=\"group\">" : line.is_marked ? "\n<tr class=\"marked\">" : "\n<tr>";
      element("th", line.label, "class=\"text\"");
      for(const Series& series : line.series) {
         for(const std::string& figure : series.figures) {
            element("td", figure);
         }
         bars(series.bars, plot.axis);
      }
      m_html += "</tr>";
   }
   m_html += "\n</tbody></table>";
}

void Page::table(const Texts& headings, const std::vector<Texts>& lines) {
   const auto add_line = [&](const std::string& name, const Texts& cells) {
      m_html += "\n<tr>";
      for(const std::string& cell : cells) {
         element(name, cell, &cell == &cells.back() ? "class=\"text\"" : "");
      }
      m_html += "</tr>";
   };
   m_html += "\n<table><thead>";
   add_line("th", headings);
   m_html += "</thead><tbody>";
   for(const Texts& cells : lines) {
      add_line("td", cells);
   }
   m_html += "\n</tbody></table>";
}

void Page::square(const Texts& labels, const std::vector<std::vector<Shade>>& lines) {
   m_html += labels.size() > most_wide_columns ? "\n<table class=\"square dense\">" : "\n<table class=\"square\">";
   m_html += "<thead><tr><td></td>";
   for(size_t column = 0; column < labels.size(); ++column) {
      element("th", std::to_string(column + 1));
   }
   m_html += "</tr></thead><tbody>";
   for(size_t line = 0; line < lines.size(); ++line) {
      m_html += "\n<tr>";
      element("th", std::to_string(line + 1) + ". " + labels[line], "class=\"text\"");
      for(const auto& [text, darkness] : lines[line]) {
         element("td", text,
                 "style=\"background: rgba(31, 95, 168, " + decimal(darkness, 2) + ")\"" +
                    (darkness > 0.65 ? " class=\"dark\"" : ""));
      }
      m_html += "</tr>";
   }
   m_html += "\n</tbody></table>";
}

std::string Page::finish() {
   return std::move(m_html) + "\n</section>\n</body>\n</html>\n";
}

}  // namespace pkeet::tables
