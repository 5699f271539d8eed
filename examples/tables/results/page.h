#pragma once

#include <string>
#include <vector>

namespace pkeet::tables {

/// Builds an HTML page that has no script and fetches nothing. All that it is given is plain text, and stays so.
class Page final {
   public:
      using Texts = std::vector<std::string>;

      /// They differ in grey too.
      enum class Colour { Blue, Orange, Pale };

      /// Both ends are shares of the plot's width.
      struct Bar {
            double from;
            double to;
            Colour colour = Colour::Blue;
      };

      /// A bar, or several end to end, and the figures that it shows.
      struct Series {
            std::vector<Bar> bars;
            Texts figures;
      };

      struct Line {
            std::string label;

            /// Without any, the line is a heading for those below it.
            std::vector<Series> series = {};

            bool is_marked = false;
      };

      struct Plot {
            /// Of the labels, and then of each series' figures and bars.
            Texts headings;
            std::vector<Line> lines = {};
            std::vector<std::pair<Colour, std::string>> legend = {};

            /// Where the bars have their zero.
            double axis = 0;
      };

      struct Shade {
            std::string text;

            /// From 0 to 1.
            double darkness;
      };

      explicit Page(const std::string& title);

      /// Starts a part that is printed on one sheet if it fits.
      void section(const std::string& heading);

      void paragraph(const std::string& text);
      void notice(const Texts& paragraphs);

      /// Each is a large figure, and what it counts.
      void headlines(const std::vector<std::pair<std::string, std::string>>& figures);

      void plot(const Plot& plot);

      /// The last column is text, and the others are numbers.
      void table(const Texts& headings, const std::vector<Texts>& lines);

      /// Line i has the label i, and so has column i, by its number.
      void square(const Texts& labels, const std::vector<std::vector<Shade>>& lines);

      std::string finish();

   private:
      void element(const std::string& name, const std::string& text, const std::string& attributes = "");
      void bars(const std::vector<Bar>& bars, double axis);

      std::string m_html;
};

/// With so many decimals, and commas between the thousands.
std::string number_text(double number, int decimals = 0);

}  // namespace pkeet::tables
