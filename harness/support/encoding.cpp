#include "support/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <memory>
#include <optional>

#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using namespace std::string_view_literals;

struct Converted {
  std::string bytes;
  bool whole = true;  ///< false if something could not be converted and became '?'
};

Converted convert(std::string_view bytes, const std::string& from, const std::string& to) {
  const iconv_t opened = iconv_open(to.c_str(), from.c_str());
  if (opened == reinterpret_cast<iconv_t>(-1)) {
    throw GraderFault("this machine's iconv cannot convert " + from + " to " + to);
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened,
                                                                                    iconv_close);
  const std::size_t unit = from.starts_with("UTF-32") ? 4 : from.starts_with("UTF-16") ? 2 : 1;
  Converted result;
  while (!bytes.empty()) {
    char block[4096];
    char* input = const_cast<char*>(bytes.data());
    char* output = block;
    std::size_t left = bytes.size();
    std::size_t room = sizeof block;
    const bool stuck =
        iconv(opened, &input, &left, &output, &room) == static_cast<std::size_t>(-1) &&
        errno != E2BIG;
    result.bytes.append(block, output);
    bytes.remove_prefix(bytes.size() - left);
    if (!stuck) continue;
    result.bytes += '?';
    result.whole = false;
    bytes.remove_prefix(std::min(unit, bytes.size()));
  }
  return result;
}

bool is_utf8(std::string_view bytes) { return convert(bytes, "UTF-8", "UTF-16LE").whole; }

Encoding marked_encoding(std::string_view bytes) {
  constexpr std::pair<const char*, std::string_view> marks[] = {{"UTF-8", "\xEF\xBB\xBF"},
                                                                {"UTF-32LE", "\xFF\xFE\0\0"sv},
                                                                {"UTF-32BE", "\0\0\xFE\xFF"sv},
                                                                {"UTF-16LE", "\xFF\xFE"},
                                                                {"UTF-16BE", "\xFE\xFF"}};
  for (const auto& [name, mark] : marks) {
    if (bytes.starts_with(mark)) return {name, std::string(mark)};
  }
  return {};
}

/// In UTF-16, every ASCII character has a zero byte, always on the same side.
const char* unmarked_encoding(std::string_view bytes) {
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    if (bytes[at] != 0 && bytes[at + 1] == 0) ++little;
    if (bytes[at] == 0 && bytes[at + 1] != 0) ++big;
  }
  if (std::max(little, big) * 16 <= bytes.size()) return "UTF-8";
  return little > big ? "UTF-16LE" : "UTF-16BE";
}

/// In Western text, the bytes above ASCII stand in Latin words. In Japanese or Chinese text they
/// form pairs that stand by themselves or in runs.
bool has_double_byte_text(std::string_view bytes) {
  if (contains(bytes, "\n\xA0") || contains(bytes, " \xA0")) return false;  // no-break spaces
  const auto byte = [&](std::size_t at) -> unsigned char {
    return at < bytes.size() ? bytes[at] : 0;
  };
  const auto is_letter = [&](std::size_t at) {
    return byte(at) < 0x80 && std::isalpha(byte(at)) != 0;
  };
  int balance = 0;
  std::size_t end_of_last_pair = bytes.size();
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (byte(at) < 0x80) continue;
    const bool continues_run = at == end_of_last_pair;
    const bool starts_word = is_letter(at + 1) && byte(at + 2) < 0x80;
    balance += !continues_run && (is_letter(at - 1) || starts_word) ? -1 : 1;
    end_of_last_pair = ++at + 1;
  }
  return balance > 0;
}

/// GBK has pairs of the same shape as Big5's and Korean's, so it keeps their code intact too.
std::optional<std::string> from_double_bytes(std::string_view bytes) {
  if (!has_double_byte_text(bytes)) return std::nullopt;
  const Converted japanese = convert(bytes, "CP932", "UTF-8");
  const Converted chinese = convert(bytes, "GB18030", "UTF-8");
  // Chinese that is read as Shift-JIS turns into half-width kana, which these bytes begin.
  const bool has_half_width_kana = contains(japanese.bytes, "\xEF\xBE");
  if (japanese.whole && !(has_half_width_kana && chinese.whole)) return japanese.bytes;
  return chinese.whole ? std::optional(chinese.bytes) : std::nullopt;
}

}  // namespace

DecodedText decode(std::string_view bytes) {
  Encoding encoding = marked_encoding(bytes);
  bytes.remove_prefix(encoding.mark.size());
  if (encoding.name.empty()) encoding.name = unmarked_encoding(bytes);
  if (encoding.name == "UTF-8" && !is_utf8(bytes)) {
    encoding.name = convert(bytes, "CP1252", "UTF-8").whole ? "CP1252" : "ISO-8859-1";
  }
  return {convert(bytes, encoding.name, "UTF-8").bytes, encoding};
}

std::string encode(std::string_view text, const Encoding& encoding) {
  return encoding.mark + convert(text, "UTF-8", encoding.name).bytes;
}

std::string source_text(std::string_view bytes) {
  if (!other_than_text(bytes).empty()) return std::string(bytes);
  auto [decoded, encoding] = decode(bytes);
  if (!encoding.name.starts_with("UTF") && encoding.mark.empty())
    decoded = from_double_bytes(bytes).value_or(decoded);
  std::string text;
  for (std::string_view rest = decoded; !rest.empty(); rest.remove_prefix(1)) {
    while (text.empty() && rest.starts_with("\uFEFF")) rest.remove_prefix(3);
    if (rest.empty()) break;
    // CR CR LF is what converting a file twice leaves behind.
    if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n")) continue;
    text += rest[0] == '\r' ? '\n' : rest[0];
  }
  while (text.ends_with('\x1A') || text.ends_with('\0')) text.pop_back();
  return text;
}

std::string other_than_text(std::string_view bytes) {
  constexpr std::pair<std::string_view, const char*> signatures[] = {
      {"{\\rtf", "an RTF document"},
      {"PK\3\4", "a Word file or another zip archive"},
      {"\xD0\xCF\x11\xE0", "a Word file"},
      {"%PDF-", "a PDF document"},
      {"\x7F"
       "ELF",
       "a compiled program"},
      {"MZ\x90", "a compiled program"},
      {"\xCF\xFA\xED\xFE", "a compiled program"},
      {"\xCA\xFE\xBA\xBE", "a compiled program"},
      {"!<arch>\n", "a compiled program"},
      {"gpch+0", "a compiled program"},
      {"\x64\x86", "a compiled program"},
      {"\x89PNG", "a picture"},
      {"\xFF\xD8\xFF", "a picture"}};
  for (const auto& [start, what] : signatures) {
    if (bytes.starts_with(start)) return what;
  }
  const auto is_control = [](unsigned char byte) { return byte > 0 && byte < '\t'; };
  const bool is_wide =
      !marked_encoding(bytes).name.empty() || unmarked_encoding(bytes) != "UTF-8"sv;
  const std::size_t controls = std::count_if(bytes.begin(), bytes.end(), is_control);
  return !is_wide && controls > 2 + bytes.size() / 100 ? "binary data" : "";
}

bool is_built_program(std::string_view bytes) {
  return other_than_text(bytes) == "a compiled program";
}

std::string as_utf8(std::string_view bytes, const char* code_page) {
  const bool ascii =
      std::all_of(bytes.begin(), bytes.end(), [](unsigned char byte) { return byte < 0x80; });
  return ascii || is_utf8(bytes) ? std::string(bytes) : convert(bytes, code_page, "UTF-8").bytes;
}

std::string ascii_spelling(std::string_view text) {
  const Utf8Locale locale;
  return convert(text, "UTF-8", "ASCII//TRANSLIT").bytes;
}

Utf8Locale::Utf8Locale() {
  static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  if (utf8 == nullptr) throw GraderFault("this machine lacks the locale C.UTF-8");
  previous_ = uselocale(utf8);
}

Utf8Locale::~Utf8Locale() { uselocale(previous_); }

}  // namespace assay
