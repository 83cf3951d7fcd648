#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/terminal.hpp"

namespace assay {

/// Text whose width is known, since it gets its colour only when it is printed.
struct Line {
  std::string text;
  std::optional<Colour> colour{};
  std::string lead{};  ///< comes first, and has no colour

  std::string in_colour() const { return lead + (colour ? coloured(*colour, text) : text); }
};

/// In columns, taking each character for one.
std::size_t width_of(std::string_view text);

/// At most `width` columns, the last of them "…" if anything was cut.
std::string cut_to(std::string_view text, std::size_t width);

/// Breaks lines at their line ends, and long ones between words, keeping their indentation.
std::vector<Line> wrapped(const std::vector<Line>& lines, std::size_t width);

/// The whole terminal, with keys read one by one. It is given back as it was when this object goes,
/// or when a signal ends the program.
class Screen {
 public:
  struct Size {
    std::size_t columns;
    std::size_t rows;
    bool operator==(const Size&) const = default;
  };

  /// Whether both input and output are a terminal that can move its cursor.
  static bool is_available();

  Screen();
  Screen(const Screen&) = delete;
  Screen& operator=(const Screen&) = delete;
  ~Screen();

  Size size() const;

  /// Replaces all that is shown. The lines must fit.
  void draw(const std::vector<Line>& lines) const;

  /// What one key sends, such as "q" or "\033[A". Empty if none is pressed in that time.
  std::string read_key(int milliseconds) const;
};

}  // namespace assay
