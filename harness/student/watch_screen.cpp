// `check --watch` on a terminal.

#include <fmt/format.h>

#include <algorithm>

#include "cli/describe.hpp"
#include "results/figures.hpp"
#include "student/overview.hpp"
#include "student/watch.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Rows = std::vector<Line>;

/// The rows that do not scroll: two above the text, and one below it.
constexpr std::size_t fixed_rows = 3;

void add_failure(Rows& lines, const CheckResult& check) {
  const auto [colour, verdict] = verdict_of(check.status);
  lines.push_back({verdict + "  " + check.name, colour});
  if (!check.same_as.empty()) return lines.push_back({"  As in '" + check.same_as + "'."});
  lines.push_back({indented(check.message, 2)});
  if (!check.hint.empty()) lines.push_back({indented("Hint: " + check.hint, 2)});
}

Rows failures_of(const ExerciseResult& result, bool only_first) {
  Rows lines;
  if (result.none_ran()) {
    const CheckResult& any = result.checks.at(0);
    lines = {
        {any.status == Status::build_failed ? "It does not compile." : "It could not be checked.",
         Colour::red},
        {indented(any.message, 2)}};
  } else {
    auto open = open_checks(result);
    if (only_first && !open.empty()) open.resize(1);
    for (const auto& check : open) add_failure(lines, check);
  }
  if (const std::string cap = result.cap_notice(); !cap.empty())
    lines.push_back({cap, Colour::yellow});
  for (const auto& remark : result.remarks()) lines.push_back({remark, Colour::yellow});
  return lines;
}

class WatchScreen {
 public:
  WatchScreen(Watch& watch, const Course& course, const StudentState& state, const Arguments& notes)
      : watch_(watch), course_(course), state_(state), notes_(notes) {}

  void run() {
    check();
    while (!watch_.all_done()) {
      const std::string key = screen_.read_key(100);
      if (key == "q" || key == "\004") return;
      if (!key.empty() || screen_.size() != size_) {
        press(key);
        draw();
      } else if (watch_.notice_save()) {
        check();
      }
    }
  }

 private:
  void check() {
    passed_.clear();
    do {
      status_ = "checking";
      if (result_.name != watch_.current().name) text_.clear();
      draw();
      result_ = watch_.check();
      if (result_.all_passed()) passed_.push_back(result_.name);
    } while (result_.all_passed() && !watch_.all_done());
    const auto passed = std::count_if(result_.checks.begin(), result_.checks.end(),
                                      [](auto& check) { return check.status == Status::passed; });
    status_ = fmt::format("{} of {} checks, {}/{} points", passed, result_.checks.size(),
                          points(result_.score()), points(result_.max_score()));
    press("f");
    draw();
  }

  Rows first_failure() const {
    Rows lines = failures_of(result_, true);
    if (!passed_.empty())
      lines.insert(lines.begin(), {"Done: " + joined(passed_, ", "), Colour::green});
    for (const auto& note : notes_) lines.push_back({"Note: " + note, Colour::yellow});
    lines.push_back({"\nThe task is in exercises/" + result_.name + "/README.md.", Colour::faint});
    return lines;
  }

  void press(const std::string& key) {
    const auto show = [&](Rows lines) {
      text_ = std::move(lines);
      top_ = 0;
    };
    const std::size_t page = size_.rows - fixed_rows;
    if (key == "f" || key == "\033") show(first_failure());
    if (key == "a") show(failures_of(result_, false));
    if (key == "h") show({{state_.next_hint(watch_.current())}});
    if (key == "l") show(overview_of(course_, watch_.exercises(), state_));
    if (key == "j" || key == "\033[B") top_ += 1;
    if (key == " " || key == "\033[6~") top_ += page;
    if (key == "k" || key == "\033[A") top_ -= std::min<std::size_t>(top_, 1);
    if (key == "b" || key == "\033[5~") top_ -= std::min(top_, page);
  }

  Line progress() const {
    constexpr std::size_t bar_width = 20;
    const std::size_t total = watch_.exercises().size();
    return {fmt::format("[{:-<{}}] {} of {} exercises done",
                        std::string(bar_width * watch_.done() / total, '#'), bar_width,
                        watch_.done(), total),
            Colour::faint};
  }

  void draw() {
    size_ = screen_.size();
    const Rows text = wrapped(text_, size_.columns);
    const std::size_t room = size_.rows - fixed_rows;
    top_ = std::min(top_, text.size() - std::min(text.size(), room));
    const std::size_t below = text.size() - std::min(text.size(), top_ + room);

    Rows lines{progress(), {watch_.current().name + ": " + status_, Colour::bold}};
    for (std::size_t row = top_; row < top_ + room; ++row)
      lines.push_back(row < text.size() ? text[row] : Line{""});
    const std::string more = below > 0  ? fmt::format("  ↓ {} more lines", below)
                             : top_ > 0 ? "  ↑ back"
                                        : "";
    lines.push_back(
        {"h hint  a all failures  f first failure  l list  q quit" + more, Colour::faint});
    for (auto& line : lines) line.text = cut_to(line.text, size_.columns);
    screen_.draw(lines);
  }

  Watch& watch_;
  const Course& course_;
  const StudentState& state_;
  const Arguments& notes_;
  Screen screen_;
  Screen::Size size_{};
  ExerciseResult result_;
  Arguments passed_;  ///< since the last save
  std::string status_;
  Rows text_;
  std::size_t top_ = 0;  ///< the first line of `text_` that is shown
};

}  // namespace

void show_on_screen(Watch& watch, const Course& course, const StudentState& state,
                    const std::vector<std::string>& notes) {
  WatchScreen(watch, course, state, notes).run();
}

}  // namespace assay
