// Between SQLite's values and codes, and those of the IDL.
#pragma once

#include <sqlite3.h>

#include "sqlite.hpp"

using Row = std::vector<std::optional<idl::Value>>;
using Values = std::span<const std::optional<idl::Value>>;
using Compiled = std::unique_ptr<sqlite3_stmt, decltype([](sqlite3_stmt* statement) { sqlite3_finalize(statement); })>;

/** A code, and the reason for any but Okay. */
struct Verdict {
  actiongen::ERR code = actiongen::ERR::Okay;
  std::string reason = {};
};

inline Verdict judge(sqlite3* connection, int status) {
  using enum actiongen::ERR;
  const auto refuse = [&](actiongen::ERR code) { return Verdict{code, sqlite3_errmsg(connection)}; };
  switch (status) {
    case SQLITE_OK:
    case SQLITE_DONE: return {};
    case SQLITE_CONSTRAINT: return refuse(IntegrityViolation);
    case SQLITE_INTERRUPT: return refuse(Cancelled);
    case SQLITE_CANTOPEN: return refuse(OpenFile);
    case SQLITE_READONLY: return refuse(ReadOnly);
    case SQLITE_BUSY:
    case SQLITE_LOCKED: return refuse(Locked);
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB: return refuse(InvalidData);
    default: return refuse(Failed);
  }
}

inline Verdict compile(sqlite3* connection, const std::string& sql, Compiled& compiled) {
  sqlite3_stmt *first = nullptr, *second = nullptr;
  const char* rest = nullptr;
  const int status = sqlite3_prepare_v2(connection, sql.c_str(), -1, &first, &rest);
  compiled.reset(first);
  if (status != SQLITE_OK) return judge(connection, status);
  // Only space and comments may follow, and they compile to nothing.
  const bool has_more = sqlite3_prepare_v2(connection, rest, -1, &second, nullptr) != SQLITE_OK || Compiled(second);
  return first && !has_more ? Verdict{} : Verdict{actiongen::ERR::Syntax, "expected one statement"};
}

/** The value has to last until the bindings are cleared. */
inline int bind(sqlite3_stmt* statement, int position, const std::optional<idl::Value>& value) {
  if (!value) return sqlite3_bind_null(statement, position);
  if (auto* integer = std::get_if<std::int64_t>(&*value)) return sqlite3_bind_int64(statement, position, *integer);
  if (auto* real = std::get_if<double>(&*value)) return sqlite3_bind_double(statement, position, *real);
  if (auto* text = std::get_if<std::string>(&*value))
    return sqlite3_bind_text64(statement, position, text->data(), text->size(), SQLITE_STATIC, SQLITE_UTF8);
  const auto& bytes = std::get<std::vector<std::uint8_t>>(*value);
  // An empty vector has no address, which SQLite would take for NULL.
  if (bytes.empty()) return sqlite3_bind_zeroblob(statement, position, 0);
  return sqlite3_bind_blob64(statement, position, bytes.data(), bytes.size(), SQLITE_STATIC);
}

inline std::optional<idl::Value> read_column(sqlite3_stmt* statement, int column) {
  const int type = sqlite3_column_type(statement, column);
  if (type == SQLITE_NULL) return std::nullopt;
  if (type == SQLITE_INTEGER) return static_cast<std::int64_t>(sqlite3_column_int64(statement, column));
  if (type == SQLITE_FLOAT) return sqlite3_column_double(statement, column);
  const void* data = type == SQLITE_TEXT ? sqlite3_column_text(statement, column) : sqlite3_column_blob(statement, column);
  const auto* start = static_cast<const std::uint8_t*>(data);
  const auto* end = start + sqlite3_column_bytes(statement, column);
  if (type == SQLITE_TEXT) return std::string(start, end);
  return std::vector<std::uint8_t>(start, end);
}

/** Binds the values, and gives each row to `take`, which may throw. */
Verdict step_through(sqlite3_stmt* statement, Values values, auto take) {
  if (sqlite3_stmt_busy(statement)) return {actiongen::ERR::InUse, "the statement is running"};
  const int wanted = sqlite3_bind_parameter_count(statement);
  if (std::ssize(values) != wanted)
    return {actiongen::ERR::Args, "expected " + std::to_string(wanted) + " values, got " + std::to_string(values.size())};

  const auto reset = [](sqlite3_stmt* used) { sqlite3_reset(used), sqlite3_clear_bindings(used); };
  const std::unique_ptr<sqlite3_stmt, decltype(reset)> in_use(statement);
  int status = SQLITE_OK;
  for (int index = 0; index < wanted && status == SQLITE_OK; ++index) status = bind(statement, index + 1, values[index]);
  while ((status == SQLITE_OK || status == SQLITE_ROW) && (status = sqlite3_step(statement)) == SQLITE_ROW) {
    Row row(sqlite3_data_count(statement));
    for (int column = 0; column < std::ssize(row); ++column) row[column] = read_column(statement, column);
    take(std::move(row));
  }
  return judge(sqlite3_db_handle(statement), status);
}
