#include <nlohmann/json.hpp>

#include "io/reading/cells.hpp"
#include "io/reading/row_value.hpp"

namespace kzero::detail::reading {
namespace {

/// The cause of a syntax error, from the text on either side of it and the parser's own message.
std::string json_fault(View before, View at, View diagnosis) {
  const auto says = [&](View words) { return diagnosis.find(words) != View::npos; };
  before = trim(before);
  if (at.empty()) return "it ends too soon; was the file cut short?";
  if (says("expected end of input")) return "text follows its end; keep one document in a file";
  if (says("invalid string") && at.front() == '\n')
    return "a string is not closed on its line; was the file cut short?";
  if (says("invalid string")) return "a string has a bad escape or a control character";
  if (before.ends_with(',') && at.find_first_of("]}") == 0)
    return "remove the comma before this bracket";
  if (at.starts_with('\'') || at.starts_with("“") || says("; expected string literal"))
    return "a key or a string needs straight double quotes";
  if (says("expected ':'")) return "a colon is missing after a key";
  if (says("invalid literal") || says("invalid number"))
    return "this is no JSON value; put a decimal in double quotes";
  if (at.find_first_of("]}") == 0 && !before.ends_with(':')) return "this bracket does not match";
  return says("; expected ']'") || says("; expected '}'") ? "a comma is missing before this item"
                                                          : "a value is missing";
}

/// Takes the rows of "values" from the parser's events, so that no document is built.
class JsonRows final : public nlohmann::json::json_sax_t {
 public:
  JsonRows(Source& source, const EntryVisitor& visit) : source_(source), visit_(visit) {}

  void read() {
    const std::string if_none =
        source_.message(strip(source_.text()),
                        "this JSON has no list of \"values\", as kzero table and eval write");
    nlohmann::json::sax_parse(Characters{this}, Characters{}, this);
    if (!has_values_) throw InputError(if_none);
    visit_(source_, entries_);
  }

  bool null() override { return other_value(); }
  bool boolean(bool value) override {
    undecided_ = undecided_ || (in_row() && key_ == "rounded" && !value);
    return other_value();
  }
  bool number_integer(number_integer_t /*value*/) override { return other_value(); }
  bool number_unsigned(number_unsigned_t value) override {
    if (depth_ == 1 && key_ == "digits") digits_ = static_cast<long>(value);
    return other_value();
  }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
    return other_value();
  }
  bool binary(binary_t& /*value*/) override { return other_value(); }

  bool string(string_t& value) override {
    if (in_row() && key_ == "name") name_ = value;
    const View written = last_string(value);
    View* cell = cell_for_key();
    if (cell == nullptr || written != value) return other_value();
    *cell = strip(written);
    return true;
  }

  bool key(string_t& value) override {
    key_ = value;
    key_place_ = at_ - std::min(at_, value.size() + 2);
    return true;
  }

  bool start_object(size_t /*size*/) override {
    if (!between_rows()) other_value();
    descend();
    if (in_row()) row_place_ = at_ - 1;
    return true;
  }

  bool end_object() override {
    if (in_row()) end_row();
    --depth_;
    return true;
  }

  bool start_array(size_t /*size*/) override {
    other_value();
    in_values_ = in_values_ || (depth_ == 1 && key_ == "values");
    has_values_ = has_values_ || in_values_;
    descend();
    return true;
  }

  bool end_array() override {
    in_values_ = --depth_ > 1 && in_values_;
    return true;
  }

  bool parse_error(size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    constexpr int overflow = 406;
    const View text = source_.text();
    if (error.id == overflow)
      source_.fail(text_at(at_ - 1), "this number is out of range; put it in quotes");
    const size_t at = ended_ ? text.size() : at_ - 1;
    const View place =
        ended_ ? text_at(trim(text).empty() ? 0 : text.find_last_not_of(" \t\n") + 1) : text_at(at);
    source_.fail(place, "the JSON is broken: " +
                            json_fault(text.substr(0, at), text.substr(at), error.what()));
  }

 private:
  /// The source's characters, from piece to piece.
  struct Characters {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    JsonRows* rows = nullptr;  ///< null at the end

    char operator*() const { return rows->source_.text()[rows->at_]; }
    Characters& operator++() {
      ++rows->at_;
      return *this;
    }
    bool operator==(const Characters& /*end*/) const { return !rows->has_more(); }
  };

  bool has_more() {
    if (at_ < source_.text().size()) return true;
    ended_ = source_.is_last_piece();
    if (ended_) return false;
    visit_(source_, entries_);
    at_ = 0;
    return source_.next_piece();
  }

  View text_at(size_t at) const {
    return source_.text().substr(std::min(at, source_.text().size() - 1));
  }

  /// The string that was just read as it stands in the text, if it has no escapes.
  View last_string(const std::string& value) const {
    return text_at(at_ - std::min(at_, value.size() + 1)).substr(0, value.size());
  }

  bool between_rows() const { return in_values_ && depth_ == 2; }
  bool in_row() const { return in_values_ && depth_ == 3; }

  void descend() {
    constexpr long deepest = 100;
    if (++depth_ > deepest)
      source_.fail(text_at(at_ - 1), "this JSON nests too deeply to be a table");
  }

  View* cell_for_key() {
    if (!in_row()) return nullptr;
    if (key_ == "value" || key_ == "radius") return key_ == "value" ? &real_.value : &real_.radius;
    return key_ == "imag" ? &imag_.value : key_ == "imag_radius" ? &imag_.radius : nullptr;
  }

  /// Any value but a row and its decimals.
  bool other_value() {
    if (between_rows()) source_.fail(text_at(at_ - 1), "this item of \"values\" has no \"value\"");
    if (cell_for_key() == nullptr) return true;
    source_.fail(text_at(key_place_),
                 "\"" + key_ + "\" must be a decimal in quotes, since a JSON number loses digits");
  }

  void end_row() {
    if (real_.value.data() == nullptr)
      source_.fail(text_at(row_place_), "this item of \"values\" has no \"value\"");
    SpreadsheetTraces none;
    Entry entry = read_row_value(source_, std::exchange(real_, {}), std::exchange(imag_, {}),
                                 {.alone = true}, none);
    entry.name = std::exchange(name_, "");
    if (!std::exchange(undecided_, false) && digits_ > 0) hold_to_promise(entry, digits_);
    entries_.list.push_back(std::move(entry));
  }

  Source& source_;
  const EntryVisitor& visit_;
  Entries entries_;
  size_t at_ = 0;  ///< in the piece, of the next character
  bool ended_ = false;
  long depth_ = 0;
  bool in_values_ = false;
  bool has_values_ = false;
  long digits_ = 0;  ///< that the table promises
  std::string key_;
  size_t key_place_ = 0;
  // The row that is being read.
  size_t row_place_ = 0;
  std::string name_;
  PartCells real_;
  PartCells imag_;
  bool undecided_ = false;
};

}  // namespace

void read_json(Source& source, const EntryVisitor& visit) { JsonRows(source, visit).read(); }

}  // namespace kzero::detail::reading
