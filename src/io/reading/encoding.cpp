#include "io/reading/encoding.hpp"

#include <array>

namespace kzero::detail::reading {
namespace {

constexpr char32_t replacement_character = 0xfffd;

char32_t take_unit(std::string_view& bytes, Units units) {
  const std::string_view unit = bytes.substr(0, units.size);
  bytes.remove_prefix(unit.size());
  if (unit.size() < units.size) return replacement_character;
  char32_t value = 0;
  for (size_t i = 0; i < units.size; ++i)
    value =
        value << 8 | static_cast<unsigned char>(unit[units.big_endian ? i : units.size - 1 - i]);
  return value;
}

bool is_scalar(char32_t c) { return c < 0xd800 || (0xe000 <= c && c <= 0x10ffff); }

/// Only the ellipsis and the dash differ from Latin-1 and can be part of a number.
char32_t from_code_page(unsigned char byte) {
  return byte == 0x85 ? U'…' : byte == 0x96 ? U'–' : byte < 0xa0 ? replacement_character : byte;
}

}  // namespace

Units guess_units(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return {4, true};
  if (bytes.starts_with("\xff\xfe")) return {2, false};
  if (bytes.starts_with("\xfe\xff")) return {2, true};
  // Without a mark, the zero halves of ASCII characters give UTF-16 away.
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<size_t, 2> zeros{};
  for (size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  if (4 * std::max(zeros[0], zeros[1]) <= sample.size()) return {};
  return {2, zeros[0] > zeros[1]};
}

char32_t take_wide(std::string_view& bytes, Units units) {
  const char32_t first = take_unit(bytes, units);
  if (units.size == 2 && first >> 10 == 0xd800 >> 10) {
    std::string_view rest = bytes;
    if (const char32_t second = take_unit(rest, units); second >> 10 == 0xdc00 >> 10) {
      bytes = rest;
      return 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
    }
  }
  return is_scalar(first) ? first : replacement_character;
}

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<size_t>(std::countl_one(lead));
  text.remove_prefix(1);
  if (length == 0) return lead;
  if (length == 1 || length > 4 || text.size() < length - 1) return from_code_page(lead);
  char32_t c = lead & (0x7f >> length);
  for (const char byte : text.substr(0, length - 1)) {
    if ((byte & 0xc0) != 0x80) return from_code_page(lead);
    c = c << 6 | (byte & 0x3f);
  }
  constexpr std::array<char32_t, 3> least{0x80, 0x800, 0x10000};
  if (c < least[length - 2] || !is_scalar(c)) return from_code_page(lead);
  text.remove_prefix(length - 1);
  return c;
}

void append_character(std::string& text, char32_t c) {
  if (c < 0x80) return text.push_back(static_cast<char>(c));
  const int following = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(0xff80 >> following | c >> (6 * following)));
  for (int i = following - 1; i >= 0; --i)
    text.push_back(static_cast<char>(0x80 | (c >> (6 * i) & 0x3f)));
}

}  // namespace kzero::detail::reading
