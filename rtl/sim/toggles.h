// Counts each bit's changes from Verilator's value-change stream, which never reaches a disk.
// --coverage-toggle would compile a test for every bit, and the unit then runs far too slowly.
#pragma once

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "verilated_vcd_c.h"

class ToggleCounter : public VerilatedVcdFile {
 public:
  bool open(const std::string& /*name*/) override { return true; }
  void close() override {}

  ssize_t write(const char* bytes, ssize_t size) override {
    pending_.append(bytes, size);
    std::string_view text = pending_;
    for (auto end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
      if (end != 0) take_line(text.substr(0, end));
      text.remove_prefix(end + 1);
    }
    pending_.erase(0, pending_.size() - text.size());
    return size;
  }

  // A line for each signal: its name, then a digit for each bit from the highest down. The digit is
  // how often the bit changed, and stops at 2, when it has gone both ways.
  void save(const std::string& path) const {
    std::ofstream file(path);
    for (const auto& [name, code] : names_) file << name << ' ' << signals_[code].changes << '\n';
    if (!file.flush()) throw std::runtime_error("cannot write " + path);
  }

 private:
  struct Signal {
    std::string value;
    std::string changes;
    std::size_t bits_left = 0;  // that have yet to go both ways
  };

  static std::size_t number_of(std::string_view code) {
    std::size_t number = 0;
    for (auto digit = code.rbegin(); digit != code.rend(); ++digit) {
      number = number * 95 + (*digit - ' ');
    }
    return number;
  }

  void take_line(std::string_view line) {
    if (line[0] == 'b') {
      const std::size_t space = line.rfind(' ');
      change(signals_[number_of(line.substr(space + 1))], line.substr(1, space - 1));
    } else if (line[0] == '0' || line[0] == '1') {
      change(signals_[number_of(line.substr(1))], line.substr(0, 1));
    } else if (line[0] != '#') {
      declare(std::istringstream(std::string(line)));
    }
  }

  void declare(std::istringstream words) {
    std::string keyword;
    std::string type;
    std::string name;
    words >> keyword >> type;
    if (keyword == "$scope" && words >> name) {
      scopes_.push_back(scopes_.back() + name + '.');
    } else if (keyword == "$upscope") {
      scopes_.pop_back();
    } else if (keyword == "$var") {
      std::size_t width = 0;
      std::string code;
      words >> width >> code >> name;
      const std::size_t number = number_of(code);
      signals_.resize(std::max(signals_.size(), number + 1));
      signals_[number] = {"", std::string(width, '0'), width};
      names_.emplace_back(scopes_.back() + name, number);
    }
  }

  static void change(Signal& signal, std::string_view value) {
    if (signal.bits_left == 0) return;
    for (std::size_t bit = 0; bit < signal.value.size(); ++bit) {
      char& changes = signal.changes[bit];
      if (changes == '2' || value[bit] == signal.value[bit]) continue;
      if (++changes == '2') --signal.bits_left;
    }
    signal.value = value;
  }

  std::string pending_;
  std::vector<std::string> scopes_ = {""};
  std::vector<Signal> signals_;  // by the number of their code
  std::vector<std::pair<std::string, std::size_t>> names_;
};
