// Writes JSON text, and places the commas.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

namespace texsim {

// Bytes that are not UTF-8 become U+FFFD.
void append_json_string(std::string& out, std::string_view text);

// The shortest digits that read back to the same bits, with a point or an exponent; or nan, inf,
// -inf.
std::string format_float(float value);

// json.begin_object().member("line", 3).key("value").begin_array().value(0.5f).end_array()...
// Floats that are not finite become the strings "nan", "inf" and "-inf".
class JsonWriter {
 public:
  enum class Style { kCompact, kIndented };
  explicit JsonWriter(Style style = Style::kCompact) : style_(style) {}

  JsonWriter& begin_object() { return open('{'); }
  JsonWriter& end_object() { return close('}'); }
  JsonWriter& begin_array() { return open('['); }
  JsonWriter& end_array() { return close(']'); }
  JsonWriter& key(std::string_view name);

  JsonWriter& value(std::string_view text);
  JsonWriter& value(const char* text) { return value(std::string_view(text)); }
  JsonWriter& value(bool truth) { return raw(truth ? "true" : "false"); }
  JsonWriter& value(float number);
  JsonWriter& value(double number);
  JsonWriter& value(std::signed_integral auto number) { return signed_value(number); }
  JsonWriter& value(std::unsigned_integral auto number) { return unsigned_value(number); }
  JsonWriter& null() { return raw("null"); }
  // A value that is JSON already.
  JsonWriter& raw(std::string_view json);

  JsonWriter& member(std::string_view name, const auto& content) {
    return key(name).value(content);
  }
  JsonWriter& array(const auto& values) {
    begin_array();
    for (const auto& each : values) value(each);
    return end_array();
  }

  // Ends a line of JSON Lines, or a file.
  JsonWriter& end_line();
  [[nodiscard]] const std::string& text() const { return text_; }
  void clear();

 private:
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);
  JsonWriter& signed_value(std::int64_t number);
  JsonWriter& unsigned_value(std::uint64_t number);
  void separate();
  void break_line();

  Style style_;
  std::string text_;
  int depth_ = 0;
  bool needs_comma_ = false;
  bool after_key_ = false;
};

}  // namespace texsim
