#pragma once

#include <clocale>
#include <string>
#include <string_view>
#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace assay {

struct Encoding {
  std::string name;  ///< as iconv knows it
  std::string mark;  ///< the byte-order mark, or ""
};

struct DecodedText {
  std::string text;  ///< UTF-8 without a byte-order mark; line ends are untouched
  Encoding encoding;
};

/// Reads UTF-8, UTF-16 with or without a mark, and UTF-32 with one. Anything else is taken as a
/// Western code page, which `encode` turns back into the same bytes whatever it really was.
DecodedText decode(std::string_view bytes);
std::string encode(std::string_view text, const Encoding& encoding);

/// Source code as UTF-8 with LF line ends. It also reads Shift-JIS and GBK, in which the second
/// byte of a character may be that of a backslash. What is no text stays as it is.
std::string source_text(std::string_view bytes);

/// What a file is if it is not plain text, such as "an RTF document"; else empty.
std::string other_than_text(std::string_view bytes);

/// A program, an object file or a library, for Linux, macOS or Windows.
bool is_built_program(std::string_view bytes);

/// The bytes themselves if they are UTF-8, and otherwise their meaning in `code_page`.
std::string as_utf8(std::string_view bytes, const char* code_page = "ISO-8859-1");

/// Without accents, and with '?' for each character that has no ASCII spelling.
std::string ascii_spelling(std::string_view text);

/// Makes the C library speak UTF-8 on this thread, whatever the user's locale.
class Utf8Locale {
 public:
  Utf8Locale();
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale();

 private:
  locale_t previous_;
};

}  // namespace assay
